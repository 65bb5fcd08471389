package io.telegrapher.pmu.matching;

import io.telegrapher.model.ModelBus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Weighs each line's placements by what they would cost the other lines: a branch has one line, a
 * VT one bus, and a bus one voltage. A line that is sure of its buses is held to them, which may
 * make its neighbours sure, so lines with no telling name are placed by how they are connected.
 */
final class JointPlacement {
  /**
   * Our choice: a proposal is sure if all its rivals together have less than this share of the
   * weight.
   */
  static final double SURE = 0.005;

  /** Our choice: odds of 1 to 3000, since a case may not show how a station is switched. */
  private static final double CONFLICT = 8;

  private static final double SAME_BRANCH = 30;

  /** Our choice: odds of 20 for an end whose voltage another line has surely placed at that bus. */
  private static final double KNOWN_BUS = 3;

  /** Of X: either of two VTs will do if the choice changes no more than this. */
  private static final double IMMATERIAL = 0.05;

  private final ModelSites sites;
  private final List<List<Placement>> open;
  private final Map<Integer, Placement> held = new HashMap<>();
  private final Map<List<String>, Boolean> sharing = new ConcurrentHashMap<>();

  /** A line's placements with their costs to all lines, the likeliest first. */
  record Ranking(List<Placement> placements) {
    Placement best() {
      return placements.get(0);
    }

    /** The likeliest that is not alike, unless all such together are negligible. */
    Optional<Placement> rival(BiPredicate<Placement, Placement> areAlike) {
      List<Placement> rivals =
          placements.stream().filter(other -> !areAlike.test(best(), other)).toList();
      return rivals.stream().findFirst().filter(any -> weight(rivals) >= SURE * weight(placements));
    }

    private double weight(List<Placement> some) {
      return some.stream().mapToDouble(one -> Math.exp(best().cost() - one.cost())).sum();
    }
  }

  /**
   * @param lines for each, its placements with the likeliest first
   */
  JointPlacement(List<List<Placement>> lines, ModelSites sites) {
    this.sites = sites;
    open = new ArrayList<>(lines);
    for (boolean hasNarrowed = true; hasNarrowed; ) {
      hasNarrowed = false;
      for (int line = 0; line < open.size(); line++) {
        if (held.containsKey(line)) {
          continue;
        }
        Ranking ranking = ranked(line, open.get(line));
        if (ranking.rival(this::haveSamePlace).isEmpty()) {
          held.put(line, ranking.best());
          List<Placement> alike =
              open.get(line).stream()
                  .filter(other -> haveSamePlace(ranking.best(), other))
                  .toList();
          hasNarrowed = true;
          open.set(line, alike);
        }
      }
    }
  }

  Ranking ranked(int line, List<Placement> placements) {
    return new Ranking(
        placements.stream()
            .map(
                one ->
                    new Placement(
                        one.fit(),
                        one.branch(),
                        one.buses(),
                        one.cost() + costToOthers(line, one) - KNOWN_BUS * knownEnds(line, one)))
            .sorted(Comparator.comparingDouble(Placement::cost))
            .toList());
  }

  boolean haveSamePlace(Placement one, Placement other) {
    return one.buses().equals(other.buses()) && haveSameVoltages(one, other);
  }

  boolean haveSameVoltages(Placement one, Placement other) {
    return mayShareBus(one.fit().near().voltage(), other.fit().near().voltage())
        && mayShareBus(one.fit().far().voltage(), other.fit().far().voltage())
        && Math.abs(one.fit().xOhm() - other.fit().xOhm())
            <= IMMATERIAL * Math.abs(one.fit().xOhm());
  }

  /** Whether they put one VT on two buses, or two voltages on one. */
  boolean contradict(Placement one, Placement other) {
    for (int end = 0; end < one.buses().size(); end++) {
      Trace voltage = one.ends().get(end).voltage();
      for (int otherEnd = 0; otherEnd < other.buses().size(); otherEnd++) {
        Trace otherVoltage = other.ends().get(otherEnd).voltage();
        if (areOneNode(one.buses().get(end), other.buses().get(otherEnd))
            ? !mayShareBus(voltage, otherVoltage)
            : voltage.name().equals(otherVoltage.name())) {
          return true;
        }
      }
    }
    return false;
  }

  private long knownEnds(int line, Placement placement) {
    return IntStream.range(0, placement.buses().size())
        .filter(
            end ->
                held.entrySet().stream()
                    .anyMatch(
                        other ->
                            other.getKey() != line
                                && places(
                                    other.getValue(),
                                    placement.ends().get(end).voltage(),
                                    placement.buses().get(end))))
        .count();
  }

  private boolean places(Placement placement, Trace voltage, ModelBus bus) {
    return IntStream.range(0, placement.buses().size())
        .anyMatch(
            end ->
                areOneNode(placement.buses().get(end), bus)
                    && mayShareBus(placement.ends().get(end).voltage(), voltage));
  }

  private boolean areOneNode(ModelBus one, ModelBus other) {
    return sites.node(one).number() == sites.node(other).number();
  }

  private double costToOthers(int line, Placement placement) {
    double sum = 0;
    for (int other = 0; other < open.size(); other++) {
      if (other != line) {
        sum += cheapest(open.get(other), placement) - open.get(other).get(0).cost();
      }
    }
    return sum;
  }

  private double cheapest(List<Placement> placements, Placement beside) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < placements.size() && placements.get(k).cost() < least; k++) {
      Placement one = placements.get(k);
      boolean isTaken = one.branch().isPresent() && one.branch().equals(beside.branch());
      least =
          Math.min(
              least, one.cost() + (isTaken ? SAME_BRANCH : contradict(one, beside) ? CONFLICT : 0));
    }
    return least;
  }

  private boolean mayShareBus(Trace one, Trace other) {
    return one.name().equals(other.name())
        || sharing.computeIfAbsent(
            List.of(one.name(), other.name()), names -> one.mayShareBusWith(other));
  }
}
