package io.telegrapher.phasor;

import java.util.Arrays;

/** Puts rows in time order without making an object for each. */
public final class TimeOrder {
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private TimeOrder() {}

  public static boolean isSorted(long[] micros, int rows) {
    for (int row = 1; row < rows; row++) {
      if (micros[row] < micros[row - 1]) {
        return false;
      }
    }
    return true;
  }

  /** The first of the sorted rows that is not before the instant, or {@code to} if all are. */
  public static int firstAtOrAfter(long[] micros, int from, int to, long instant) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (micros[middle] < instant) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The frames in time order: the same buffer if they already are, else a new one. */
  public static FrameBuffer sorted(FrameBuffer frames) {
    if (isSorted(frames.micros(), frames.size())) {
      return frames;
    }
    FrameBuffer sorted = new FrameBuffer(frames.conductors());
    sorted.appendRows(frames, order(frames.micros(), frames.size()), frames.size());
    return sorted;
  }

  /** The row numbers in time order, by a stable radix sort. */
  private static int[] order(long[] micros, int rows) {
    var times = Arrays.stream(micros, 0, rows).summaryStatistics();
    long earliest = times.getMin();
    int bits = Long.SIZE - Long.numberOfLeadingZeros(times.getMax() - earliest);
    int[] order = new int[rows];
    Arrays.setAll(order, row -> row);
    int[] spare = new int[rows];
    for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
      int[] starts = new int[DIGIT_MASK + 2];
      for (int row = 0; row < rows; row++) {
        starts[digit(micros[row] - earliest, shift) + 1]++;
      }
      for (int digit = 0; digit <= DIGIT_MASK; digit++) {
        starts[digit + 1] += starts[digit];
      }
      for (int row : order) {
        spare[starts[digit(micros[row] - earliest, shift)]++] = row;
      }
      int[] done = spare;
      spare = order;
      order = done;
    }
    return order;
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & DIGIT_MASK;
  }
}
