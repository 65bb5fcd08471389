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

/** The kernels as plain loops. */
enum PlainKernels implements Kernels {
  INSTANCE;

  @Override
  public void toRectangular(
      double[] magnitudes, double[] degrees, ComplexColumn out, int from, int to) {
    double[] re = out.re();
    double[] im = out.im();
    for (int i = from; i < to; i++) {
      double turns = (degrees[i] * (1.0 / 360) + ROUNDER) - ROUNDER;
      double x = (degrees[i] - 360 * turns) * QUARTER_RADIANS_PER_DEGREE;
      double q = x * x;
      double sinTail = S9 + q * (S11 + q * (S13 + q * S15));
      double sin = x + x * q * (S3 + q * (S5 + q * (S7 + q * sinTail)));
      double cosTail = C10 + q * (C12 + q * (C14 + q * C16));
      double cos = 1 + q * (C2 + q * (C4 + q * (C6 + q * (C8 + q * cosTail))));
      double halfSin = 2 * sin * cos;
      double halfCos = (cos - sin) * (cos + sin);
      re[i] = magnitudes[i] * (halfCos - halfSin) * (halfCos + halfSin);
      im[i] = magnitudes[i] * 2 * halfSin * halfCos;
    }
  }

  @Override
  public void sumAndDifference(
      ComplexColumn a,
      ComplexColumn b,
      ComplexColumn sum,
      ComplexColumn difference,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      sum.set(i - from, a.re()[i] + b.re()[i], a.im()[i] + b.im()[i]);
      difference.set(i - from, a.re()[i] - b.re()[i], a.im()[i] - b.im()[i]);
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
    subtract(target, factors[offset], factors[offset + 1], x, rows);
    subtract(target, factors[offset + 2], factors[offset + 3], y, rows);
  }

  @Override
  public void raisePeak(double[] peak, ComplexColumn x, double weight, int rows) {
    for (int i = 0; i < rows; i++) {
      peak[i] = Math.max(peak[i], weight * x.absSquared(i));
    }
  }

  @Override
  public void addProducts(
      ComplexColumn[] columns, int row, int col, int from, int to, double[] matrix) {
    for (int r = row; r < row + 2; r++) {
      int at = 2 * (r * columns.length + col);
      addProducts(columns[r], columns[col], columns[col + 1], from, to, matrix, at);
    }
  }

  @Override
  public boolean isValidAndChanging(
      double[] magnitudes, double[] degrees, double floor, int from, int to) {
    for (int i = from; i < to; i++) {
      boolean repeats = i > 0 && magnitudes[i] == magnitudes[i - 1] && degrees[i] == degrees[i - 1];
      if (repeats || !(magnitudes[i] > floor && magnitudes[i] + Math.abs(degrees[i]) < LARGEST)) {
        return false;
      }
    }
    return true;
  }

  private static void subtract(
      ComplexColumn target, double factorRe, double factorIm, ComplexColumn x, int rows) {
    double[] re = target.re();
    double[] im = target.im();
    double[] xRe = x.re();
    double[] xIm = x.im();
    for (int i = 0; i < rows; i++) {
      re[i] -= factorRe * xRe[i] - factorIm * xIm[i];
      im[i] -= factorRe * xIm[i] + factorIm * xRe[i];
    }
  }

  private static void addProducts(
      ComplexColumn x,
      ComplexColumn y,
      ComplexColumn z,
      int from,
      int to,
      double[] matrix,
      int at) {
    double withYRe = 0;
    double withYIm = 0;
    double withZRe = 0;
    double withZIm = 0;
    for (int i = from; i < to; i++) {
      double re = x.re()[i];
      double im = x.im()[i];
      withYRe += re * y.re()[i] + im * y.im()[i];
      withYIm += im * y.re()[i] - re * y.im()[i];
      withZRe += re * z.re()[i] + im * z.im()[i];
      withZIm += im * z.re()[i] - re * z.im()[i];
    }
    matrix[at] += withYRe;
    matrix[at + 1] += withYIm;
    matrix[at + 2] += withZRe;
    matrix[at + 3] += withZIm;
  }
}
