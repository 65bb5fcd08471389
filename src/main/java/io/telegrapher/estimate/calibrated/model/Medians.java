package io.telegrapher.estimate.calibrated.model;

import java.util.Arrays;

/** The measure of size that a minority of wild values cannot move. */
public final class Medians {
  private Medians() {}

  public static double of(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
