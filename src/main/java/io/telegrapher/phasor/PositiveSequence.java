package io.telegrapher.phasor;

import io.telegrapher.math.Complex;

/** Reduces three-phase frames to positive sequence, for a line whose other end has no more. */
public final class PositiveSequence {
  private PositiveSequence() {}

  /** Appends consecutive three-phase rows to a buffer of one conductor. */
  public static void append(FrameBuffer phases, int firstRow, int rows, FrameBuffer target) {
    int first = target.extend(rows);
    System.arraycopy(phases.micros(), firstRow, target.micros(), first, rows);
    System.arraycopy(phases.stat(), firstRow, target.stat(), first, rows);
    for (int quantity = 0; quantity < 2; quantity++) {
      for (int row = 0; row < rows; row++) {
        Complex positive = of(phases, 3 * quantity, firstRow + row);
        target.magnitudes(quantity)[first + row] = positive.abs();
        target.degrees(quantity)[first + row] = positive.degrees();
      }
    }
  }

  private static Complex of(FrameBuffer phases, int firstChannel, int row) {
    Complex sum = Complex.ZERO;
    for (int phase = 0; phase < 3; phase++) {
      double degrees = phases.degrees(firstChannel + phase)[row] + 120 * phase;
      sum = sum.plus(Complex.polarDegrees(phases.magnitudes(firstChannel + phase)[row], degrees));
    }
    return sum.scale(1.0 / 3);
  }
}
