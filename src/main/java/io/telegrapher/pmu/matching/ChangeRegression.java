package io.telegrapher.pmu.matching;

import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The slope of y = slope x + constant, from the changes of both over some hours and a prior. A step
 * of a clock or a transformer spoils only the changes that span it, and those are trimmed.
 *
 * @param residuals the size of what each change leaves unexplained
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ChangeRegression(Complex slope, double sd, double[] residuals) {
  static final int FEWEST_POINTS = 8;

  /** Our choice: neighbouring residuals are alike, so a sample counts as this many. */
  static final int INDEPENDENT_POINTS = 10;

  private static final int LAGS_IN_SAMPLE = 20;
  private static final int ROUNDS = 3;

  /** Times the median, beyond which a circular Gaussian has one value in 500. */
  private static final double TRIMMED_FROM = 3;

  static ChangeRegression of(Complex[] x, Complex[] y, Complex priorSlope, double priorSd) {
    Complex[] dx = changes(x);
    Complex[] dy = changes(y);
    ChangeRegression fit = new ChangeRegression(priorSlope, priorSd, residuals(dx, dy, priorSlope));
    for (int round = 0; round < ROUNDS; round++) {
      double limit = TRIMMED_FROM * Quantiles.lower(0.5, fit.residuals);
      Complex xy = Complex.ZERO;
      double xx = 0;
      double squares = Double.MIN_NORMAL;
      for (int t = 0; t < dx.length; t++) {
        if (fit.residuals[t] <= limit) {
          xy = xy.plus(dy[t].times(dx[t].conjugate()));
          xx += dx[t].absSquared();
          squares += fit.residuals[t] * fit.residuals[t];
        }
      }
      double priorWeight = squares / INDEPENDENT_POINTS / (priorSd * priorSd);
      Complex slope = xy.plus(priorSlope.scale(priorWeight)).scale(1 / (xx + priorWeight));
      fit =
          new ChangeRegression(
              slope,
              priorSd * Math.sqrt(priorWeight / (xx + priorWeight)),
              residuals(dx, dy, slope));
    }
    return fit;
  }

  static int lagFor(int points) {
    return Math.max(1, points / LAGS_IN_SAMPLE);
  }

  static Complex median(Complex[] values) {
    return new Complex(
        Quantiles.lower(0.5, Arrays.stream(values).mapToDouble(Complex::re).toArray()),
        Quantiles.lower(0.5, Arrays.stream(values).mapToDouble(Complex::im).toArray()));
  }

  /** y - slope x at each point. */
  Complex[] constants(Complex[] x, Complex[] y) {
    Complex[] constants = new Complex[x.length];
    Arrays.setAll(constants, t -> y[t].minus(slope.times(x[t])));
    return constants;
  }

  private static Complex[] changes(Complex[] values) {
    int lag = lagFor(values.length);
    return IntStream.range(lag, values.length)
        .mapToObj(t -> values[t].minus(values[t - lag]))
        .toArray(Complex[]::new);
  }

  private static double[] residuals(Complex[] dx, Complex[] dy, Complex slope) {
    double[] residuals = new double[dx.length];
    Arrays.setAll(residuals, t -> dy[t].minus(slope.times(dx[t])).abs());
    return residuals;
  }
}
