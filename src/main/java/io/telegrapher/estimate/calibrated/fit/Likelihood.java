package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Equations;
import io.telegrapher.estimate.calibrated.model.LineModel;
import io.telegrapher.estimate.calibrated.model.LinearModel;
import io.telegrapher.estimate.calibrated.model.MeasuredHybrid;
import io.telegrapher.estimate.calibrated.model.Perturbation;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.statistics.Innovation;
import io.telegrapher.estimate.calibrated.statistics.NormalEquations;
import io.telegrapher.estimate.calibrated.statistics.Observation;
import io.telegrapher.estimate.calibrated.statistics.SumOfSquares;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.List;

/**
 * All that a period's samples say, with the processes integrated out. It is exactly quadratic in
 * the equations' coefficients, so the unknowns can be solved for without reading a sample again.
 *
 * @param quadratics for each of the model's equations, in steps from the coefficients of {@code
 *     about}
 */
record Likelihood(LinearModel about, List<SumOfSquares> quadratics) {
  /** Of the resistance: how exactly its departures average to zero. */
  private static final double EXACT_SHARE = 1e-7;

  /**
   * Filters the samples' measurements.
   *
   * @param series for each of the model's equations
   * @param reported the time whose mean resistance the unknown R stands for
   */
  static Likelihood of(
      LinearModel linear,
      FrameNoise noise,
      List<Sample> samples,
      List<List<Measurement>> series,
      List<ProcessFilter> filters,
      TimeRange reported) {
    List<Sample> own = samples.stream().filter(s -> reported.contains(s.micros())).toList();
    double frames = (double) Sample.frames(own);
    double[] meanRegressors = Sample.meanRegressors(own);
    List<NormalEquations> regressions = new ArrayList<>();
    for (Equations equations : linear.model().equations()) {
      NormalEquations regression = new NormalEquations(equations.coefficients());
      ProcessFilter filter = filters.get(regressions.size());
      for (int time = 0; time < samples.size(); time++) {
        filter.update(filter.predict(series.get(regressions.size()).get(time)), regression);
        if (equations.isPositiveSequence() && reported.contains(samples.get(time).micros())) {
          filter
              .kalman()
              .accumulate(
                  equations.processes().indexOf(Perturbation.RESISTANCE),
                  samples.get(time).frames() / frames,
                  equations.processes().size());
        }
      }
      if (equations.isPositiveSequence()) {
        Innovation mean =
            filter
                .kalman()
                .innovate(
                    zeroMeanHeat(linear, meanRegressors),
                    new double[equations.processes().size() + 1]);
        regression.add(filter.kalman().update(mean)[0], mean.scores()[0]);
      }
      regressions.add(regression);
    }
    new Swings(linear, noise, own, meanRegressors).addTo(regressions);
    return new Likelihood(linear, regressions.stream().map(NormalEquations::quadratic).toList());
  }

  /** In steps of the unknowns from some values, to first order in the coefficients. */
  SumOfSquares at(double[] values) {
    LineModel model = about.model();
    MeasuredHybrid hybrid = new MeasuredHybrid(model, values);
    List<ComplexMatrix> derivatives = hybrid.derivatives();
    SumOfSquares sum = SumOfSquares.none(values.length);
    for (int k = 0; k < quadratics.size(); k++) {
      Equations equations = model.equations().get(k);
      double[] moved =
          Vectors.minus(
              LinearModel.coefficients(equations, hybrid.matrix(), values),
              about.coefficients(equations));
      sum =
          sum.plus(
              quadratics
                  .get(k)
                  .after(moved)
                  .along(LinearModel.derivatives(equations, derivatives)));
    }
    return sum;
  }

  /** That the resistance's terms and its process add up to nothing over time. */
  private static Observation zeroMeanHeat(LinearModel linear, double[] meanRegressors) {
    Equations equations = linear.model().positiveSequence();
    double[] design = equations.sizeOf(Perturbation.RESISTANCE, meanRegressors);
    double[] loadings = new double[equations.processes().size() + 1];
    loadings[loadings.length - 1] = 1;
    double sd = EXACT_SHARE * (1 + linear.model().unknowns().seriesOhm(linear.values()).abs());
    return new Observation(
        new double[] {-Vectors.dot(design, linear.coefficients(equations))},
        new double[][] {design},
        new double[][] {loadings},
        new double[] {sd * sd});
  }
}
