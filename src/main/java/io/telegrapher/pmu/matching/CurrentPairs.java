package io.telegrapher.pmu.matching;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives each current at most one partner: greedily, and then by exchanging partners while that
 * lowers the cost. The cheapest exchange that is left says how sure a pair is.
 */
final class CurrentPairs {
  private static final int ALONE = -1;

  /** Our choice: leaving out a current that fits somewhere has odds of 1 to 3000. */
  private static final double ALONE_COST = 8;

  private static final double ROUNDING = 1e-9;

  private final Map<List<Integer>, Double> costs = new HashMap<>();
  private final int[] partners;

  /** A current takes another partner, and the two that are then left take these. */
  record Exchange(int current, int partner, int left, int leftsPartner, double addedCost) {}

  /**
   * @param fitCosts for each two currents that may be a line, by their indices in order
   */
  CurrentPairs(int currents, Map<List<Integer>, Double> fitCosts) {
    // A current's own bad data raise the cost of all its pairs alike.
    double[] least = new double[currents];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    fitCosts.forEach((pair, cost) -> pair.forEach(end -> least[end] = Math.min(least[end], cost)));
    fitCosts.forEach(
        (pair, cost) -> costs.put(pair, cost - (least[pair.get(0)] + least[pair.get(1)]) / 2));
    partners = new int[currents];
    Arrays.fill(partners, ALONE);
    Comparator<List<Integer>> byCost =
        Comparator.<List<Integer>>comparingDouble(pair -> cost(pair.get(0), pair.get(1)))
            .thenComparing(pair -> pair.get(0))
            .thenComparing(pair -> pair.get(1));
    for (List<Integer> pair : costs.keySet().stream().sorted(byCost).toList()) {
      if (pair.stream().allMatch(end -> partners[end] == ALONE)) {
        join(pair.get(0), pair.get(1));
      }
    }
    for (Optional<Exchange> gain = anyGain(); gain.isPresent(); gain = anyGain()) {
      join(gain.get().current, gain.get().partner);
      if (gain.get().leftsPartner != ALONE) {
        join(gain.get().left, gain.get().leftsPartner);
      }
    }
  }

  List<List<Integer>> pairs() {
    return IntStream.range(0, partners.length)
        .filter(current -> current < partners[current])
        .mapToObj(current -> List.of(current, partners[current]))
        .toList();
  }

  /** The cheapest way to part a pair, if either current fits another. */
  Optional<Exchange> rivalOf(List<Integer> pair) {
    return pair.stream()
        .flatMap(this::exchanges)
        .min(Comparator.comparingDouble(Exchange::addedCost));
  }

  private Optional<Exchange> anyGain() {
    return pairs().stream()
        .flatMap(pair -> rivalOf(pair).stream())
        .filter(e -> e.addedCost < -ROUNDING)
        .findFirst();
  }

  private Stream<Exchange> exchanges(int current) {
    int left = partners[current];
    return others(current, left)
        .boxed()
        .flatMap(
            partner -> {
              int jilted = partners[partner];
              double before =
                  cost(current, left) + (jilted == ALONE ? ALONE_COST : cost(partner, jilted));
              double after = cost(current, partner) + (jilted == ALONE ? 0 : ALONE_COST);
              return Stream.concat(
                  Stream.of(
                      new Exchange(current, partner, left, ALONE, after + ALONE_COST - before)),
                  others(left, current)
                      .filter(
                          next -> next == jilted || (next != partner && partners[next] == ALONE))
                      .mapToObj(
                          next ->
                              new Exchange(
                                  current,
                                  partner,
                                  left,
                                  next,
                                  after + cost(left, next) - ALONE_COST - before)));
            });
  }

  private IntStream others(int current, int butNot) {
    return IntStream.range(0, partners.length)
        .filter(other -> other != butNot && Double.isFinite(cost(current, other)));
  }

  private double cost(int one, int other) {
    return costs.getOrDefault(
        List.of(Math.min(one, other), Math.max(one, other)), Double.POSITIVE_INFINITY);
  }

  private void join(int one, int other) {
    for (int current : new int[] {one, other}) {
      if (partners[current] != ALONE) {
        partners[partners[current]] = ALONE;
      }
    }
    partners[one] = other;
    partners[other] = one;
  }
}
