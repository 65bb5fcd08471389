package io.telegrapher.fault;

import io.telegrapher.phasor.Micros;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds which records of a line's two ends show the same event. A clock may be set to any time zone
 * whatever its record claims, so of all the offsets that zones can explain, the one that pairs most
 * records is taken first. That keeps events apart even if they happen whole hours after each other.
 */
public final class Pairing {
  private static final long ZONE_STEP = 15 * Micros.MINUTE;
  private static final long WIDEST_ZONE = 14 * Micros.HOUR;

  /** What is known of a record without its waveforms. */
  public interface Sighting {
    /** The inception, by the record's own clock. */
    long micros();

    Signature signature();
  }

  /** The two records of one event. */
  public record Pair<S extends Sighting>(S sending, S receiving) {
    private long zoneSteps() {
      return Math.round((double) (receiving.micros() - sending.micros()) / ZONE_STEP);
    }

    private long strayMicros() {
      return Math.abs(receiving.micros() - sending.micros() - zoneSteps() * ZONE_STEP);
    }
  }

  private Pairing() {}

  /** The pairs in order of time. Beyond time zones, clocks may differ by the tolerance. */
  public static <S extends Sighting> List<Pair<S>> of(
      List<S> sending, List<S> receiving, Duration tolerance) {
    Map<Long, List<Pair<S>>> byZone =
        new TreeMap<>(Comparator.<Long>comparingLong(Math::abs).thenComparing(steps -> steps));
    sending.stream()
        .flatMap(near -> receiving.stream().map(far -> new Pair<>(near, far)))
        .filter(
            pair ->
                Math.abs(pair.zoneSteps()) * ZONE_STEP <= WIDEST_ZONE
                    && pair.strayMicros() <= Micros.of(tolerance))
        .filter(pair -> pair.sending().signature().resembles(pair.receiving().signature()))
        .sorted(Comparator.comparingLong(Pair::strayMicros))
        .forEach(
            pair -> byZone.computeIfAbsent(pair.zoneSteps(), steps -> new ArrayList<>()).add(pair));
    List<Pair<S>> pairs = new ArrayList<>();
    while (true) {
      List<Pair<S>> best =
          byZone.values().stream()
              .map(candidates -> disjoint(candidates, pairs))
              .reduce(List.of(), (most, other) -> other.size() > most.size() ? other : most);
      if (best.isEmpty()) {
        return pairs.stream()
            .sorted(Comparator.comparingLong(pair -> pair.sending().micros()))
            .toList();
      }
      pairs.addAll(best);
    }
  }

  /** The candidates, in order, that use no record a second time. */
  private static <S extends Sighting> List<Pair<S>> disjoint(
      List<Pair<S>> candidates, List<Pair<S>> taken) {
    Set<S> used = new HashSet<>();
    taken.forEach(pair -> Collections.addAll(used, pair.sending(), pair.receiving()));
    List<Pair<S>> chosen = new ArrayList<>();
    for (Pair<S> pair : candidates) {
      if (!used.contains(pair.sending()) && !used.contains(pair.receiving())) {
        Collections.addAll(used, pair.sending(), pair.receiving());
        chosen.add(pair);
      }
    }
    return chosen;
  }
}
