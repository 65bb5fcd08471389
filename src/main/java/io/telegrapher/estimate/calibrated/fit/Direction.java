package io.telegrapher.estimate.calibrated.fit;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * A direction in which the causes move by more than their noise.
 *
 * @param unit a complex unit vector
 * @param power the mean square along it, in which the noise's is 1
 */
record Direction(double[] unit, double power) {
  /** Each complex direction is found twice, as v and as j v. */
  static final int COPIES = 2;

  private static final double MARGIN = 2;

  /** The eigenvectors of a mean of so many x x^H that unit noise alone would not reach. */
  static List<Direction> aboveNoise(double[] hermitian, double count) {
    int size = (int) Math.sqrt(hermitian.length / 2.0);
    double noiseEdge = Math.pow(1 + Math.sqrt(size / count), 2);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(2 * size, true, true);
    DMatrixRMaj real = new DMatrixRMaj(2 * size, 2 * size);
    addAsReal(hermitian, real, 0);
    List<Direction> directions = new ArrayList<>();
    if (Double.isFinite(real.get(0, 0)) && eigen.decompose(real)) {
      for (int k = 0; k < 2 * size; k++) {
        double power = eigen.getEigenvalue(k).real;
        DMatrixRMaj vector = eigen.getEigenVector(k);
        if (power > MARGIN * noiseEdge && vector != null) {
          directions.add(new Direction(vector.data, power));
        }
      }
    }
    return directions;
  }

  /** Adds, on the diagonal from an offset on, the real matrix that acts as a complex one does. */
  static void addAsReal(double[] complex, DMatrixRMaj real, int offset) {
    int size = (int) Math.sqrt(complex.length / 2.0);
    for (int entry = 0; entry < size * size; entry++) {
      int row = offset + 2 * (entry / size);
      int col = offset + 2 * (entry % size);
      real.add(row, col, complex[2 * entry]);
      real.add(row + 1, col + 1, complex[2 * entry]);
      real.add(row + 1, col, complex[2 * entry + 1]);
      real.add(row, col + 1, -complex[2 * entry + 1]);
    }
  }
}
