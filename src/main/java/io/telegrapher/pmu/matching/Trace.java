package io.telegrapher.pmu.matching;

import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The positive-sequence voltage or current under one of an archive's names. All traces have the
 * same instants, and NaN where they have no frame.
 *
 * @param nominalKv a voltage's; 0 for a current
 */
public record Trace(String name, double nominalKv, List<Complex> phasors) {
  // Our choices: VTs of class 1 and a clock 60 us off; and what two capacitive VTs drift in hours.
  private static final double SAME_BUS_GAP = 0.03;
  private static final double SAME_BUS_DRIFT = 2e-4;

  /** The sampling error of a ratio of two medians, with room. */
  private static final double SAME_NOISE_RATIO = 1.3;

  Trace negated() {
    return new Trace(name, nominalKv, phasors.stream().map(Complex::negate).toList());
  }

  Complex at(int instant) {
    return phasors.get(instant);
  }

  int[] instantsWith(Trace other) {
    return IntStream.range(0, phasors.size())
        .filter(t -> at(t).isFinite() && other.at(t).isFinite())
        .toArray();
  }

  /**
   * Two voltages of one bus have a ratio near 1, which changes no more in hours than in minutes.
   */
  boolean mayShareBusWith(Trace other) {
    Complex[] ratios =
        IntStream.of(instantsWith(other))
            .mapToObj(t -> at(t).dividedBy(other.at(t)))
            .toArray(Complex[]::new);
    return ratios.length < ChangeRegression.FEWEST_POINTS
        || (ChangeRegression.median(ratios).minus(Complex.ONE).abs() < SAME_BUS_GAP
            && change(ratios, ChangeRegression.lagFor(ratios.length))
                < SAME_NOISE_RATIO * change(ratios, 1) + SAME_BUS_DRIFT);
  }

  private static double change(Complex[] values, int lag) {
    return Quantiles.median(
        IntStream.range(lag, values.length)
            .mapToDouble(t -> values[t].minus(values[t - lag]).abs()));
  }
}
