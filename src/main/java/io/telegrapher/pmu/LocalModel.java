package io.telegrapher.pmu;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.Quantiles;
import io.telegrapher.pmu.kernel.ComplexColumn;
import io.telegrapher.pmu.kernel.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The linear relation between a line's {@link TerminalBalances} over a few minutes, transformer
 * errors and all. It is a ridge regression that knows what a line can do: a drop may follow any
 * current, but only a few percent of the current can go missing. So it cannot learn a spike, and it
 * admits what it does not know when a real disturbance takes the line somewhere new.
 */
final class LocalModel {
  /** Prior deviation of the ends' relative gain. Our choice: wider than two class 0.3 errors. */
  private static final double MISMATCH = 0.01;

  /**
   * Prior deviation of a coefficient over the positive-sequence one that the load shows. Our
   * choice, as zero-sequence constants can be several times as large.
   */
  private static final double UNSEEN_MODE_RATIO = 2;

  /** The least noise, as a share of the signal. Our choice: about a 16-bit phasor's step. */
  static final double NOISE_FLOOR = 2e-5;

  /** Share of the signal that weighs the first fit's prior. Our choice; refits measure it. */
  private static final double ASSUMED_NOISE = 1e-3;

  /** Circular Gaussian noise passes this many median squares with probability 2^-15. */
  private static final double WILD_MEDIANS = 15;

  private final int conductors;
  private final double[] coefficients;
  private final double[] variances;
  private final double[] floors;
  private final double currentPower;

  /** For drops and for shunt currents: what one frame and the prior tell of a row. */
  private final ComplexMatrix[] information = new ComplexMatrix[2];

  /** Made when it is first needed, which for most fits is never. */
  private final double[] @Nullable [] inverseInformation = new double[2][];

  private LocalModel(TerminalBalances frames, double[] guessedVariances) {
    conductors = frames.conductors();
    int size = 2 * conductors;
    ComplexMatrix sums = ComplexMatrix.ofInterleaved(2 * size, 2 * size, frames.products());
    double[] power = new double[4];
    Arrays.setAll(power, port -> meanPower(sums, port) / frames.rows());
    currentPower = (power[1] + power[3]) / 4;
    double[] signal = {power[0] / 4, currentPower};
    floors = new double[size];
    Arrays.setAll(floors, row -> NOISE_FLOOR * NOISE_FLOOR * signal[row / conductors]);
    coefficients = new double[2 * size * size];
    for (int kind = 0; kind < 2; kind++) {
      double noise =
          guessedVariances.length > 0
              ? guessedVariances[kind * conductors]
              : ASSUMED_NOISE * ASSUMED_NOISE * signal[kind];
      regress(kind, sums, ridge(kind, power, noise), frames.rows());
    }
    variances = robustVariances(frames);
  }

  static LocalModel fit(TerminalBalances frames) {
    return new LocalModel(frames, new double[0]);
  }

  /** A fit to other frames, which weighs the prior by the noise that this one found. */
  LocalModel refit(TerminalBalances frames) {
    return new LocalModel(frames, variances);
  }

  double variance(int response) {
    return variances[response];
  }

  /** What one unit of a regressor adds to a response. */
  Complex coefficient(int response, int regressor) {
    int at = 2 * (response * 2 * conductors + regressor);
    return new Complex(coefficients[at], coefficients[at + 1]);
  }

  /** Whether a response's residuals are below anything that a real instrument gives. */
  boolean isExact(int response) {
    return variances[response] <= floors[response];
  }

  /** The logarithm of the residuals' volume, by which fits to different frames compare. */
  double spread() {
    return IntStream.range(0, variances.length)
        .mapToDouble(response -> Math.log(variances[response] / floors[response]))
        .sum();
  }

  /**
   * Writes each response's residuals into its column of {@code out}, which may be the response's
   * own.
   */
  void residuals(TerminalBalances frames, ComplexColumn[] out, Kernels kernels) {
    int size = 2 * conductors;
    for (int response = 0; response < size; response++) {
      System.arraycopy(frames.response(response).re(), 0, out[response].re(), 0, frames.rows());
      System.arraycopy(frames.response(response).im(), 0, out[response].im(), 0, frames.rows());
      for (int regressor = 0; regressor < size; regressor += 2) {
        kernels.subtractTwo(
            out[response],
            coefficients,
            2 * (response * size + regressor),
            frames.regressor(regressor),
            frames.regressor(regressor + 1),
            frames.rows());
      }
    }
  }

  ComplexColumn[] residuals(TerminalBalances frames) {
    ComplexColumn[] out = ComplexColumn.allocate(2 * conductors, frames.rows());
    residuals(frames, out, Kernels.forRows(frames.rows()));
    return out;
  }

  /** A frame's largest squared residual over its variance, allowing for load and leverage. */
  double squaredScore(TerminalBalances frames, ComplexColumn[] residuals, int row) {
    double largest = 0;
    for (int kind = 0; kind < 2; kind++) {
      double noiseRatio = Math.max(1, frames.currentPower(row) / currentPower);
      double allowed = Math.max(kind == 0 ? 1 : noiseRatio, leverage(kind, frames, row) / 4);
      for (int response = kind * conductors; response < (kind + 1) * conductors; response++) {
        largest =
            Math.max(largest, residuals[response].absSquared(row) / variances[response] / allowed);
      }
    }
    return largest;
  }

  /**
   * Whether noise cannot explain one frame's residuals, together with these steps of voltage and
   * current. Each end may be off by up to a step, evenly, which makes a variance of 2/3 step^2.
   */
  boolean isBeyondNoise(ComplexColumn residuals, double[] steps) {
    for (int response = 0; response < variances.length; response++) {
      double step = steps[response / conductors];
      double variance = Math.max(variances[response], 2 * step * step / 3);
      if (residuals.absSquared(response) > RobustFit.OUTLIER_SQUARED_SCORE * variance) {
        return true;
      }
    }
    return false;
  }

  /**
   * How far a frame's regressors lie from those fitted. Noise in the regressors biases a fit
   * however many frames it has, so it is credited with only one frame's knowledge.
   */
  private double leverage(int kind, TerminalBalances frames, int row) {
    int size = 2 * conductors;
    double[] inverse = inverseInformation[kind];
    if (inverse == null) {
      inverse = information[kind].inverse().interleaved();
      inverseInformation[kind] = inverse;
    }

    double sum = 0;
    for (int i = 0; i < size; i++) {
      double re = frames.regressor(i).re()[row];
      double im = frames.regressor(i).im()[row];
      for (int j = 0; j < size; j++) {
        double otherRe = frames.regressor(j).re()[row];
        double otherIm = frames.regressor(j).im()[row];
        int at = 2 * (i * size + j);
        sum += inverse[at] * (re * otherRe + im * otherIm);
        sum -= inverse[at + 1] * (re * otherIm - im * otherRe);
      }
    }
    return sum;
  }

  /**
   * The noise over each coefficient's prior variance, for drops (kind 0) or shunt currents (kind
   * 1).
   */
  private ComplexMatrix ridge(int kind, double[] power, double noise) {
    int other = 1 - kind;
    double responsePower = Math.max(power[2 + kind], noise);
    double regressorPower = Math.max(power[other], MISMATCH * MISMATCH * power[2 + other]);
    double physical = UNSEEN_MODE_RATIO * UNSEEN_MODE_RATIO * responsePower / regressorPower;
    Complex[] diagonal = new Complex[2 * conductors];
    Arrays.setAll(
        diagonal,
        regressor ->
            Complex.real(
                noise / (regressor / conductors == kind ? MISMATCH * MISMATCH : physical)));
    return ComplexMatrix.diagonal(diagonal);
  }

  private void regress(int kind, ComplexMatrix sums, ComplexMatrix ridge, int frames) {
    int size = 2 * conductors;
    ComplexMatrix regressors = sums.block(0, 0, size, size);
    ComplexMatrix crossed = sums.block(0, size + kind * conductors, size, conductors);
    double[] rows = regressors.plus(ridge).solve(crossed).adjoint().interleaved();
    System.arraycopy(rows, 0, coefficients, kind * rows.length, rows.length);
    information[kind] = regressors.scale(1.0 / frames).plus(ridge);
  }

  private double[] robustVariances(TerminalBalances frames) {
    ComplexColumn[] residuals = residuals(frames);
    double degreesOfFreedom = Math.max(1, frames.rows() - conductors - 1);
    double[] found = new double[residuals.length];
    double[] squares = new double[frames.rows()];
    for (int response = 0; response < found.length; response++) {
      Arrays.setAll(squares, residuals[response]::absSquared);
      double variance = trimmedMean(squares) * frames.rows() / degreesOfFreedom;
      found[response] = Math.max(floors[response], variance);
    }
    return found;
  }

  private static double trimmedMean(double[] squares) {
    double limit = WILD_MEDIANS * Quantiles.lower(0.5, squares);
    double sum = 0;
    int count = 0;
    for (double square : squares) {
      if (square <= limit) {
        sum += square;
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  private double meanPower(ComplexMatrix sums, int group) {
    return sums.block(group * conductors, group * conductors, conductors, conductors).trace().re()
        / conductors;
  }
}
