package io.telegrapher.estimate.network;

import io.telegrapher.estimate.calibrated.statistics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Robust sparse regression on a graph. Each edge measures a difference between two places, and each
 * cause moves the edges that end at one place. Causes are adopted one by one, the one that takes
 * most from the truncated sum of squares first, so an edge that is wrong alone is outvoted.
 */
final class Attribution {
  /**
   * Our choice: beyond six standard deviations an edge is wrong, and no more so for being further.
   */
  private static final double LARGEST_SQUARES = 36;

  /** Our choices: five standard deviations show a cause, and odds of 400 to 1 rule out a rival. */
  private static final double LEAST_GAIN = 25;

  private static final double DECISIVE_GAIN = 12;

  private final List<Cause> causes;

  /** For each edge, the places of the causes that move it. */
  private final List<List<Integer>> causesByEdge;

  /**
   * Something that may be wrong at one place.
   *
   * @param signs by edge, +1 or -1 for those that it moves
   * @param pattern how a unit of it moves an edge's vector
   * @param leastSize below which it is not named
   */
  record Cause(
      List<Topology.Bay> bays,
      @Nullable String channel,
      Map<Integer, Integer> signs,
      double[] pattern,
      double leastSize) {
    String site() {
      return bays.get(0).site();
    }
  }

  /** One edge at one time. An infinite deviation marks an entry that it does not measure. */
  record Reading(double[] values, double[] sds) {
    double squares() {
      double sum = 0;
      for (int k = 0; k < values.length; k++) {
        sum += values[k] * values[k] / (sds[k] * sds[k]);
      }
      return Math.min(LARGEST_SQUARES, sum);
    }

    Reading less(double size, double[] pattern) {
      return new Reading(Vectors.minus(values, Vectors.scaled(size, pattern)), sds);
    }

    /** The inner product of a vector and a pattern, by this reading's weights. */
    double weighted(double[] vector, double[] pattern) {
      return IntStream.range(0, sds.length)
          .mapToDouble(k -> vector[k] * pattern[k] / (sds[k] * sds[k]))
          .sum();
    }
  }

  /** A cause by its place in the list, with how many edges it explains. */
  record Found(int cause, double size, double gain, int witnesses) {}

  Attribution(List<Cause> causes, int edges) {
    this.causes = causes;
    causesByEdge = Stream.<List<Integer>>generate(ArrayList::new).limit(edges).toList();
    for (int k = 0; k < causes.size(); k++) {
      for (int edge : causes.get(k).signs.keySet()) {
        causesByEdge.get(edge).add(k);
      }
    }
  }

  Cause cause(int index) {
    return causes.get(index);
  }

  /**
   * Causes, and what they leave of the readings.
   *
   * @param cost the squares that are left, and the price of each cause that is new
   */
  record Explanation(List<Found> found, Map<Integer, Reading> left, double cost) {}

  /**
   * The causes that stand out at one time. What any of them explains is taken from the readings,
   * even where two places explain it equally and neither is named.
   *
   * @param before those of the time before. Faults last, so they stand unless others do better;
   *     else two that overlap could be taken for a third between them.
   */
  Explanation explain(Map<Integer, Reading> readings, List<Found> before) {
    Explanation afresh = greedily(new HashMap<>(readings), List.of(), before);
    Explanation goingOn =
        before.isEmpty() ? afresh : greedily(new HashMap<>(readings), before, before);
    return goingOn.cost < afresh.cost + DECISIVE_GAIN ? goingOn : afresh;
  }

  private Explanation greedily(
      Map<Integer, Reading> readings, List<Found> first, List<Found> before) {
    List<Found> adopted = new ArrayList<>();
    List<Found> named = new ArrayList<>();
    for (Found earlier : first) {
      for (Found still : fit(earlier.cause, readings).stream().toList()) {
        remove(still, readings);
        adopted.add(still);
        named.add(still);
      }
    }
    Set<Integer> suspects = new TreeSet<>();
    readings.forEach(
        (edge, reading) ->
            suspects.addAll(
                reading.squares() > LEAST_GAIN / 4 ? causesByEdge.get(edge) : List.of()));
    while (true) {
      adopted.forEach(done -> suspects.remove(done.cause));
      List<Found> fits = suspects.stream().flatMap(cause -> fit(cause, readings).stream()).toList();
      Found best =
          fits.stream()
              .reduce((one, next) -> next.gain > one.gain + 1e-6 ? next : one)
              .orElse(null);
      if (best == null) {
        break;
      }
      remove(best, readings);
      adopted.add(best);
      if (fits.stream().noneMatch(other -> isRival(other, best, readings))) {
        named.add(best);
      }
    }
    named.removeIf(found -> Math.abs(found.size) < causes.get(found.cause).leastSize);
    long fresh =
        adopted.stream()
            .filter(found -> before.stream().noneMatch(old -> old.cause == found.cause))
            .count();
    return new Explanation(
        named,
        readings,
        readings.values().stream().mapToDouble(Reading::squares).sum()
            + LEAST_GAIN * (double) fresh);
  }

  private void remove(Found found, Map<Integer, Reading> readings) {
    Cause cause = causes.get(found.cause);
    cause.signs.forEach(
        (edge, sign) ->
            readings.computeIfPresent(
                edge, (any, was) -> was.less(sign * found.size, cause.pattern)));
  }

  /** A rival is elsewhere, was nearly as good, and has lost its gain to the best. */
  private boolean isRival(Found other, Found best, Map<Integer, Reading> left) {
    return other.gain > best.gain - DECISIVE_GAIN
        && !causes.get(other.cause).site().equals(causes.get(best.cause).site())
        && other.gain - fit(other.cause, left).map(Found::gain).orElse(0.0)
            > best.gain - DECISIVE_GAIN;
  }

  /** Each edge proposes a size, and the best proposal is refitted to the edges that agree. */
  private Optional<Found> fit(int index, Map<Integer, Reading> readings) {
    double[] pattern = causes.get(index).pattern;
    List<Reading> signed = new ArrayList<>();
    causes
        .get(index)
        .signs
        .forEach(
            (edge, sign) -> {
              Reading reading = readings.get(edge);
              if (reading != null) {
                signed.add(new Reading(Vectors.scaled(sign, reading.values), reading.sds));
              }
            });
    return signed.stream()
        .map(reading -> at(index, size(List.of(reading), pattern), signed))
        .max(Comparator.comparingDouble(Found::gain))
        .map(
            proposal ->
                size(
                    signed.stream()
                        .filter(r -> r.less(proposal.size, pattern).squares() < LARGEST_SQUARES)
                        .toList(),
                    pattern))
        .map(size -> at(index, size, signed))
        .filter(fit -> fit.gain > LEAST_GAIN);
  }

  private Found at(int index, double size, List<Reading> signed) {
    double[] gains =
        signed.stream()
            .mapToDouble(r -> r.squares() - r.less(size, causes.get(index).pattern).squares())
            .toArray();
    return new Found(
        index,
        size,
        Arrays.stream(gains).sum(),
        (int) Arrays.stream(gains).filter(gain -> gain > LEAST_GAIN / 4).count());
  }

  private static double size(List<Reading> readings, double[] pattern) {
    return readings.stream().mapToDouble(r -> r.weighted(r.values, pattern)).sum()
        / readings.stream().mapToDouble(r -> r.weighted(pattern, pattern)).sum();
  }
}
