package io.telegrapher.math;

/** The Kronecker product, which repeats one matrix for each port or circuit. */
public final class Kronecker {
  private Kronecker() {}

  /** The matrix whose blocks are the inner one times each entry of the outer one. */
  public static ComplexMatrix product(ComplexMatrix outer, ComplexMatrix inner) {
    return ComplexMatrix.of(
        outer.rows() * inner.rows(),
        outer.cols() * inner.cols(),
        (row, col) ->
            outer
                .at(row / inner.rows(), col / inner.cols())
                .times(inner.at(row % inner.rows(), col % inner.cols())));
  }
}
