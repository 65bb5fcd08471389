package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Alternative;
import io.telegrapher.estimate.calibrated.model.Equations;
import io.telegrapher.estimate.calibrated.model.LineModel;
import io.telegrapher.estimate.calibrated.model.LinearModel;
import io.telegrapher.estimate.calibrated.model.MeasuredHybrid;
import io.telegrapher.estimate.calibrated.model.Perturbation;
import io.telegrapher.estimate.calibrated.model.Priors;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.model.Unknowns;
import io.telegrapher.estimate.calibrated.statistics.Cholesky;
import io.telegrapher.estimate.calibrated.statistics.Component;
import io.telegrapher.estimate.calibrated.statistics.Gaussian;
import io.telegrapher.estimate.calibrated.statistics.Posterior;
import io.telegrapher.estimate.calibrated.statistics.SumOfSquares;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.line.AccuracyClass;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.Port;
import io.telegrapher.phasor.TimeRange;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** A line and its transformers as one period's samples show them. */
public final class Calibration {
  private final Priors priors;
  private final Posterior posterior;
  private final List<Spreads> spreads;
  private final ModelChoice choice;
  private final List<Sample> samples;
  private final boolean isBorrowed;
  private final LinearModel linear;
  private final FrameNoise noise;
  private final TimeRange span;
  private final IdentityHashMap<Equations, double[][]> roots = new IdentityHashMap<>();
  private final IdentityHashMap<Equations, List<Component>> errors = new IdentityHashMap<>();

  Calibration(
      Priors priors,
      Posterior posterior,
      List<Spreads> spreads,
      List<Sample> samples,
      ModelChoice choice,
      boolean isBorrowed) {
    this.priors = priors;
    this.posterior = posterior;
    this.spreads = spreads;
    this.samples = samples;
    this.choice = choice;
    this.isBorrowed = isBorrowed;
    span = Sample.span(samples);
    linear = new LinearModel(priors.model(), priors.values());
    noise = new FrameNoise(linear, priors, samples);
  }

  public LineModel model() {
    return priors.model();
  }

  /** The most probable values of the {@link Unknowns}. */
  public double[] values() {
    return priors.values();
  }

  /** Of the samples that it rests on. */
  public TimeRange span() {
    return span;
  }

  public Priors priors() {
    return priors;
  }

  /** For the uncertainty of the values. */
  public Posterior posterior() {
    return posterior;
  }

  public LinearModel linear() {
    return linear;
  }

  public FrameNoise noise() {
    return noise;
  }

  /**
   * The ways in which the line is clearly unlike its declaration. Channels are accused only if the
   * two ends do differ by more than their classes allow; else the misfit may be the model's.
   */
  public List<Alternative> evident() {
    int n = model().balances().conductors();
    return choice.evident().stream()
        .filter(
            found ->
                found.cause().compareTo(Alternative.Cause.PROTECTION_CORES) <= 0
                    || IntStream.range(0, 2 * n)
                        .anyMatch(pair -> found.accuses(pair, n) && isOutOfClass(pair)))
        .toList();
  }

  private boolean isOutOfClass(int pair) {
    int n = model().balances().conductors();
    AccuracyClass near = model().setup().transformers().at(Port.ofChannel(pair, n));
    AccuracyClass far = model().setup().transformers().at(Port.ofChannel(2 * n + pair, n));
    Complex mismatch = mismatches().get(pair);
    return Math.abs(mismatch.re()) > near.ratioLimit() + far.ratioLimit()
        || Math.abs(mismatch.im()) > near.phaseLimitRadians() + far.phaseLimitRadians();
  }

  List<Alternative> adopted() {
    return choice.adopted();
  }

  /** Whether its prior was another calibration's result. */
  boolean isBorrowed() {
    return isBorrowed;
  }

  double[] meanRegressors() {
    return Sample.meanRegressors(samples);
  }

  /** With outside evidence on its unknowns, in steps from zero, unless the two conflict. */
  Calibration given(SumOfSquares evidence) {
    return posterior
        .given(evidence)
        .map(
            both -> {
              double[] values = values().clone();
              Vectors.addScaled(values, 1, Vectors.minus(both.step(), posterior.step()));
              return new Calibration(
                  new Priors(model(), values, priors.rmsAmperes()),
                  both,
                  spreads,
                  samples,
                  choice,
                  isBorrowed);
            })
        .orElse(this);
  }

  List<Spreads> spreads() {
    return spreads;
  }

  /** The standard deviation of a positive-sequence process. */
  public double sd(Perturbation process) {
    return priors.sd(model().positiveSequence(), process)
        * Math.sqrt(spreads.get(0).processes()[process.index()]);
  }

  /** A new filter for one of the model's equations, by its place among them. */
  public ProcessFilter filter(int equations, ProcessFilter.Mode mode, int columns) {
    return new ProcessFilter(
        priors, model().equations().get(equations), spreads.get(equations), mode, columns);
  }

  /** Of some samples' positive-sequence rows. */
  double logLikelihood(List<Sample> samples) {
    return filter(0, ProcessFilter.Mode.ROBUST, 0)
        .logLikelihood(samples.stream().map(sample -> noise.measure(sample).get(0)).toList());
  }

  /** As the prior of a later fit. */
  public Gaussian asPrior() {
    return new Gaussian(values(), posterior.components());
  }

  /** The {@link Posterior#root} of each of some equations' coefficients. */
  double[][] coefficientRoots(Equations equations) {
    if (roots.isEmpty()) {
      List<ComplexMatrix> derivatives = new MeasuredHybrid(model(), values()).derivatives();
      for (Equations some : model().equations()) {
        double[][] weights = new double[some.coefficients()][values().length];
        List<Component> byUnknown = LinearModel.derivatives(some, derivatives);
        for (int unknown = 0; unknown < byUnknown.size(); unknown++) {
          Component column = byUnknown.get(unknown);
          for (int k = 0; k < column.unknowns().length; k++) {
            weights[column.unknowns()[k]][unknown] = column.sds()[k];
          }
        }
        roots.put(some, Stream.of(weights).map(posterior::root).toArray(double[][]::new));
      }
    }
    return Objects.requireNonNull(roots.get(equations));
  }

  /** The uncertainty of some equations' coefficients. */
  public List<Component> coefficientErrors(Equations equations) {
    return errors.computeIfAbsent(
        equations,
        any ->
            new Cholesky(new DMatrixRMaj(Vectors.products(coefficientRoots(equations))))
                .components());
  }

  /** The largest share of a voltage or current by which windows' means miss, beyond their noise. */
  public double misfitShare() {
    return Math.sqrt(
        spreads.stream()
            .flatMapToDouble(some -> Arrays.stream(some.misfits()))
            .max()
            .orElseThrow());
  }

  /** For each channel of an end, the logarithm of the receiving end's gain over the sending's. */
  public List<Complex> mismatches() {
    return IntStream.range(0, model().balances().count())
        .mapToObj(pair -> model().unknowns().mismatch(values(), pair))
        .toList();
  }

  /** By how much the receiving end leads for good, through its clock and its transformers. */
  public double leadMicros() {
    return model().micros(mismatches().stream().mapToDouble(Complex::im).average().orElseThrow());
  }
}
