package io.telegrapher.estimate.calibrated.values;

import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.fit.SharedUnknowns;
import io.telegrapher.estimate.calibrated.model.Priors;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.model.Term;
import io.telegrapher.estimate.calibrated.model.Unknowns;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.line.Quantity;
import io.telegrapher.math.Value;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a calibration says of a line's neighbour. */
public final class Mutuals {
  /** Our choice: a mutual is given once the data have cut its prior's deviation to this share. */
  private static final double DETERMINED_SHARE = 0.3;

  /** In the order of {@link SharedUnknowns#mutuals}. */
  private static final List<Quantity> QUANTITIES =
      List.of(Quantity.R1_OHM, Quantity.X1_OHM, Quantity.B1_US, Quantity.R0_OHM, Quantity.X0_OHM);

  private Mutuals() {}

  /** The mutuals, each in the place of the line's own value. One that is not determined is NaN. */
  public static Figures of(Calibration calibration) {
    Unknowns unknowns = calibration.model().unknowns();
    Figures figures =
        new Figures(
            new double[Figures.QUANTITIES],
            new double[Figures.QUANTITIES],
            new double[Figures.QUANTITIES]);
    Arrays.fill(figures.values(), Double.NaN);
    List<Term> terms = SharedUnknowns.mutuals(calibration.model().balances().conductors());
    for (int k = 0; k < terms.size(); k++) {
      int unknown = unknowns.of(terms.get(k));
      double sd =
          Math.sqrt(calibration.posterior().variance(Vectors.unit(unknowns.count(), unknown)));
      double unit = QUANTITIES.get(k) == Quantity.B1_US ? 1e6 : 1;
      if (sd < DETERMINED_SHARE * calibration.priors().mutualSd(terms.get(k))) {
        figures.values()[Figures.indexOf(QUANTITIES.get(k))] = unit * calibration.values()[unknown];
        figures.sharedSds()[Figures.indexOf(QUANTITIES.get(k))] =
            unit
                * Math.hypot(
                    sd,
                    Constants.IDLE_NEIGHBOUR
                        / Priors.MUTUAL_SHARE
                        * calibration.priors().mutualSd(terms.get(k)));
      }
    }
    return figures;
  }

  /** Every period has drawn on all the others, so the best of them stands for all. */
  public static Map<Quantity, Value> best(List<Figures> periods) {
    Map<Quantity, Value> values = new EnumMap<>(Quantity.class);
    for (Quantity quantity : QUANTITIES) {
      int index = Figures.indexOf(quantity);
      periods.stream()
          .filter(figures -> Double.isFinite(figures.values()[index]))
          .min(Comparator.comparingDouble(figures -> figures.sd(index)))
          .ifPresent(figures -> values.put(quantity, figures.at(index)));
    }
    return values;
  }

  /**
   * The line with what the neighbour induces while it is in service, at the share of the current
   * that it then has.
   */
  public static Constants withNeighbour(Calibration calibration, List<Sample> samples) {
    List<Sample> beside = samples.stream().filter(s -> s.neighbourThrough().abs() > 0).toList();
    double share =
        beside.isEmpty()
            ? 1
            : beside.stream()
                    .mapToDouble(s -> s.neighbourThrough().times(s.through().conjugate()).re())
                    .sum()
                / beside.stream().mapToDouble(s -> s.through().absSquared()).sum();
    Unknowns unknowns = calibration.model().unknowns();
    int[] own = {
      unknowns.resistance(Unknowns.POSITIVE),
      unknowns.reactance(Unknowns.POSITIVE),
      unknowns.susceptance(Unknowns.POSITIVE),
      unknowns.resistance(Unknowns.ZERO),
      unknowns.reactance(Unknowns.ZERO)
    };
    List<Term> terms = SharedUnknowns.mutuals(calibration.model().balances().conductors());
    return new Constants(
        calibration,
        IntStream.range(0, terms.size())
            .mapToObj(
                k ->
                    new Constants.Addend(
                        own[k],
                        unknowns.of(terms.get(k)),
                        QUANTITIES.get(k) == Quantity.B1_US ? 1 : share))
            .toList());
  }
}
