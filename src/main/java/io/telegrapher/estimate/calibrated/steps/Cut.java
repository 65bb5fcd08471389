package io.telegrapher.estimate.calibrated.steps;

import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.fit.Measurement;
import io.telegrapher.estimate.calibrated.model.Perturbation;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.Port;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The samples on both sides of an instant at which something may have stepped. Time may run either
 * way.
 */
record Cut(Calibration calibration, List<Sample> before, List<Sample> after) {
  /** Of a voltage or current: any real instrument does this now and then, for no known reason. */
  private static final double SLIGHT = 3e-4;

  /** Our assumption: the most by which one phase's corona departs from the mean of the three. */
  private static final double UNEVEN_LOSS = 0.5;

  /** How many real equations they make. */
  int rows() {
    return 2 * calibration.model().balances().count() * (before.size() + after.size());
  }

  boolean isIntoOpenEnd() {
    return after.stream().allMatch(sample -> sample.openEnd() != null);
  }

  /** Whether the samples next to it differ too little to matter. */
  boolean isSlight() {
    List<Measurement> earlier = calibration.noise().measure(before.get(before.size() - 1));
    List<Measurement> later = calibration.noise().measure(after.get(0));
    return IntStream.range(0, later.size())
        .allMatch(
            k -> {
              double[] jump =
                  Vectors.minus(
                      later.get(k).observation().residual(),
                      earlier.get(k).observation().residual());
              return IntStream.range(0, jump.length)
                  .allMatch(
                      row ->
                          jump[row] * jump[row]
                              < SLIGHT * SLIGHT * later.get(k).scalesSquared()[row]);
            });
  }

  /** A loss of the size of rain's can pass for the ratio of an end's CTs. */
  boolean mayBeRain(@Nullable ChannelGroup group) {
    int n = calibration.model().balances().conductors();
    double siemens = Quantiles.median(after.stream().mapToDouble(this::lossSiemens));
    return group != null
        && group.channels().size() == n
        && !Port.ofChannel(group.channels().get(0), n).isVoltage()
        && siemens > 0
        && siemens < 2 * calibration.priors().largestJump(Perturbation.CONDUCTANCE);
  }

  /**
   * The share of a current that a shift of the heaviest loss between the phases could account for.
   */
  double unevenLossShare(Port ct) {
    double lossAmperes =
        Stream.concat(before.stream(), after.stream())
            .mapToDouble(s -> lossSiemens(s) * s.levelVolts())
            .max()
            .orElseThrow();
    return UNEVEN_LOSS
        * lossAmperes
        / Quantiles.median(after.stream().mapToDouble(s -> s.size(ct)));
  }

  private double lossSiemens(Sample sample) {
    return calibration.linear().excessSiemens(sample.effects(), sample.causes()).re();
  }

  /** The share of a current that its rounding could account for, while the load stands still. */
  double roundingShare(ToDoubleFunction<Sample> amperes) {
    double mostAmperes = StepSizes.CLEAR_SDS * calibration.priors().roundingAmperes();
    boolean isSteady =
        Stream.of(before, after).anyMatch(side -> interquartileAmperes(side) < 2 * mostAmperes);
    return isSteady ? mostAmperes / Quantiles.median(after.stream().mapToDouble(amperes)) : 0;
  }

  /** The share of a current that a slight turn of the CTs that carry the load could account for. */
  double slightShare(ToDoubleFunction<Sample> amperes) {
    return SLIGHT
        * Quantiles.median(
            after.stream().mapToDouble(s -> s.through().abs() / amperes.applyAsDouble(s)));
  }

  private static double interquartileAmperes(List<Sample> samples) {
    double[] amperes = samples.stream().mapToDouble(s -> s.size(Port.SENDING_CURRENT)).toArray();
    return Quantiles.at(0.75, amperes) - Quantiles.at(0.25, amperes);
  }
}
