package io.telegrapher.phasor;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.TriangularFactor;

/**
 * All that a least-squares or likelihood fit can see of a set of frames: the sum S of x x^H. It is
 * held as a triangular factor, because forming S would square the condition number.
 *
 * <p>A frame x stacks the phasors of n conductors in the order of {@link Port}, in RMS volts to
 * ground and amperes flowing into the line. The factor's columns can stand in for the frames in any
 * homogeneous linear equation: they give the same sum of squared residuals.
 *
 * @param factor lower-triangular L, 4n by 4n, with L L^H = S
 */
public record Moments(long frames, ComplexMatrix factor) {

  /** The moments of the frames that are this matrix's columns. */
  public static Moments of(ComplexMatrix frames) {
    return new Moments(frames.cols(), TriangularFactor.ofColumns(frames));
  }

  public static Moments none(int conductors) {
    return new Moments(0, ComplexMatrix.zero(4 * conductors, 4 * conductors));
  }

  /** The inverse of {@link #packed}. */
  public static Moments unpack(long frames, double[] packed) {
    int size = (int) Math.sqrt(packed.length);
    return new Moments(
        frames,
        ComplexMatrix.of(
            size,
            size,
            (row, col) -> {
              int at = row * (row + 1) + 2 * col;
              return col <= row ? new Complex(packed[at], packed[at + 1]) : Complex.ZERO;
            }));
  }

  public int conductors() {
    return factor.rows() / 4;
  }

  /** The n rows of the factor that belong to one port. */
  public ComplexMatrix rows(Port port) {
    return factor.block(port.firstChannel(conductors()), 0, conductors(), factor.cols());
  }

  public ComplexMatrix sum() {
    return factor.times(factor.adjoint());
  }

  /** The root mean square of one channel's magnitude. */
  public double rms(int channel) {
    return factor.block(channel, 0, 1, channel + 1).norm() / Math.sqrt((double) frames);
  }

  public Moments plus(Moments other) {
    if (frames == 0) {
      return other;
    }
    return new Moments(
        frames + other.frames, TriangularFactor.ofColumns(factor.beside(other.factor)));
  }

  /** The moments that the frames would have had, had each x been {@code map x}. */
  public Moments transformed(ComplexMatrix map) {
    return new Moments(frames, TriangularFactor.ofColumns(map.times(factor)));
  }

  /** The factor's lower triangle, row by row, each real part followed by its imaginary part. */
  public double[] packed() {
    int size = factor.rows();
    double[] square = factor.interleaved();
    double[] packed = new double[size * (size + 1)];
    for (int row = 0; row < size; row++) {
      System.arraycopy(square, 2 * row * size, packed, row * (row + 1), 2 * (row + 1));
    }
    return packed;
  }
}
