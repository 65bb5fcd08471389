package io.telegrapher.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.jspecify.annotations.Nullable;

/**
 * An immutable complex matrix; a vector is a matrix of one column. Solving a singular system gives
 * entries that are not finite instead of throwing, so check {@link #isFinite} on what data decides.
 */
public final class ComplexMatrix {
  private final ZMatrixRMaj entries;

  /** Gives the entry at a position, counted from 0. */
  @FunctionalInterface
  public interface Entries {
    Complex at(int row, int col);
  }

  private ComplexMatrix(ZMatrixRMaj entries) {
    this.entries = entries;
  }

  public static ComplexMatrix of(int rows, int cols, Entries source) {
    ZMatrixRMaj entries = new ZMatrixRMaj(rows, cols);
    for (int row = 0; row < rows; row++) {
      for (int col = 0; col < cols; col++) {
        Complex entry = source.at(row, col);
        entries.set(row, col, entry.re(), entry.im());
      }
    }
    return new ComplexMatrix(entries);
  }

  public static ComplexMatrix of(double[][] re, double[][] im) {
    return of(re.length, re[0].length, (row, col) -> new Complex(re[row][col], im[row][col]));
  }

  public static ComplexMatrix real(double[][] re) {
    return of(re.length, re[0].length, (row, col) -> Complex.real(re[row][col]));
  }

  public static ComplexMatrix imaginary(double[][] im) {
    return real(im).scale(Complex.J);
  }

  /** The inverse of {@link #interleaved}. */
  public static ComplexMatrix ofInterleaved(int rows, int cols, double[] interleaved) {
    return new ComplexMatrix(new ZMatrixRMaj(rows, cols, true, interleaved));
  }

  public static ComplexMatrix zero(int rows, int cols) {
    return new ComplexMatrix(new ZMatrixRMaj(rows, cols));
  }

  public static ComplexMatrix identity(int size) {
    return new ComplexMatrix(CommonOps_ZDRM.identity(size));
  }

  public static ComplexMatrix column(Complex... entries) {
    return of(entries.length, 1, (row, col) -> entries[row]);
  }

  public static ComplexMatrix diagonal(Complex... entries) {
    return of(
        entries.length, entries.length, (row, col) -> row == col ? entries[row] : Complex.ZERO);
  }

  public int rows() {
    return entries.numRows;
  }

  public int cols() {
    return entries.numCols;
  }

  public Complex at(int row, int col) {
    return new Complex(entries.getReal(row, col), entries.getImag(row, col));
  }

  /** A copy of the entries, row by row, each real part followed by its imaginary part. */
  public double[] interleaved() {
    return entries.data.clone();
  }

  public ComplexMatrix plus(ComplexMatrix other) {
    ZMatrixRMaj sum = entries.createLike();
    CommonOps_ZDRM.add(entries, other.entries, sum);
    return new ComplexMatrix(sum);
  }

  public ComplexMatrix minus(ComplexMatrix other) {
    ZMatrixRMaj difference = entries.createLike();
    CommonOps_ZDRM.subtract(entries, other.entries, difference);
    return new ComplexMatrix(difference);
  }

  public ComplexMatrix plusIdentity() {
    return plus(identity(rows()));
  }

  public ComplexMatrix times(ComplexMatrix other) {
    ZMatrixRMaj product = new ZMatrixRMaj(rows(), other.cols());
    CommonOps_ZDRM.mult(entries, other.entries, product);
    return new ComplexMatrix(product);
  }

  public ComplexMatrix scale(double factor) {
    return scale(Complex.real(factor));
  }

  public ComplexMatrix scale(Complex factor) {
    ZMatrixRMaj scaled = entries.copy();
    CommonOps_ZDRM.scale(factor.re(), factor.im(), scaled);
    return new ComplexMatrix(scaled);
  }

  public ComplexMatrix negate() {
    return scale(-1);
  }

  public ComplexMatrix transpose() {
    return new ComplexMatrix(CommonOps_ZDRM.transpose(entries, null));
  }

  /** The conjugate transpose. */
  public ComplexMatrix adjoint() {
    return new ComplexMatrix(CommonOps_ZDRM.transposeConjugate(entries, null));
  }

  /** The mean of this matrix and its transpose. */
  public ComplexMatrix symmetrized() {
    return plus(transpose()).scale(0.5);
  }

  public ComplexMatrix inverse() {
    return solve(identity(rows()));
  }

  /**
   * X in {@code this X = right}; by least squares, through QR, if this has more rows than columns.
   */
  public ComplexMatrix solve(ComplexMatrix right) {
    ZMatrixRMaj solution = new ZMatrixRMaj(cols(), right.cols());
    if (!CommonOps_ZDRM.solve(entries, right.entries, solution)) {
      Arrays.fill(solution.data, Double.NaN);
    }
    return new ComplexMatrix(solution);
  }

  public ComplexMatrix block(int firstRow, int firstCol, int rows, int cols) {
    return of(rows, cols, (row, col) -> at(firstRow + row, firstCol + col));
  }

  /** This matrix with the other's columns after its own. */
  public ComplexMatrix beside(ComplexMatrix other) {
    return of(
        rows(),
        cols() + other.cols(),
        (row, col) -> col < cols() ? at(row, col) : other.at(row, col - cols()));
  }

  /** This matrix with the other's rows under its own. */
  public ComplexMatrix above(ComplexMatrix other) {
    return of(
        rows() + other.rows(),
        cols(),
        (row, col) -> row < rows() ? at(row, col) : other.at(row - rows(), col));
  }

  public Complex trace() {
    return IntStream.range(0, rows()).mapToObj(i -> at(i, i)).reduce(Complex.ZERO, Complex::plus);
  }

  /** The Frobenius norm. */
  public double norm() {
    return NormOps_ZDRM.normF(entries);
  }

  public double largestAbs() {
    return CommonOps_ZDRM.elementMaxAbs(entries);
  }

  public boolean isFinite() {
    return Arrays.stream(entries.data).allMatch(Double::isFinite);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ComplexMatrix that
        && rows() == that.rows()
        && Arrays.equals(entries.data, that.entries.data);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(entries.data);
  }

  @Override
  public String toString() {
    return rows() + "x" + cols() + " " + Arrays.toString(entries.data);
  }
}
