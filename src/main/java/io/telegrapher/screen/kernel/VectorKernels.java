package io.telegrapher.screen.kernel;

import static io.telegrapher.screen.kernel.SineSeries.C10;
import static io.telegrapher.screen.kernel.SineSeries.C12;
import static io.telegrapher.screen.kernel.SineSeries.C14;
import static io.telegrapher.screen.kernel.SineSeries.C16;
import static io.telegrapher.screen.kernel.SineSeries.C2;
import static io.telegrapher.screen.kernel.SineSeries.C4;
import static io.telegrapher.screen.kernel.SineSeries.C6;
import static io.telegrapher.screen.kernel.SineSeries.C8;
import static io.telegrapher.screen.kernel.SineSeries.QUARTER_RADIANS_PER_DEGREE;
import static io.telegrapher.screen.kernel.SineSeries.ROUNDER;
import static io.telegrapher.screen.kernel.SineSeries.S11;
import static io.telegrapher.screen.kernel.SineSeries.S13;
import static io.telegrapher.screen.kernel.SineSeries.S15;
import static io.telegrapher.screen.kernel.SineSeries.S3;
import static io.telegrapher.screen.kernel.SineSeries.S5;
import static io.telegrapher.screen.kernel.SineSeries.S7;
import static io.telegrapher.screen.kernel.SineSeries.S9;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Rows past the last whole vector go to the plain kernels, and each
 * loop is kept small, because a vector that the JIT cannot inline becomes an object.
 */
enum VectorKernels implements Kernels {
  INSTANCE;

  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final Kernels PLAIN = PlainKernels.INSTANCE;

  /**
   * Processors with narrower vectors may lack fused multiply-add, which is very slow to emulate.
   */
  static Kernels ifWorthwhile() {
    return LANES >= 4 || System.getProperty("os.arch").equals("aarch64") ? INSTANCE : PLAIN;
  }

  @Override
  public void toRectangular(
      double[] magnitudes, double[] degrees, ComplexColumn out, int from, int to) {
    int end = from + SPECIES.loopBound(to - from);
    quarterAngles(degrees, out.re(), from, end);
    sines(out.re(), out.im(), from, end);
    cosines(out.re(), from, end);
    quadruple(magnitudes, out.re(), out.im(), from, end);
    PLAIN.toRectangular(magnitudes, degrees, out, end, to);
  }

  @Override
  public void sumAndDifference(
      ComplexColumn a,
      ComplexColumn b,
      ComplexColumn sum,
      ComplexColumn difference,
      int from,
      int to) {
    sumAndDifference(a.re(), b.re(), sum.re(), difference.re(), from, to - from);
    sumAndDifference(a.im(), b.im(), sum.im(), difference.im(), from, to - from);
  }

  private static void sumAndDifference(
      double[] a, double[] b, double[] sum, double[] difference, int from, int rows) {
    int i = 0;
    for (; i < SPECIES.loopBound(rows); i += LANES) {
      DoubleVector x = load(a, from + i);
      DoubleVector y = load(b, from + i);
      x.add(y).intoArray(sum, i);
      x.sub(y).intoArray(difference, i);
    }
    for (; i < rows; i++) {
      sum[i] = a[from + i] + b[from + i];
      difference[i] = a[from + i] - b[from + i];
    }
  }

  @Override
  public void subtractTwo(
      ComplexColumn target,
      double[] factors,
      int offset,
      ComplexColumn x,
      ComplexColumn y,
      int rows) {
    if (rows % LANES != 0) {
      PLAIN.subtractTwo(target, factors, offset, x, y, rows);
      return;
    }
    double aRe = factors[offset];
    double aIm = factors[offset + 1];
    double bRe = factors[offset + 2];
    double bIm = factors[offset + 3];
    addWeighted(target.re(), x, -aRe, aIm, y, -bRe, bIm, rows);
    addWeighted(target.im(), x, -aIm, -aRe, y, -bIm, -bRe, rows);
  }

  @Override
  public void raisePeak(double[] peak, ComplexColumn x, double weight, int rows) {
    if (rows % LANES != 0) {
      PLAIN.raisePeak(peak, x, weight, rows);
      return;
    }
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector re = load(x.re(), i);
      DoubleVector im = load(x.im(), i);
      re.fma(re, im.mul(im)).mul(all(weight)).max(load(peak, i)).intoArray(peak, i);
    }
  }

  @Override
  public void addProducts(
      ComplexColumn[] columns, int row, int col, int from, int to, double[] matrix) {
    int end = from + SPECIES.loopBound(to - from);
    for (int r = row; r < row + 2; r++) {
      int at = 2 * (r * columns.length + col);
      addProducts(columns[r], columns[col], columns[col + 1], from, end, matrix, at);
    }
    PLAIN.addProducts(columns, row, col, end, to, matrix);
  }

  private static void addProducts(
      ComplexColumn x,
      ComplexColumn y,
      ComplexColumn z,
      int from,
      int to,
      double[] matrix,
      int at) {
    DoubleVector yRe = DoubleVector.zero(SPECIES);
    DoubleVector yIm = yRe;
    DoubleVector zRe = yRe;
    DoubleVector zIm = yRe;
    for (int i = from; i < to; i += LANES) {
      DoubleVector re = load(x.re(), i);
      DoubleVector im = load(x.im(), i);
      DoubleVector a = load(y.re(), i);
      DoubleVector b = load(y.im(), i);
      yRe = yRe.add(re.fma(a, im.mul(b)));
      yIm = im.fma(a, yIm).sub(re.mul(b));
      a = load(z.re(), i);
      b = load(z.im(), i);
      zRe = zRe.add(re.fma(a, im.mul(b)));
      zIm = im.fma(a, zIm).sub(re.mul(b));
    }
    matrix[at] += yRe.reduceLanes(VectorOperators.ADD);
    matrix[at + 1] += yIm.reduceLanes(VectorOperators.ADD);
    matrix[at + 2] += zRe.reduceLanes(VectorOperators.ADD);
    matrix[at + 3] += zIm.reduceLanes(VectorOperators.ADD);
  }

  @Override
  public boolean isLively(double[] magnitudes, double[] degrees, double floor, int from, int to) {
    int i = Math.min(from + 1, to);
    for (; i + LANES <= to; i += LANES) {
      DoubleVector magnitude = load(magnitudes, i);
      DoubleVector angle = load(degrees, i);
      DoubleVector change =
          magnitude.sub(load(magnitudes, i - 1)).abs().add(angle.sub(load(degrees, i - 1)).abs());
      VectorMask<Double> lively =
          all(0)
              .lt(change)
              .and(all(floor).lt(magnitude))
              .and(magnitude.add(angle.abs()).lt(all(LARGEST)));
      if (!lively.allTrue()) {
        return false;
      }
    }
    return PLAIN.isLively(magnitudes, degrees, floor, from, Math.min(from + 1, to))
        && PLAIN.isLively(magnitudes, degrees, floor, i, to);
  }

  private static void quarterAngles(double[] degrees, double[] radians, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector angle = load(degrees, i);
      DoubleVector turns = angle.fma(all(1.0 / 360), all(ROUNDER)).sub(all(ROUNDER));
      turns.fma(all(-360), angle).mul(all(QUARTER_RADIANS_PER_DEGREE)).intoArray(radians, i);
    }
  }

  private static void sines(double[] radians, double[] sines, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector x = load(radians, i);
      DoubleVector q = x.mul(x);
      DoubleVector tail = q.fma(all(S15), all(S13)).fma(q, all(S11)).fma(q, all(S9));
      tail.fma(q, all(S7)).fma(q, all(S5)).fma(q, all(S3)).fma(q.mul(x), x).intoArray(sines, i);
    }
  }

  private static void cosines(double[] radiansThenCosines, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector x = load(radiansThenCosines, i);
      DoubleVector q = x.mul(x);
      DoubleVector tail = q.fma(all(C16), all(C14)).fma(q, all(C12)).fma(q, all(C10));
      tail.fma(q, all(C8))
          .fma(q, all(C6))
          .fma(q, all(C4))
          .fma(q, all(C2))
          .fma(q, all(1))
          .intoArray(radiansThenCosines, i);
    }
  }

  /** Turns the cosines and sines of the quarter angles into the phasors, in place. */
  private static void quadruple(double[] magnitudes, double[] re, double[] im, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector cos = load(re, i);
      DoubleVector sin = load(im, i);
      DoubleVector halfSin = sin.add(sin).mul(cos);
      DoubleVector halfCos = cos.sub(sin).mul(cos.add(sin));
      DoubleVector magnitude = load(magnitudes, i);
      halfCos.sub(halfSin).mul(halfCos.add(halfSin)).mul(magnitude).intoArray(re, i);
      halfSin.add(halfSin).mul(halfCos).mul(magnitude).intoArray(im, i);
    }
  }

  /** Adds the weighted real and imaginary parts of two columns to the target. */
  private static void addWeighted(
      double[] target,
      ComplexColumn x,
      double xReWeight,
      double xImWeight,
      ComplexColumn y,
      double yReWeight,
      double yImWeight,
      int rows) {
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector sum = load(x.re(), i).fma(all(xReWeight), load(target, i));
      sum = load(x.im(), i).fma(all(xImWeight), sum);
      sum = load(y.re(), i).fma(all(yReWeight), sum);
      load(y.im(), i).fma(all(yImWeight), sum).intoArray(target, i);
    }
  }

  private static DoubleVector load(double[] column, int row) {
    return DoubleVector.fromArray(SPECIES, column, row);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
