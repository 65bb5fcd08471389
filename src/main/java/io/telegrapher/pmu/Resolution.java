package io.telegrapher.pmu;

import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.FrameBuffer;
import java.util.Arrays;
import java.util.List;

/** The steps in which magnitudes move where they are rounded, or held within a deadband. */
final class Resolution {
  /** Of a value. Our choice: twice the widest deadband that we expect of a historian. */
  private static final double COARSEST_SHARE = 0.01;

  /** Our choice: twice the step that we expect of 16-bit currents. */
  private static final double COARSEST_AMPERES = 1;

  /** Our choice: fewer repeats may be chance. */
  private static final int FEWEST_REPEATS = 3;

  /**
   * No move is less than a step, but frames taken far apart may hold two that cancel. Our choice.
   */
  private static final double SHARE_OF_SMALLER_MOVES = 0.25;

  private Resolution() {}

  /** The most by which rounding or a deadband can keep a channel's value from following. */
  static double coarsest(FrameBuffer frames, int channel, int row) {
    return Math.max(
        COARSEST_SHARE * frames.magnitudes(channel)[row],
        channel < frames.conductors() ? 0 : COARSEST_AMPERES);
  }

  /** The largest step of any terminal's voltages, and of its currents; 0 where there is none. */
  static double[] steps(List<FrameBuffer> terminals, int[] rows) {
    double[] steps = new double[2];
    for (FrameBuffer frames : terminals) {
      for (int channel = 0; channel < frames.channels(); channel++) {
        int kind = channel / frames.conductors();
        steps[kind] = Math.max(steps[kind], step(frames, channel, rows));
      }
    }
    return steps;
  }

  /** Of the magnitude, or of the whole phasor. */
  private static double step(FrameBuffer frames, int channel, int[] rows) {
    double[] magnitudes = frames.magnitudes(channel);
    if (repeats(magnitudes, rows) < FEWEST_REPEATS) {
      return 0;
    }
    double[] degrees = frames.degrees(channel);
    double[] moves = new double[rows.length - 1];
    Arrays.setAll(moves, i -> Math.abs(magnitudes[rows[i + 1]] - magnitudes[rows[i]]));
    double coarsest = coarsest(frames, channel, rows[rows.length / 2]);
    double step = step(moves, coarsest);
    if (step == 0) {
      return 0;
    }
    for (int i = 0; i < moves.length; i++) {
      double across = magnitudes[rows[i]] * Math.toRadians(degrees[rows[i + 1]] - degrees[rows[i]]);
      moves[i] = Math.sqrt(moves[i] * moves[i] + across * across);
    }
    return Math.max(step, step(moves, coarsest));
  }

  private static int repeats(double[] magnitudes, int[] rows) {
    int repeats = 0;
    double last = Double.NaN;
    for (int row : rows) {
      if (magnitudes[row] == last) {
        repeats++;
      }
      last = magnitudes[row];
    }
    return repeats;
  }

  private static double step(double[] moves, double coarsest) {
    double[] small = new double[moves.length];
    int count = 0;
    int repeats = 0;
    for (double move : moves) {
      if (move == 0) {
        repeats++;
      } else if (move <= coarsest) {
        small[count++] = move;
      }
    }
    return repeats < FEWEST_REPEATS || count == 0
        ? 0
        : Quantiles.lower(SHARE_OF_SMALLER_MOVES, Arrays.copyOf(small, count));
  }
}
