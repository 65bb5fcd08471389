package io.telegrapher.frequency.fit;

import io.telegrapher.math.Complex;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;

/** The eigenvalues of a real matrix, which is how the roots of a polynomial are found here. */
final class RealEigenvalues {
  private RealEigenvalues() {}

  /** Empty if the matrix is not finite or the iteration does not settle. */
  static List<Complex> of(SimpleMatrix matrix) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(matrix.getNumRows(), false, false);
    if (matrix.hasUncountable() || !eigen.decompose(matrix.getDDRM().copy())) {
      return List.of();
    }
    return IntStream.range(0, matrix.getNumRows())
        .mapToObj(eigen::getEigenvalue)
        .map(value -> new Complex(value.real, value.imaginary))
        .toList();
  }
}
