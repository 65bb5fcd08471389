package io.telegrapher.pmu;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.TimeOrder;
import io.telegrapher.phasor.TimeRange;
import java.util.function.LongConsumer;

/** Turns a terminal's rows, as they came, into one frame for each instant, in time order. */
public final class FrameOrdering {
  /** Set above the 16 bits of a frame's status word if its duplicates disagreed. */
  public static final int CONFLICT = 1 << 16;

  /** Two exports of one frame may differ by a float's rounding, or by the digits printed. */
  public static final double SAME_MAGNITUDE = 1e-5;

  /** One unit in the last place of an angle printed with three decimals. */
  public static final double SAME_DEGREES = 1e-3;

  private FrameOrdering() {}

  /** May change and return the given buffer. Each duplicate's instant is reported. */
  public static FrameBuffer of(FrameBuffer rows, TimeRange range, LongConsumer duplicate) {
    FrameBuffer sorted = TimeOrder.sorted(rows);
    long[] micros = sorted.micros();
    FrameGrid.snap(micros, sorted.size(), range);
    if (isStrictlyRising(micros, sorted.size())) {
      return sorted;
    }
    int[] firsts = new int[sorted.size()];
    int frames = 1;
    for (int row = 1; row < sorted.size(); row++) {
      int first = firsts[frames - 1];
      if (micros[row] - micros[first] <= FrameGrid.SLACK_MICROS) {
        merge(sorted, row, first);
        duplicate.accept(micros[first]);
      } else {
        firsts[frames++] = row;
      }
    }
    FrameBuffer merged = new FrameBuffer(rows.conductors());
    merged.appendRows(sorted, firsts, frames);
    return merged;
  }

  private static boolean isStrictlyRising(long[] micros, int rows) {
    for (int row = 1; row < rows; row++) {
      if (micros[row] - micros[row - 1] <= FrameGrid.SLACK_MICROS) {
        return false;
      }
    }
    return true;
  }

  private static void merge(FrameBuffer frames, int row, int into) {
    boolean conflict = false;
    for (int channel = 0; channel < frames.channels(); channel++) {
      double[] magnitudes = frames.magnitudes(channel);
      double[] degrees = frames.degrees(channel);
      conflict |=
          Math.abs(magnitudes[row] - magnitudes[into]) > SAME_MAGNITUDE * Math.abs(magnitudes[row])
              || Math.abs(Math.IEEEremainder(degrees[row] - degrees[into], 360)) > SAME_DEGREES;
      magnitudes[into] = either(magnitudes[into], magnitudes[row]);
      degrees[into] = either(degrees[into], degrees[row]);
    }
    frames.stat()[into] |= frames.stat()[row] | (conflict ? CONFLICT : 0);
  }

  /** A value beats none; of two, the same one is kept in whichever order they came. */
  private static double either(double one, double other) {
    return Double.isNaN(one) || other < one ? other : one;
  }
}
