package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Balances;
import io.telegrapher.estimate.calibrated.model.Equations;
import io.telegrapher.estimate.calibrated.model.LinearModel;
import io.telegrapher.estimate.calibrated.model.Phasors;
import io.telegrapher.estimate.calibrated.model.Regressor;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.statistics.NormalEquations;
import io.telegrapher.estimate.calibrated.statistics.Observation;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.End;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The changes of load inside windows, pooled into one frame for each direction in which they exceed
 * the noise. No slow drift touches them, and they are all that a short archive has to tell the line
 * from its transformers.
 */
final class Swings {
  /** Our choice: enough batches of windows to measure a variance to a third. */
  private static final int BATCHES = 16;

  /** Our assumption: the ends' noises differ by 30%, which no residual shows. */
  private static final double UNEVEN_NOISE_SQUARED = 0.1;

  /** Our choice: a window with more than twice the usual variance counts for less. */
  private static final double NOISY_VARIANCES = 2;

  /** Our assumption: swings change the current's size more than its angle. */
  private static final double SHARE_IN_MAGNITUDE = 0.75;

  private final LinearModel linear;
  private final Balances balances;
  private final List<Batch> batches = new ArrayList<>();
  private final double[] variances;
  private final double correlationFrames;
  private final double frames;

  /** Consecutive windows' summed scatter, and their regressors as changes of current see them. */
  private record Batch(double[] scatter, double frames, double[] regressors) {}

  /** The regressors' means are those of the time for which the resistance stands. */
  Swings(LinearModel linear, FrameNoise noise, List<Sample> samples, double[] meanRegressors) {
    this.linear = linear;
    balances = linear.model().balances();
    correlationFrames = noise.correlationFrames();
    variances = new double[balances.count()];
    // The swings of a tap or a neighbour would pass for the line's.
    boolean isAlone = linear.model().tap() == null && !linear.model().hasNeighbour();
    List<Sample> usable =
        samples.stream().filter(s -> s.frames() > 1 && s.openEnd() == null && isAlone).toList();
    int count = Math.min(BATCHES, usable.size());
    for (int k = 0; k < count; k++) {
      batches.add(
          batch(
              usable.subList(k * usable.size() / count, (k + 1) * usable.size() / count),
              noise,
              meanRegressors));
    }
    frames = batches.stream().mapToDouble(Batch::frames).sum();
    Arrays.setAll(variances, balance -> variances[balance] / frames);
  }

  /** Adds its rows to the regression of each of the model's equations. */
  void addTo(List<NormalEquations> regressions) {
    if (frames / correlationFrames <= balances.count()) {
      return;
    }
    // A cause's noise is that of the sum or the difference of the same two channels.
    ComplexMatrix toScores =
        ComplexMatrix.diagonal(
                IntStream.range(0, balances.count())
                    .mapToObj(k -> Complex.real(1 / Math.sqrt(variances[balances.dual(k)])))
                    .toArray(Complex[]::new))
            .times(balances.causes());
    double[] pooled = new double[batches.get(0).scatter.length];
    batches.forEach(batch -> Vectors.addScaled(pooled, 1 / frames, batch.scatter));
    ComplexMatrix scatter =
        ComplexMatrix.ofInterleaved(balances.channels(), balances.channels(), pooled);
    for (CauseDirection direction :
        CauseDirection.of(
            toScores.times(scatter).times(toScores.adjoint()), frames / correlationFrames)) {
      if (direction.isSignal()) {
        double[] mix =
            Vectors.scaled(
                1 / Math.sqrt(frames * direction.power()),
                Phasors.times(toScores.adjoint().interleaved(), direction.unit()));
        for (int k = 0; k < regressions.size(); k++) {
          add(linear.model().equations().get(k), direction, mix, regressions.get(k));
        }
      }
    }
  }

  private void add(
      Equations equations, CauseDirection direction, double[] mix, NormalEquations regression) {
    List<double[]> parts =
        batches.stream().map(batch -> Phasors.times(batch.scatter, mix)).toList();
    double[] whole = new double[mix.length];
    parts.forEach(part -> Vectors.addScaled(whole, 1, part));
    double[] causes = balances.causesOf(whole);
    List<Observation> observations = new ArrayList<>();
    for (int k = 0; k < parts.size(); k++) {
      double[] signal = balances.causesOf(parts.get(k));
      Vectors.addScaled(signal, -batches.get(k).frames / frames / direction.power(), causes);
      observations.add(
          linear.observe(
              equations, balances.effectsOf(parts.get(k)), signal, batches.get(k).regressors));
    }
    for (int row = 0; row < equations.rows(); row++) {
      double[] design = new double[equations.coefficients()];
      double[] residuals = new double[parts.size()];
      for (int k = 0; k < residuals.length; k++) {
        Vectors.addScaled(design, 1, observations.get(k).design()[row]);
        residuals[k] = observations.get(k).residual()[row];
      }
      double residual = Arrays.stream(residuals).sum();
      double amongBatches = 0;
      for (int k = 0; k < residuals.length && residuals.length > 1; k++) {
        amongBatches +=
            Math.pow(residuals[k] - residual * Vectors.dot(parts.get(k), mix), 2)
                * residuals.length
                / (residuals.length - 1);
      }
      int balance = equations.balances().get(row / 2);
      double weight =
          1
              / Math.sqrt(
                  Math.max(amongBatches, correlationFrames * variances[balance] / 2)
                      + unevenNoiseVariance(direction, balance));
      regression.add(Vectors.scaled(weight, design), weight * residual);
    }
  }

  /** Uneven noise misstates the cause's own, and correlates it with its dual effect's. */
  private double unevenNoiseVariance(CauseDirection direction, int balance) {
    double ofCause =
        linear.hybrid().at(balance, balance).absSquared()
            * variances[balances.dual(balance)]
            * Phasors.absSquared(direction.unit(), balance);
    double ofEffect =
        variances[balance] * Phasors.absSquared(direction.unit(), balances.dual(balance));
    return UNEVEN_NOISE_SQUARED * frames / direction.power() * (ofCause + ofEffect) / 2;
  }

  private Batch batch(List<Sample> samples, FrameNoise noise, double[] meanRegressors) {
    double[] ofThrough =
        balances
            .causes()
            .block(balances.series(), 0, 1, balances.channels())
            .adjoint()
            .interleaved();
    double[] scatter = new double[samples.get(0).scatter().length];
    double[] regressors = new double[meanRegressors.length];
    double spareFrames = 0;
    double swing = Double.MIN_NORMAL;
    double ramps = 0;
    Sample before = samples.get(0);
    for (Sample sample : samples) {
      double[] own = noise.frameVariances(sample);
      double weight = 1;
      for (int balance = 0; balance < own.length; balance++) {
        weight =
            Math.min(
                weight, NOISY_VARIANCES * noise.usualFrameVariance(sample, balance) / own[balance]);
      }
      double ownSwing = weight * Phasors.quadratic(sample.scatter(), ofThrough);
      Vectors.addScaled(scatter, weight, sample.scatter());
      Vectors.addScaled(variances, weight * (sample.frames() - 1), own);
      Vectors.addScaled(regressors, ownSwing, sample.regressors());
      spareFrames += weight * (sample.frames() - 1);
      swing += ownSwing;
      // A ramp's variance inside a window is a twelfth of its squared move between windows.
      ramps +=
          weight * sample.frames() * sample.through().minus(before.through()).absSquared() / 12;
      before = sample;
    }
    // A batch's first window has none before it, so its swings may be slow or fast.
    double slowShare = Math.min(1, ramps / swing + 1.0 / samples.size());
    double[] slopes = ofSlopes(Vectors.scaled(1 / swing, regressors), meanRegressors, slowShare);
    slopes[Regressor.SWING.index()] = Math.max(0, 1 - ramps / swing);
    return new Batch(scatter, spareFrames, slopes);
  }

  /** A change of current sees each error, and also the change of that error with the current. */
  private static double[] ofSlopes(double[] regressors, double[] means, double slowShare) {
    double[] slopes = Vectors.minus(regressors, means);

    // Heat follows a slow swing with up to twice its own size, and a fast one hardly at all.
    Regressor.HEAT.forEach(heat -> slopes[heat.index()] += slowShare * regressors[heat.index()]);
    slopes[Regressor.SWING_HEATING.index()] =
        (0.05 + 0.6 * slowShare) * regressors[Regressor.HEATING.index()];

    for (End end : End.values()) {
      List<Regressor> curve = Regressor.ctCurve(end);
      double u = regressors[curve.get(0).index()];
      double[] perDecade = {1, 2 * u - 1, 3 * regressors[curve.get(1).index()] + 0.5};
      for (int degree = 0; degree < perDecade.length; degree++) {
        int at = curve.get(degree).index();
        slopes[at] = regressors[at] - SHARE_IN_MAGNITUDE * perDecade[degree] / Math.log(10);
      }
    }
    return slopes;
  }
}
