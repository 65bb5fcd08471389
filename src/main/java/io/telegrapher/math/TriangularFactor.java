package io.telegrapher.math;

/**
 * Lower-triangular square roots L of Hermitian matrices, L L^H = S. EJML's decompositions give up
 * on a singular S, which noise-free line data always has; these leave a zero column instead.
 */
public final class TriangularFactor {
  private TriangularFactor() {}

  /** L with L L^H = X X^H, by Householder reflections, which lose none of X's precision. */
  public static ComplexMatrix ofColumns(ComplexMatrix x) {
    int size = x.rows();
    int width = 2 * x.cols();
    double[] a = x.interleaved();
    for (int pivot = 0; pivot < Math.min(size, x.cols()); pivot++) {
      reflect(a, size, width, pivot);
    }
    return ComplexMatrix.of(
        size,
        size,
        (row, col) ->
            col <= row && col < x.cols()
                ? new Complex(a[row * width + 2 * col], a[row * width + 2 * col + 1])
                : Complex.ZERO);
  }

  /** L by Cholesky's method, which loses half the digits of S's smallest directions. */
  public static ComplexMatrix ofHermitian(ComplexMatrix s) {
    int size = s.rows();
    int width = 2 * size;
    double[] l = new double[size * width];
    for (int col = 0; col < size; col++) {
      double pivot = s.at(col, col).re() - dot(l, col * width, col * width, 2 * col).re();
      if (pivot > 0) {
        for (int row = col; row < size; row++) {
          Complex rest = s.at(row, col).minus(dot(l, row * width, col * width, 2 * col));
          l[row * width + 2 * col] = rest.re() / Math.sqrt(pivot);
          l[row * width + 2 * col + 1] = row == col ? 0 : rest.im() / Math.sqrt(pivot);
        }
      }
    }
    return ComplexMatrix.ofInterleaved(size, size, l);
  }

  /** Mixes the columns from the pivot on, so that the pivot's row ends at its diagonal. */
  private static void reflect(double[] a, int size, int width, int pivot) {
    int head = pivot * width + 2 * pivot;
    int length = width - 2 * pivot;
    double norm = Math.sqrt(dot(a, head, head, length).re());
    if (norm == 0) {
      return;
    }
    Complex first = new Complex(a[head], a[head + 1]);
    Complex shift = first.abs() == 0 ? Complex.real(norm) : first.scale(norm / first.abs());
    a[head] += shift.re();
    a[head + 1] += shift.im();
    double weight = 1 / (norm * (norm + first.abs()));
    for (int row = pivot + 1; row < size; row++) {
      int start = row * width + 2 * pivot;
      Complex share = dot(a, start, head, length).scale(weight);
      for (int k = 0; k < length; k += 2) {
        a[start + k] -= share.re() * a[head + k] - share.im() * a[head + k + 1];
        a[start + k + 1] -= share.re() * a[head + k + 1] + share.im() * a[head + k];
      }
    }
    a[head] = -shift.re();
    a[head + 1] = -shift.im();
  }

  /** The sum of x conj(y) over two interleaved stretches of one array. */
  private static Complex dot(double[] a, int x, int y, int length) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < length; k += 2) {
      re += a[x + k] * a[y + k] + a[x + k + 1] * a[y + k + 1];
      im += a[x + k + 1] * a[y + k] - a[x + k] * a[y + k + 1];
    }
    return new Complex(re, im);
  }
}
