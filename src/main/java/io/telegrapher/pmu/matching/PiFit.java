package io.telegrapher.pmu.matching;

import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import io.telegrapher.pmu.setup.LoadChanges;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Two ends taken for a pi circuit. Over the mean voltage, the drop is Z times the through current
 * plus the VTs' mismatch, and the currents' sum is jB plus the CTs' mismatch times the same.
 *
 * @param hasVariedLoad without which a neighbouring bus's voltage fits as well as the own one
 * @param isTight whether the currents' sum strays from the charging current by little more than
 *     noise
 * @param cost the negative log likelihood of the residuals, near 0 for a line with sound data
 */
public record PiFit(
    LineEnd near,
    LineEnd far,
    double xOhm,
    double xSdOhm,
    double bUs,
    double bSdUs,
    boolean hasVariedLoad,
    boolean isTight,
    double cost) {
  // Our assumptions of two ends' mismatch, clocks included, and of residuals that mean nothing.
  private static final double VT_MISMATCH_SD = 0.007;
  private static final double CT_MISMATCH_SD = 0.01;
  private static final double DROP_FLOOR = 1e-3;
  private static final double LEAK_FLOOR = 3e-3;

  // Our choices: several times what transformers, noise and a tapped load leave unexplained.
  private static final double WORST_DROP_RESIDUAL = 0.005;
  private static final double WORST_LEAK_RESIDUAL = 0.04;
  private static final double WORST_LOSS = 0.12;

  /**
   * Of the current. Our choice: above what transformers drift, below where chance brings two flows.
   */
  private static final double TIGHT_LEAK = 0.005;

  /** Likewise of the current's variation, where that is small. */
  private static final double TIGHT_SHARE = 0.1;

  /** Our choice, as a share of the current: more than a few minutes bring. */
  private static final double VARIED_LOAD = 0.03;

  /** Most of the candidates fail on so few instants already. */
  private static final int SCREENED_INSTANTS = 24;

  /** An open breaker's noise is about an ampere. */
  private static final double LEAST_AMPERES = 5;

  /** Whether two currents' sum is as steady as a charging current, which needs no voltage. */
  static boolean mayBeEnds(Trace near, Trace far) {
    int[] instants = spread(carrying(near, far), 2 * SCREENED_INSTANTS);
    if (instants.length < ChangeRegression.FEWEST_POINTS) {
      return false;
    }
    double[] sums =
        IntStream.of(instants).mapToDouble(t -> near.at(t).plus(far.at(t)).abs()).toArray();
    double amperes =
        Quantiles.median(
            IntStream.of(instants).mapToDouble(t -> Math.max(near.at(t).abs(), far.at(t).abs())));
    return Quantiles.robustSd(sums) < WORST_LEAK_RESIDUAL * amperes;
  }

  /** Whether two currents' sum varies much less than they do. */
  static boolean haveSteadySum(Trace near, Trace far) {
    int[] instants = spread(carrying(near, far), 2 * SCREENED_INSTANTS);
    return Quantiles.robustSd(
            IntStream.of(instants).mapToDouble(t -> near.at(t).plus(far.at(t)).abs()).toArray())
        < CurrentSums.STEADY_SHARE
            * Quantiles.robustSd(
                IntStream.of(instants).mapToDouble(t -> near.at(t).abs()).toArray());
  }

  /** The instants at which either of two currents flows. */
  static int[] carrying(Trace near, Trace far) {
    return IntStream.of(near.instantsWith(far))
        .filter(t -> near.at(t).abs() > LEAST_AMPERES || far.at(t).abs() > LEAST_AMPERES)
        .toArray();
  }

  /** Empty if no line has such ends. */
  static Optional<PiFit> of(LineEnd near, LineEnd far, int[] carrying) {
    int[] instants =
        IntStream.of(carrying)
            .filter(t -> near.voltage().at(t).isFinite() && far.voltage().at(t).isFinite())
            .toArray();
    return instants.length < ChangeRegression.FEWEST_POINTS
        ? Optional.empty()
        : at(spread(instants, SCREENED_INSTANTS), near, far, 3)
            .flatMap(any -> at(instants, near, far, 1));
  }

  /** Two VTs of one bus show no drop, and so fit any currents as a line of no impedance. */
  boolean mayHaveOneBus() {
    return xOhm < 3 * xSdOhm && (near.isBorrowed() || far.isBorrowed());
  }

  /** How the two ends' flows change against each other, with no allowance for slow leaks. */
  public LoadChanges changes() {
    return LoadChanges.of(
        IntStream.of(carrying(near.current(), far.current()))
            .filter(t -> near.voltage().at(t).isFinite() && far.voltage().at(t).isFinite())
            .mapToObj(
                t ->
                    new LoadChanges.Flow(
                        0,
                        near.voltage().at(t),
                        near.current().at(t),
                        far.voltage().at(t),
                        far.current().at(t)))
            .toList(),
        0);
  }

  /**
   * Whether the currents alone show a line. Among many that follow one load, some agree roughly.
   */
  boolean isConfirmed() {
    return isTight && changes().areTogether();
  }

  /** Two lines that meet at a bus with no load also pass current through, but with no drop. */
  boolean showsNoDrop() {
    return xOhm < 3 * xSdOhm && near.voltage().mayShareBusWith(far.voltage());
  }

  PiFit withCostAdded(double added) {
    return new PiFit(near, far, xOhm, xSdOhm, bUs, bSdUs, hasVariedLoad, isTight, cost + added);
  }

  private static Optional<PiFit> at(int[] instants, LineEnd near, LineEnd far, double leniency) {
    Complex[] through = new Complex[instants.length];
    Complex[] drop = new Complex[instants.length];
    Complex[] leak = new Complex[instants.length];
    for (int k = 0; k < instants.length; k++) {
      int t = instants[k];
      Complex perVolt = near.voltage().at(t).plus(far.voltage().at(t)).scale(0.5).inverse();
      through[k] = near.current().at(t).minus(far.current().at(t)).scale(0.5).times(perVolt);
      drop[k] = near.voltage().at(t).minus(far.voltage().at(t)).times(perVolt);
      leak[k] = near.current().at(t).plus(far.current().at(t)).times(perVolt);
    }
    double[] sizes = Arrays.stream(through).mapToDouble(Complex::abs).toArray();
    double siemens = Quantiles.lower(0.5, sizes);
    ChangeRegression shunt = ChangeRegression.of(through, leak, Complex.ZERO, CT_MISMATCH_SD);
    Complex[] shunts = shunt.constants(through, leak);
    Complex y = ChangeRegression.median(shunts);
    double scale = siemens + Math.abs(y.im());
    double[] unexplained =
        Arrays.stream(shunts).mapToDouble(each -> each.minus(y).abs() / scale).toArray();
    double loss = Math.hypot(y.re() / scale, shunt.slope().abs());
    if (!(siemens > 0
        && loss < leniency * WORST_LOSS
        && Quantiles.lower(0.5, unexplained) < leniency * WORST_LEAK_RESIDUAL)) {
      return Optional.empty();
    }
    Complex[] ratios = new Complex[instants.length];
    Arrays.setAll(ratios, k -> drop[k].dividedBy(through[k]));
    ChangeRegression series =
        ChangeRegression.of(
            through, drop, ChangeRegression.median(ratios), VT_MISMATCH_SD / siemens);
    Complex z = series.slope();
    // The through current's own errors reach the drop in proportion.
    double floor = Math.hypot(DROP_FLOOR, LEAK_FLOOR * z.abs() * siemens);
    double allowance = 3 * leniency * series.sd();
    if (!(Quantiles.lower(0.5, series.residuals())
            < leniency * WORST_DROP_RESIDUAL * floor / DROP_FLOOR
        && z.re() > -0.2 * z.im() - allowance
        && z.im() > 0.5 * z.re() - allowance
        && z.im() > -allowance)) {
      return Optional.empty();
    }
    double mismatch = ChangeRegression.median(series.constants(through, drop)).abs();
    double cost =
        ChangeRegression.INDEPENDENT_POINTS
                * (surprise(LEAK_FLOOR, unexplained) + surprise(floor, series.residuals()))
            + 2 * (surprise(CT_MISMATCH_SD, loss) + surprise(VT_MISMATCH_SD, mismatch));
    return Optional.of(
        new PiFit(
            near,
            far,
            z.im(),
            series.sd(),
            1e6 * y.im(),
            1e6 * shunt.sd() * siemens,
            Quantiles.robustSd(sizes) > VARIED_LOAD * siemens,
            Quantiles.lower(0.5, unexplained)
                < Math.min(TIGHT_LEAK, TIGHT_SHARE * Quantiles.robustSd(sizes) / scale)
                    + medianStep(shunts) / scale,
            cost));
  }

  /** From one instant to the next; for pure noise it is 1.4 times the median deviation. */
  private static double medianStep(Complex[] values) {
    return Quantiles.median(
        IntStream.range(1, values.length).mapToDouble(t -> values[t].minus(values[t - 1]).abs()));
  }

  /** The mean negative log density of a Cauchy law, less that at its centre. */
  private static double surprise(double scale, double... residuals) {
    return Arrays.stream(residuals)
        .map(r -> Math.log1p(r * r / (scale * scale)))
        .average()
        .orElseThrow();
  }

  private static int[] spread(int[] instants, int most) {
    int count = Math.min(most, instants.length);
    return IntStream.range(0, count).map(k -> instants[k * instants.length / count]).toArray();
  }
}
