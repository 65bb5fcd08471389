package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Balances;
import io.telegrapher.estimate.calibrated.model.Equations;
import io.telegrapher.estimate.calibrated.model.LinearModel;
import io.telegrapher.estimate.calibrated.model.Phasors;
import io.telegrapher.estimate.calibrated.model.Priors;
import io.telegrapher.estimate.calibrated.model.Regressor;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.statistics.Observation;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The noise of a line's balances, as the scatter of frames inside their windows measures it. */
public final class FrameNoise {
  /** Single-precision data is this fine, and finer would only make the algebra lose digits. */
  static final double FINEST_SHARE_SQUARED = 1e-14;

  /** Our choice: a window that scatters more than four times the usual holds more than noise. */
  private static final double NOISIEST_VARIANCES = 16;

  /** The variance over the squared mean of an error that one frame in eleven is free of. */
  private static final double MIXED_SHARE = 0.1;

  /** Our choice: a window's own scatter outweighs the period's once it has more frames. */
  private static final double POOLED_FRAMES = 20;

  /** Our assumption: a current's errors stop shrinking at a third of the usual load. */
  private static final double IDLE_SHARE_SQUARED = 0.1;

  /** Our assumption of what a CT reads behind an open breaker. */
  private static final double DEAD_CT_AMPERES = 1;

  private final LinearModel linear;
  private final Balances balances;
  private final double idleAmpsSquared;
  private final double roundingAmperes;
  private final double mutualOhm;
  private final double mutualSiemens;
  private final double correlationFrames;
  private final double[] usualShares;
  private final boolean isMeasured;

  /** For each balance, the mix of channels whose scatter is its residual's. */
  private final double[][] mixes;

  private final IdentityHashMap<Sample, double[]> scatters = new IdentityHashMap<>();

  FrameNoise(LinearModel linear, Priors priors, List<Sample> samples) {
    roundingAmperes = priors.roundingAmperes();
    mutualOhm = Priors.MUTUAL_SHARE * priors.impedanceOhm();
    mutualSiemens = Priors.MUTUAL_SHARE * priors.susceptanceSiemens();
    this.linear = linear;
    balances = linear.model().balances();
    ComplexMatrix residuals = balances.residuals(linear.hybrid());
    mixes = new double[balances.count()][];
    Arrays.setAll(
        mixes, row -> residuals.block(row, 0, 1, balances.channels()).adjoint().interleaved());
    idleAmpsSquared =
        IDLE_SHARE_SQUARED
            * samples.stream().mapToDouble(Sample::ampsSquared).average().orElseThrow();
    List<Sample> several =
        samples.stream().filter(s -> s.frames() > 1 && s.openEnd() == null).toList();
    isMeasured = !several.isEmpty();
    double spareFrames = (double) Sample.frames(several) - several.size();
    correlationFrames =
        several.isEmpty()
            ? 1
            : several.stream()
                    .mapToDouble(s -> (s.frames() - 1) * s.segment().correlationFrames())
                    .sum()
                / spareFrames;
    // The hybrid matrix is fitted to the scatter too.
    double freedom = Math.max(1, Math.max(spareFrames / 2, spareFrames - balances.count()));
    usualShares = new double[balances.count()];
    Arrays.setAll(usualShares, balance -> summedShares(several, balance) / freedom);
  }

  /** A sample's rows of each of the model's equations. */
  public List<Measurement> measure(Sample sample) {
    return measure(sample, sample.causes());
  }

  List<Measurement> measure(Sample sample, double[] causes) {
    double[] variances = meanVariances(sample);
    List<Measurement> measurements = new ArrayList<>();
    double lossAmps = 0;
    for (Equations equations : linear.model().equations()) {
      Observation rows = linear.observe(equations, sample, causes);
      lossAmps = equations.isPositiveSequence() ? rows.residual()[Equations.LOSS_ROW] : lossAmps;
      double[] noise = new double[rows.rows()];
      double[] scalesSquared = new double[rows.rows()];
      for (int row = 0; row < noise.length; row++) {
        int balance = equations.balances().get(row / 2);
        scalesSquared[row] = scaleSquared(sample, balance);
        // With an end open, only the leak is known.
        noise[row] =
            sample.openEnd() != null && balance != balances.shunt()
                ? Math.pow(sample.levelVolts(), 2)
                : (variances[balance] + FINEST_SHARE_SQUARED * scalesSquared[row]) / 2
                    + (sample.openEnd() == null ? 0 : openEndVariance(sample))
                    + neighbourVariance(sample, balance);
      }
      measurements.add(
          new Measurement(sample.micros(), rows.withNoise(noise), scalesSquared, lossAmps));
    }
    return measurements;
  }

  /** Whether a sample's frames differ about as much as their mean misses, as across a step. */
  public boolean isMixed(Sample sample) {
    double[] squares = scatter(sample);
    double[] misses =
        Vectors.minus(
            sample.effects(), Phasors.times(linear.hybrid().interleaved(), sample.causes()));
    return IntStream.range(0, squares.length)
        .anyMatch(
            balance ->
                squares[balance] / sample.frames()
                    > NOISIEST_VARIANCES * usualFrameVariance(sample, balance)
                        + MIXED_SHARE * Phasors.absSquared(misses, balance));
  }

  /** Of each part of the leak, which is half the sum of the ends' currents. */
  private double openEndVariance(Sample sample) {
    double ofDeadCts =
        DEAD_CT_AMPERES * DEAD_CT_AMPERES / (2.0 * balances.conductors() * sample.frames());
    return (roundingAmperes * roundingAmperes + (roundingAmperes == 0 ? 0 : ofDeadCts)) / 4;
  }

  /** What is not known of a neighbour's causes acts through half of a usual mutual. */
  private double neighbourVariance(Sample sample, int balance) {
    double sd =
        balances.isDrop(balance)
            ? mutualOhm * sample.regressors()[Regressor.NEIGHBOUR_CURRENT_SD.index()]
            : mutualSiemens
                * sample.regressors()[Regressor.NEIGHBOUR_VOLTAGE_SD.index()]
                * sample.levelVolts();
    return sd * sd / 4;
  }

  /** Whether any window had frames enough to show its noise. */
  boolean isMeasured() {
    return isMeasured;
  }

  double correlationFrames() {
    return correlationFrames;
  }

  double scaleSquared(Sample sample, int balance) {
    return balances.isDrop(balance)
        ? sample.levelVolts() * sample.levelVolts()
        : sample.ampsSquared() + idleAmpsSquared;
  }

  double usualFrameVariance(Sample sample, int balance) {
    return Math.max(usualShares[balance], FINEST_SHARE_SQUARED) * scaleSquared(sample, balance);
  }

  /** For each balance, that of one frame's complex residual. */
  double[] frameVariances(Sample sample) {
    double[] own = scatter(sample);
    double[] variances = new double[own.length];
    for (int balance = 0; balance < own.length; balance++) {
      double usual = usualFrameVariance(sample, balance);
      variances[balance] =
          Math.min(
              NOISIEST_VARIANCES * usual,
              (own[balance] + POOLED_FRAMES * usual) / (sample.frames() - 1 + POOLED_FRAMES));
    }
    return variances;
  }

  /** The same of a sample's mean. */
  double[] meanVariances(Sample sample) {
    return Vectors.scaled(Math.min(1, correlationFrames / sample.frames()), frameVariances(sample));
  }

  private double[] scatter(Sample sample) {
    return scatters.computeIfAbsent(
        sample,
        any ->
            Stream.of(mixes)
                .mapToDouble(mix -> Math.max(0, Phasors.quadratic(sample.scatter(), mix)))
                .toArray());
  }

  /** A few bad frames in one window must not pass for the noise of all. */
  private double summedShares(List<Sample> samples, int balance) {
    double[] spare = samples.stream().mapToDouble(sample -> sample.frames() - 1.0).toArray();
    double[] shares = new double[spare.length];
    Arrays.setAll(
        shares,
        k -> scatter(samples.get(k))[balance] / scaleSquared(samples.get(k), balance) / spare[k]);
    double most = NOISIEST_VARIANCES * Quantiles.median(shares);
    Arrays.setAll(shares, k -> Math.min(shares[k], most));
    return Vectors.dot(shares, spare);
  }
}
