package io.telegrapher.frequency.fit;

import io.telegrapher.math.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/**
 * Complex equations in real unknowns, each of which makes two real rows, and ways to solve them by
 * least squares. A system that has no solution gives values that are not finite.
 */
final class RealSystem {
  /** The recursion starts from unknowns of 0, with a variance that leaves them all but free. */
  private static final double FIRST_VARIANCE = 1e10;

  private static final double SMALLEST_SINGULAR_VALUE = 1e-11;

  private final List<double[]> rows = new ArrayList<>();
  private final List<double[]> rightSides = new ArrayList<>();

  void add(List<Complex> coefficients, Complex rightSide, double scale) {
    for (ToDoubleFunction<Complex> part :
        List.<ToDoubleFunction<Complex>>of(Complex::re, Complex::im)) {
      rows.add(coefficients.stream().mapToDouble(c -> scale * part.applyAsDouble(c)).toArray());
      rightSides.add(new double[] {scale * part.applyAsDouble(rightSide)});
    }
  }

  double[] solveByQr() {
    return solve(matrix(rows), matrix(rightSides));
  }

  /** Gerez's eq. 21, which squares the condition number. */
  double[] solveByNormalEquations() {
    SimpleMatrix transposed = matrix(rows).transpose();
    return solve(transposed.mult(matrix(rows)), transposed.mult(matrix(rightSides)));
  }

  /** A Kalman update for each row, in Joseph's form (Gerez's eq. 24, as it was meant). */
  double[] solveRecursively() {
    SimpleMatrix identity = SimpleMatrix.identity(rows.get(0).length);
    SimpleMatrix covariance = identity.scale(FIRST_VARIANCE);
    SimpleMatrix unknowns = new SimpleMatrix(identity.getNumRows(), 1);
    for (int index = 0; index < rows.size(); index++) {
      SimpleMatrix row = new SimpleMatrix(rows.get(index));
      SimpleMatrix spread = covariance.mult(row);
      SimpleMatrix gain = spread.divide(row.dot(spread) + 1);
      unknowns = unknowns.plus(rightSides.get(index)[0] - row.dot(unknowns), gain);
      SimpleMatrix kept = identity.minus(gain.mult(row.transpose()));
      covariance = kept.mult(covariance).mult(kept.transpose()).plus(gain.mult(gain.transpose()));
    }
    return unknowns.getDDRM().data;
  }

  /** F such that F F^T is the unknowns' covariance when every row has unit variance. */
  SimpleMatrix covarianceRoot() {
    SimpleMatrix matrix = matrix(rows);
    double[] scales = new double[matrix.getNumCols()];
    Arrays.setAll(scales, col -> 1 / matrix.getColumn(col).normF());
    SimpleSVD<SimpleMatrix> svd = matrix.mult(SimpleMatrix.diag(scales)).svd(true);
    double[] spreads =
        Arrays.stream(svd.getSingularValues())
            .map(value -> value > SMALLEST_SINGULAR_VALUE ? 1 / value : 0)
            .toArray();
    return SimpleMatrix.diag(scales).mult(svd.getV()).mult(SimpleMatrix.diag(spreads));
  }

  private static double[] solve(SimpleMatrix left, SimpleMatrix right) {
    DMatrixRMaj solution = new DMatrixRMaj(left.getNumCols(), 1);
    if (!CommonOps_DDRM.solve(left.getDDRM(), right.getDDRM(), solution)) {
      Arrays.fill(solution.data, Double.NaN);
    }
    return solution.data;
  }

  private static SimpleMatrix matrix(List<double[]> rows) {
    return new SimpleMatrix(rows.toArray(double[][]::new));
  }
}
