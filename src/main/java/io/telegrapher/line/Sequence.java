package io.telegrapher.line;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;

/** Symmetrical components, in the order zero, positive, negative, for ABC rotation. */
public final class Sequence {
  /** Fortescue's matrix, which turns a column of sequence phasors into phases a, b and c. */
  public static final ComplexMatrix TO_PHASES =
      ComplexMatrix.of(3, 3, (phase, sequence) -> Complex.polarDegrees(1, -120 * phase * sequence));

  public static final ComplexMatrix FROM_PHASES = TO_PHASES.adjoint().scale(1.0 / 3);

  private Sequence() {}

  /** A phase impedance or admittance matrix in sequence terms, mutuals included. */
  public static ComplexMatrix matrixOf(ComplexMatrix phaseMatrix) {
    return FROM_PHASES.times(phaseMatrix).times(TO_PHASES);
  }

  /** The positive-sequence value of a three-phase matrix; a 1x1 matrix is that value already. */
  public static Complex positive(ComplexMatrix matrix) {
    return matrix.rows() == 1 ? matrix.at(0, 0) : matrixOf(matrix).at(1, 1);
  }

  public static Complex zero(ComplexMatrix phaseMatrix) {
    return matrixOf(phaseMatrix).at(0, 0);
  }

  /** The phase matrix of a perfectly transposed line with these sequence values. */
  public static ComplexMatrix transposed(Complex positive, Complex zero) {
    Complex mutual = zero.minus(positive).scale(1.0 / 3);
    return ComplexMatrix.of(3, 3, (row, col) -> row == col ? mutual.plus(positive) : mutual);
  }
}
