package io.telegrapher.estimate.calibrated.triage;

import io.telegrapher.estimate.calibrated.fit.JointFit;
import io.telegrapher.estimate.calibrated.model.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Deals the samples out among the regimes along the likeliest path with few changes (Viterbi). A
 * window that would fit either, as at no load, then stays with its neighbours.
 */
final class Timeline {
  private static final double COST_OF_A_CHANGE = 30;

  private Timeline() {}

  static List<Regime> smoothed(List<Regime> regimes) {
    if (regimes.size() < 2) {
      return regimes;
    }
    List<Sample> samples =
        regimes.stream()
            .flatMap(regime -> regime.samples().stream())
            .sorted(Sample.IN_TIME)
            .toList();
    int[] path = path(regimes, samples);
    List<Regime> smoothed = new ArrayList<>();
    for (int index = 0; index < regimes.size(); index++) {
      int own = index;
      Regime regime = regimes.get(index);
      List<Sample> dealt =
          IntStream.range(0, path.length)
              .filter(k -> path[k] == own)
              .mapToObj(samples::get)
              .toList();
      if (JointFit.canFit(regime.calibration().relation().plant(), dealt)) {
        smoothed.add(new Regime(dealt, regime.calibration()));
      } else if (!dealt.isEmpty()) {
        return regimes;
      }
    }
    return smoothed;
  }

  private static int[] path(List<Regime> regimes, List<Sample> samples) {
    double[] costs = new double[regimes.size()];
    int[][] cameFrom = new int[samples.size()][regimes.size()];
    for (int k = 0; k < samples.size(); k++) {
      int best = cheapest(costs);
      double afterChange = costs[best] + COST_OF_A_CHANGE;
      for (int regime = 0; regime < costs.length; regime++) {
        cameFrom[k][regime] = costs[regime] <= afterChange ? regime : best;
        costs[regime] =
            Math.min(costs[regime], afterChange)
                + new Departure(regimes.get(regime).calibration(), samples.get(k)).cost();
      }
    }
    int[] path = new int[samples.size()];
    for (int k = path.length - 1, regime = cheapest(costs); k >= 0; k--) {
      path[k] = regime;
      regime = cameFrom[k][regime];
    }
    return path;
  }

  private static int cheapest(double[] costs) {
    return IntStream.range(0, costs.length)
        .reduce((a, b) -> costs[b] < costs[a] ? b : a)
        .orElseThrow();
  }
}
