package io.telegrapher.math;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The eigenvalues and eigenvectors of a small, diagonalisable complex matrix, which EJML lacks. A
 * repeated eigenvalue gets independent vectors. A matrix that is not finite gives NaN.
 *
 * @param vectors one to a column, of unit length, with the largest entry real and positive
 */
public record Eigen(List<Complex> values, ComplexMatrix vectors) {
  private static final double SAME_VALUE = 1e-11;

  /** Within this of the largest, the first entry counts as the largest, whatever the rounding. */
  private static final double TIE = 1 - 1e-6;

  public static Eigen of(ComplexMatrix matrix) {
    Schur schur = new Schur(matrix);
    ComplexMatrix triangle = schur.triangle();
    List<Integer> indices = IntStream.range(0, matrix.rows()).boxed().toList();
    return new Eigen(
        indices.stream().map(k -> triangle.at(k, k)).toList(),
        indices.stream()
            .map(k -> normalised(schur.basis().times(vectorOfTriangle(triangle, k))))
            .reduce(ComplexMatrix::beside)
            .orElseThrow());
  }

  private static ComplexMatrix vectorOfTriangle(ComplexMatrix triangle, int k) {
    Complex[] vector = new Complex[triangle.rows()];
    double least = SAME_VALUE * triangle.largestAbs();
    for (int row = vector.length - 1; row >= 0; row--) {
      Complex sum = Complex.ZERO;
      for (int col = row + 1; col <= k; col++) {
        sum = sum.plus(triangle.at(row, col).times(vector[col]));
      }
      Complex gap = triangle.at(k, k).minus(triangle.at(row, row));
      vector[row] = row == k ? Complex.ONE : gap.abs() <= least ? Complex.ZERO : sum.dividedBy(gap);
    }
    return ComplexMatrix.column(vector);
  }

  private static ComplexMatrix normalised(ComplexMatrix vector) {
    Complex largest =
        IntStream.range(0, vector.rows())
            .mapToObj(row -> vector.at(row, 0))
            .filter(entry -> entry.abs() >= TIE * vector.largestAbs())
            .findFirst()
            .orElse(Complex.ONE);
    return vector.scale(Complex.polar(1 / vector.norm(), -largest.radians()));
  }
}
