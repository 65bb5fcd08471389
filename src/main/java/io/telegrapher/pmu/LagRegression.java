package io.telegrapher.pmu;

import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.TimeOrder;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.kernel.ComplexColumn;
import io.telegrapher.pmu.kernel.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How well the ends agree under a lag. Whatever the line, its receiving phasors are fixed
 * combinations of the sending ones of the same instant:
 *
 * <pre>
 * Vr(t + lag) = (a + a' t) Vs(t) + b Is(t)
 * Ir(t + lag) = (d + d' t) Is(t) + c Vs(t)</pre>
 *
 * <p>The complex factors take up transformers' errors and a clock's offset and drift, so only
 * changes of load and frequency count. They are fitted to the first phase, block by block.
 */
final class LagRegression {
  /** Our choices: a sample that is cheap beside a cell's frames, in blocks that can outvote one. */
  static final int BLOCKS = 4;

  static final int FRAMES_IN_BLOCK = 32;
  static final int FEWEST_IN_BLOCK = 16;

  /** Circular Gaussian noise passes this many median squares with probability 2^-10. */
  private static final double WILD_MEDIANS = 10;

  private final TimeShift sending;
  private final TimeRange sendingSpan;
  private final FrameBuffer receiving;

  /** Vs, Is, Vr and Ir, with angles counted from that of Vs. */
  private final ComplexColumn[] sample = ComplexColumn.allocate(4, FRAMES_IN_BLOCK);

  private final ComplexColumn[] work = ComplexColumn.allocate(4, FRAMES_IN_BLOCK);
  private final int[] sampledRows = new int[FRAMES_IN_BLOCK];

  LagRegression(FrameBuffer sending, FrameBuffer receiving) {
    this.sending = new TimeShift(sending);
    sendingSpan = TimeShift.span(sending);
    this.receiving = receiving;
  }

  /** For the voltage and for the current: the share of its square that is left in each block. */
  double[][] unexplained(long lagMicros) {
    return unexplained(lagMicros, lagMicros);
  }

  /** Likewise over only those receiving frames that have partners under another lag. */
  double[][] unexplained(long lagMicros, long pairingMicros) {
    long[] stamps = receiving.micros();
    TimeRange paired = sendingSpan.shifted(pairingMicros);
    int from = TimeOrder.firstAtOrAfter(stamps, 0, receiving.size(), paired.startMicros());
    int to = TimeOrder.firstAtOrAfter(stamps, from, receiving.size(), paired.endMicros());
    int rows = (to - from) / BLOCKS;
    double[][] shares = new double[2][BLOCKS];
    for (int block = 0; block < BLOCKS; block++) {
      int count = sample(from + block * rows, rows, lagMicros);
      for (int kind = 0; kind < 2; kind++) {
        shares[kind][block] = count < FEWEST_IN_BLOCK ? 1 : unexplained(kind, count);
      }
    }
    return shares;
  }

  /** Takes frames evenly from these receiving rows, and tells how many had values and a partner. */
  private int sample(int first, int rows, long lagMicros) {
    int count = 0;
    int taken = Math.min(rows, FRAMES_IN_BLOCK);
    for (int i = 0; i < taken; i++) {
      int row = first + i * rows / taken;
      boolean isUsable = sending.seek(receiving.micros()[row] - lagMicros);
      double reference = sending.degrees(0);
      for (int port = 0; port < sample.length; port++) {
        int channel = port % 2 * receiving.conductors();
        double magnitude =
            port < 2 ? sending.magnitude(channel) : receiving.magnitudes(channel)[row];
        double degrees = port < 2 ? sending.degrees(channel) : receiving.degrees(channel)[row];
        Complex phasor = Complex.polarDegrees(magnitude, degrees - reference);
        sample[port].set(count, phasor.re(), phasor.im());
        isUsable &= magnitude > 0 && magnitude + Math.abs(degrees) < Kernels.LARGEST;
      }
      sampledRows[count] = row - first;
      count += isUsable ? 1 : 0;
    }
    return count;
  }

  /** Wild frames are left out of a second fit. */
  private double unexplained(int kind, int count) {
    int[] all = IntStream.range(0, count).toArray();
    double[] squares = squaredResiduals(kind, all);
    double limit = WILD_MEDIANS * Quantiles.lower(0.5, squares);
    int[] tame = Arrays.stream(all).filter(i -> squares[i] <= limit).toArray();
    double left = Arrays.stream(tame.length < count ? squaredResiduals(kind, tame) : squares).sum();
    double power = Arrays.stream(tame).mapToDouble(sample[2 + kind]::absSquared).sum();
    return Math.max(left / power, LocalModel.NOISE_FLOOR * LocalModel.NOISE_FLOOR);
  }

  /** Least squares on these rows of the sample, by modified Gram-Schmidt. */
  private double[] squaredResiduals(int kind, int[] rows) {
    ComplexColumn[] columns = {sample[0], sample[1], sample[kind], sample[2 + kind]};
    for (int c = 0; c < columns.length; c++) {
      for (int i = 0; i < rows.length; i++) {
        double time = c == 2 ? sampledRows[rows[i]] : 1;
        work[c].set(i, time * columns[c].re()[rows[i]], time * columns[c].im()[rows[i]]);
      }
      for (int earlier = 0; earlier < c; earlier++) {
        removeProjection(work[c], work[earlier], rows.length);
      }
    }
    double[] squares = new double[rows.length];
    Arrays.setAll(squares, work[3]::absSquared);
    return squares;
  }

  private static void removeProjection(ComplexColumn target, ComplexColumn basis, int rows) {
    double re = 0;
    double im = 0;
    double power = Double.MIN_NORMAL;
    for (int i = 0; i < rows; i++) {
      re += target.re()[i] * basis.re()[i] + target.im()[i] * basis.im()[i];
      im += target.im()[i] * basis.re()[i] - target.re()[i] * basis.im()[i];
      power += basis.absSquared(i);
    }
    Kernels.forRows(rows)
        .subtractTwo(target, new double[] {re / power, im / power, 0, 0}, 0, basis, basis, rows);
  }
}
