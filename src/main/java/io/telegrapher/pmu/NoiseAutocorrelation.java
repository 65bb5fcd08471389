package io.telegrapher.pmu;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import java.util.List;

/**
 * Measures how long noise stays correlated, by batch means: the residuals' sums over long batches
 * scatter more than independent frames' would, by the number of frames that count as one.
 */
final class NoiseAutocorrelation {
  /** Keeps the regression solvable where the frames have no noise. */
  private static final double RIDGE = 1e-12;

  private NoiseAutocorrelation() {}

  /** The regression takes up about one batch for each conductor that the load moves. */
  static int fewestBatches(int conductors) {
    return conductors + 2;
  }

  /**
   * The larger of the figures for the voltage drops and for the current balances.
   *
   * @param sum of x x^H over all the frames
   * @param batches the same sum for each batch of consecutive frames
   */
  static double correlationFrames(ComplexMatrix sum, List<ComplexMatrix> batches, int frames) {
    int conductors = sum.rows() / 4;
    List<ComplexMatrix> filled = batches.stream().filter(batch -> batch.at(0, 0).re() > 0).toList();
    if (filled.size() < fewestBatches(conductors)) {
      return 1;
    }
    int freeBatches = filled.size() - conductors;
    ComplexMatrix toResiduals = residualMap(sum);
    ComplexMatrix squares = toResiduals.times(sum).times(toResiduals.adjoint());
    // Times a voltage's conjugate, a residual stands still off nominal frequency.
    ComplexMatrix batchSums =
        toResiduals.times(
            ComplexMatrix.of(
                sum.rows(),
                filled.size(),
                (row, b) ->
                    filled.get(b).at(row, 0).scale(1 / Math.sqrt(filled.get(b).at(0, 0).re()))));
    double[] ratios = new double[2];
    for (int response = 0; response < 2 * conductors; response++) {
      double square = squares.at(response, response).re();
      double floor =
          LocalModel.NOISE_FLOOR * LocalModel.NOISE_FLOOR * sum.at(response, response).re();
      double scatter =
          Math.pow(batchSums.block(response, 0, 1, filled.size()).norm(), 2) / freeBatches;
      ratios[response / conductors] +=
          square > floor ? scatter * frames / square / conductors : 1.0 / conductors;
    }
    return Math.max(1, Math.max(ratios[0], ratios[1]));
  }

  /**
   * From a frame to what a least-squares fit of {@link TerminalBalances} to all the frames leaves
   * of it.
   */
  private static ComplexMatrix residualMap(ComplexMatrix sum) {
    int size = sum.rows() / 2;
    ComplexMatrix receivingSigns =
        ComplexMatrix.of(
            size,
            size,
            (row, col) -> row != col ? Complex.ZERO : Complex.real(2 * row < size ? 1 : -1));
    ComplexMatrix toRegressors = ComplexMatrix.identity(size).beside(receivingSigns);
    ComplexMatrix toResponses = ComplexMatrix.identity(size).beside(receivingSigns.negate());
    ComplexMatrix withRegressors = toRegressors.times(sum);
    ComplexMatrix regressors = withRegressors.times(toRegressors.adjoint());
    ComplexMatrix steadied =
        ComplexMatrix.of(
            size, size, (row, col) -> regressors.at(row, col).scale(row == col ? 1 + RIDGE : 1));
    ComplexMatrix coefficients =
        steadied.solve(withRegressors.times(toResponses.adjoint())).adjoint();
    return toResponses.minus(coefficients.times(toRegressors));
  }
}
