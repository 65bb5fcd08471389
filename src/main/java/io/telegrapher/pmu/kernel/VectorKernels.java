package io.telegrapher.pmu.kernel;

import static io.telegrapher.pmu.kernel.SineSeries.C10;
import static io.telegrapher.pmu.kernel.SineSeries.C12;
import static io.telegrapher.pmu.kernel.SineSeries.C14;
import static io.telegrapher.pmu.kernel.SineSeries.C16;
import static io.telegrapher.pmu.kernel.SineSeries.C2;
import static io.telegrapher.pmu.kernel.SineSeries.C4;
import static io.telegrapher.pmu.kernel.SineSeries.C6;
import static io.telegrapher.pmu.kernel.SineSeries.C8;
import static io.telegrapher.pmu.kernel.SineSeries.QUARTER_RADIANS_PER_DEGREE;
import static io.telegrapher.pmu.kernel.SineSeries.ROUNDER;
import static io.telegrapher.pmu.kernel.SineSeries.S11;
import static io.telegrapher.pmu.kernel.SineSeries.S13;
import static io.telegrapher.pmu.kernel.SineSeries.S15;
import static io.telegrapher.pmu.kernel.SineSeries.S3;
import static io.telegrapher.pmu.kernel.SineSeries.S5;
import static io.telegrapher.pmu.kernel.SineSeries.S7;
import static io.telegrapher.pmu.kernel.SineSeries.S9;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Rows past the last whole vector go to the plain kernels, and no
 * vector is handed to a method of ours: where the JIT declines to inline one, the vector becomes an
 * object.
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
      DoubleVector x = fromArray(SPECIES, a, from + i);
      DoubleVector y = fromArray(SPECIES, b, from + i);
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
    DoubleVector aRe = broadcast(SPECIES, -factors[offset]);
    DoubleVector aIm = broadcast(SPECIES, -factors[offset + 1]);
    DoubleVector bRe = broadcast(SPECIES, -factors[offset + 2]);
    DoubleVector bIm = broadcast(SPECIES, -factors[offset + 3]);
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector xRe = fromArray(SPECIES, x.re(), i);
      DoubleVector xIm = fromArray(SPECIES, x.im(), i);
      DoubleVector yRe = fromArray(SPECIES, y.re(), i);
      DoubleVector yIm = fromArray(SPECIES, y.im(), i);
      DoubleVector re = xRe.fma(aRe, yRe.fma(bRe, fromArray(SPECIES, target.re(), i)));
      DoubleVector im = xIm.fma(aRe, yIm.fma(bRe, fromArray(SPECIES, target.im(), i)));
      re.sub(xIm.fma(aIm, yIm.mul(bIm))).intoArray(target.re(), i);
      xRe.fma(aIm, yRe.fma(bIm, im)).intoArray(target.im(), i);
    }
  }

  @Override
  public void raisePeak(double[] peak, ComplexColumn x, double weight, int rows) {
    if (rows % LANES != 0) {
      PLAIN.raisePeak(peak, x, weight, rows);
      return;
    }
    DoubleVector weights = broadcast(SPECIES, weight);
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector re = fromArray(SPECIES, x.re(), i);
      DoubleVector im = fromArray(SPECIES, x.im(), i);
      re.fma(re, im.mul(im)).mul(weights).max(fromArray(SPECIES, peak, i)).intoArray(peak, i);
    }
  }

  @Override
  public void addProducts(
      ComplexColumn[] columns, int row, int col, int from, int to, double[] matrix) {
    int end = from + SPECIES.loopBound(to - from);
    int at = 2 * (row * columns.length + col);
    addProducts(columns, row, col, from, end, matrix, at, at + 2 * columns.length);
    if (end < to) {
      PLAIN.addProducts(columns, row, col, end, to, matrix);
    }
  }

  /** Of a and b with y and z. Loading limits the speed, so each vector serves four products. */
  private static void addProducts(
      ComplexColumn[] columns,
      int row,
      int col,
      int from,
      int to,
      double[] matrix,
      int atA,
      int atB) {
    ComplexColumn a = columns[row];
    ComplexColumn b = columns[row + 1];
    ComplexColumn y = columns[col];
    ComplexColumn z = columns[col + 1];
    DoubleVector ayRe = DoubleVector.zero(SPECIES);
    DoubleVector ayIm = ayRe;
    DoubleVector azRe = ayRe;
    DoubleVector azIm = ayRe;
    DoubleVector byRe = ayRe;
    DoubleVector byIm = ayRe;
    DoubleVector bzRe = ayRe;
    DoubleVector bzIm = ayRe;
    for (int i = from; i < to; i += LANES) {
      DoubleVector aRe = fromArray(SPECIES, a.re(), i);
      DoubleVector aIm = fromArray(SPECIES, a.im(), i);
      DoubleVector bRe = fromArray(SPECIES, b.re(), i);
      DoubleVector bIm = fromArray(SPECIES, b.im(), i);
      DoubleVector re = fromArray(SPECIES, y.re(), i);
      DoubleVector im = fromArray(SPECIES, y.im(), i);
      ayRe = aRe.fma(re, aIm.fma(im, ayRe));
      byRe = bRe.fma(re, bIm.fma(im, byRe));
      ayIm = aIm.fma(re, ayIm).sub(aRe.mul(im));
      byIm = bIm.fma(re, byIm).sub(bRe.mul(im));
      re = fromArray(SPECIES, z.re(), i);
      im = fromArray(SPECIES, z.im(), i);
      azRe = aRe.fma(re, aIm.fma(im, azRe));
      bzRe = bRe.fma(re, bIm.fma(im, bzRe));
      azIm = aIm.fma(re, azIm).sub(aRe.mul(im));
      bzIm = bIm.fma(re, bzIm).sub(bRe.mul(im));
    }
    matrix[atA] += ayRe.reduceLanes(VectorOperators.ADD);
    matrix[atA + 1] += ayIm.reduceLanes(VectorOperators.ADD);
    matrix[atA + 2] += azRe.reduceLanes(VectorOperators.ADD);
    matrix[atA + 3] += azIm.reduceLanes(VectorOperators.ADD);
    matrix[atB] += byRe.reduceLanes(VectorOperators.ADD);
    matrix[atB + 1] += byIm.reduceLanes(VectorOperators.ADD);
    matrix[atB + 2] += bzRe.reduceLanes(VectorOperators.ADD);
    matrix[atB + 3] += bzIm.reduceLanes(VectorOperators.ADD);
  }

  @Override
  public boolean isValidAndChanging(
      double[] magnitudes, double[] degrees, double floor, int from, int to) {
    DoubleVector floors = broadcast(SPECIES, floor);
    int i = Math.min(from + 1, to);
    for (; i + LANES <= to; i += LANES) {
      DoubleVector magnitude = fromArray(SPECIES, magnitudes, i);
      DoubleVector angle = fromArray(SPECIES, degrees, i);
      DoubleVector change =
          magnitude
              .sub(fromArray(SPECIES, magnitudes, i - 1))
              .abs()
              .add(angle.sub(fromArray(SPECIES, degrees, i - 1)).abs());
      VectorMask<Double> valid =
          broadcast(SPECIES, 0)
              .lt(change)
              .and(floors.lt(magnitude))
              .and(magnitude.add(angle.abs()).lt(broadcast(SPECIES, LARGEST)));
      if (!valid.allTrue()) {
        return false;
      }
    }
    return PLAIN.isValidAndChanging(magnitudes, degrees, floor, from, Math.min(from + 1, to))
        && PLAIN.isValidAndChanging(magnitudes, degrees, floor, i, to);
  }

  private static void quarterAngles(double[] degrees, double[] radians, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector angle = fromArray(SPECIES, degrees, i);
      DoubleVector turns =
          angle
              .fma(broadcast(SPECIES, 1.0 / 360), broadcast(SPECIES, ROUNDER))
              .sub(broadcast(SPECIES, ROUNDER));
      turns
          .fma(broadcast(SPECIES, -360), angle)
          .mul(broadcast(SPECIES, QUARTER_RADIANS_PER_DEGREE))
          .intoArray(radians, i);
    }
  }

  private static void sines(double[] radians, double[] sines, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector x = fromArray(SPECIES, radians, i);
      DoubleVector q = x.mul(x);
      DoubleVector tail =
          q.fma(broadcast(SPECIES, S15), broadcast(SPECIES, S13))
              .fma(q, broadcast(SPECIES, S11))
              .fma(q, broadcast(SPECIES, S9));
      tail.fma(q, broadcast(SPECIES, S7))
          .fma(q, broadcast(SPECIES, S5))
          .fma(q, broadcast(SPECIES, S3))
          .fma(q.mul(x), x)
          .intoArray(sines, i);
    }
  }

  private static void cosines(double[] radiansThenCosines, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector x = fromArray(SPECIES, radiansThenCosines, i);
      DoubleVector q = x.mul(x);
      DoubleVector tail =
          q.fma(broadcast(SPECIES, C16), broadcast(SPECIES, C14))
              .fma(q, broadcast(SPECIES, C12))
              .fma(q, broadcast(SPECIES, C10));
      tail.fma(q, broadcast(SPECIES, C8))
          .fma(q, broadcast(SPECIES, C6))
          .fma(q, broadcast(SPECIES, C4))
          .fma(q, broadcast(SPECIES, C2))
          .fma(q, broadcast(SPECIES, 1))
          .intoArray(radiansThenCosines, i);
    }
  }

  /** Turns the cosines and sines of the quarter angles into the phasors, in place. */
  private static void quadruple(double[] magnitudes, double[] re, double[] im, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector cos = fromArray(SPECIES, re, i);
      DoubleVector sin = fromArray(SPECIES, im, i);
      DoubleVector halfSin = sin.add(sin).mul(cos);
      DoubleVector halfCos = cos.sub(sin).mul(cos.add(sin));
      DoubleVector magnitude = fromArray(SPECIES, magnitudes, i);
      halfCos.sub(halfSin).mul(halfCos.add(halfSin)).mul(magnitude).intoArray(re, i);
      halfSin.add(halfSin).mul(halfCos).mul(magnitude).intoArray(im, i);
    }
  }
}
