package io.telegrapher.backtest;

import java.io.Serializable;
import java.util.Arrays;

/** Numbers that come and go, kept in order. */
final class SortedSample implements Serializable {
  private static final long serialVersionUID = 1;

  private double[] values = new double[64];
  private int size;

  void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    int found = Arrays.binarySearch(values, 0, size, value);
    int at = found < 0 ? -found - 1 : found;
    System.arraycopy(values, at, values, at + 1, size - at);
    values[at] = value;
    size++;
  }

  void remove(double present) {
    int at = Arrays.binarySearch(values, 0, size, present);
    size--;
    System.arraycopy(values, at + 1, values, at, size - at);
  }

  /** Interpolated between the two nearest values. */
  double quantile(double share) {
    double rank = share * (size - 1);
    int below = (int) rank;
    return values[below] + (rank - below) * (values[Math.min(below + 1, size - 1)] - values[below]);
  }

  /** Summed afresh, since a running sum would keep the rounding of a wild value long gone. */
  double mean() {
    double sum = 0;
    for (int index = 0; index < size; index++) {
      sum += values[index];
    }
    return sum / size;
  }
}
