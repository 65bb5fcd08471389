package io.telegrapher.estimate.calibrated.triage;

import io.telegrapher.estimate.calibrated.model.Phasors;
import io.telegrapher.math.Complex;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A cause of departures, with its sizes fitted to them by least squares.
 *
 * @param restSquares for each departure, the summed squared scores that the cause leaves
 */
record Hypothesis(double[] sizes, double[] restSquares) {
  private static final double ROUNDING = 1e-12;

  /**
   * Fits one set of sizes to all the departures.
   *
   * @param effects a departure's scores for a unit of each size
   * @param precisions what is known of each size beforehand; 0 for nothing
   */
  static Hypothesis fit(
      List<Departure> departures,
      Function<Departure, List<double[]>> effects,
      double... precisions) {
    int count = precisions.length;
    List<List<double[]>> columns = departures.stream().map(effects).toList();
    DMatrixRMaj normal = CommonOps_DDRM.diag(precisions);
    DMatrixRMaj right = new DMatrixRMaj(count, 1);
    for (int k = 0; k < departures.size(); k++) {
      for (int row = 0; row < count; row++) {
        double[] effect = columns.get(k).get(row);
        right.add(row, 0, Phasors.dot(effect, departures.get(k).scores()));
        for (int col = 0; col < count; col++) {
          double product = Phasors.dot(effect, columns.get(k).get(col));
          normal.add(row, col, row == col ? product * (1 + ROUNDING) + ROUNDING : product);
        }
      }
    }
    CommonOps_DDRM.invert(normal);
    double[] sizes = CommonOps_DDRM.mult(normal, right, null).data;
    double[] restSquares = new double[departures.size()];
    for (int k = 0; k < restSquares.length; k++) {
      double[] rest = departures.get(k).scores().clone();
      for (int row = 0; row < count; row++) {
        Phasors.addScaled(rest, -sizes[row], columns.get(k).get(row));
      }
      restSquares[k] = Phasors.dot(rest, rest);
    }
    return new Hypothesis(sizes, restSquares);
  }

  /** The logarithm of the gain that makes this share of a reading too much. */
  static Complex logGain(Complex excess) {
    return Complex.ONE.minus(excess).log().negate();
  }

  double totalRest() {
    return Arrays.stream(restSquares).sum();
  }
}
