package io.telegrapher.math;

/** M = Q T Q^H with T upper triangular, by the shifted QR algorithm with plane rotations. */
final class Schur {
  private static final int MOST_SWEEPS = 200;
  private static final int SWEEPS_BETWEEN_KICKS = 10;
  private static final double ROUNDING = 2e-16;

  private final int size;
  private final Complex[][] t;
  private final Complex[][] q;

  Schur(ComplexMatrix matrix) {
    size = matrix.rows();
    t = entries(matrix);
    q = entries(ComplexMatrix.identity(size));
    for (int col = 0; col < size - 2; col++) {
      for (int row = size - 2; row > col; row--) {
        rotate(row, t[row][col], t[row + 1][col]);
      }
    }
    double negligible = ROUNDING * matrix.norm();
    for (int last = size - 1; last > 0; last--) {
      deflate(last, negligible);
    }
  }

  ComplexMatrix triangle() {
    return ComplexMatrix.of(size, size, (row, col) -> row <= col ? t[row][col] : Complex.ZERO);
  }

  ComplexMatrix basis() {
    return ComplexMatrix.of(size, size, (row, col) -> q[row][col]);
  }

  private void deflate(int last, double negligible) {
    for (int sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
      int first = last;
      while (first > 0 && t[first][first - 1].abs() > negligible) {
        first--;
      }
      if (first == last) {
        return;
      }
      // A permutation matrix is a fixed point of the usual shift, so now and then take another.
      Complex shift =
          sweep % SWEEPS_BETWEEN_KICKS == 0
              ? t[last][last].plus(Complex.polar(t[last][last - 1].abs(), sweep))
              : wilkinsonShift(last);
      rotate(first, t[first][first].minus(shift), t[first + 1][first]);
      for (int row = first + 1; row < last; row++) {
        rotate(row, t[row][row - 1], t[row + 1][row - 1]);
      }
    }
    t[last][last] = Complex.real(Double.NaN);
  }

  /** The eigenvalue of the last 2x2 block that is nearer to its corner. */
  private Complex wilkinsonShift(int last) {
    Complex half = t[last - 1][last - 1].minus(t[last][last]).scale(0.5);
    Complex root = half.times(half).plus(t[last - 1][last].times(t[last][last - 1])).sqrt();
    Complex nearer = half.plus(root).abs() < half.minus(root).abs() ? root : root.negate();
    return t[last][last].plus(half).plus(nearer);
  }

  /** The similarity in rows and columns k and k + 1 that would turn (a, b) into (r, 0). */
  private void rotate(int k, Complex a, Complex b) {
    double length = Math.sqrt(a.absSquared() + b.absSquared());
    if (length == 0) {
      return;
    }
    Complex c = a.scale(1 / length);
    Complex s = b.scale(1 / length);
    for (int col = 0; col < size; col++) {
      Complex upper = t[k][col];
      t[k][col] = c.conjugate().times(upper).plus(s.conjugate().times(t[k + 1][col]));
      t[k + 1][col] = c.times(t[k + 1][col]).minus(s.times(upper));
    }
    for (int row = 0; row < size; row++) {
      mix(t[row], k, c, s);
      mix(q[row], k, c, s);
    }
  }

  private static void mix(Complex[] row, int k, Complex c, Complex s) {
    Complex left = row[k];
    row[k] = left.times(c).plus(row[k + 1].times(s));
    row[k + 1] = row[k + 1].times(c.conjugate()).minus(left.times(s.conjugate()));
  }

  private static Complex[][] entries(ComplexMatrix matrix) {
    Complex[][] entries = new Complex[matrix.rows()][matrix.cols()];
    for (int row = 0; row < matrix.rows(); row++) {
      for (int col = 0; col < matrix.cols(); col++) {
        entries[row][col] = matrix.at(row, col);
      }
    }
    return entries;
  }
}
