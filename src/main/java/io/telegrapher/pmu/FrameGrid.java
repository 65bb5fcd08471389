package io.telegrapher.pmu;

import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.Arrays;
import java.util.LongSummaryStatistics;

/** The instants at which a PMU reports, worked out from time stamps that may be rounded. */
public final class FrameGrid {
  /** How early a stamp may be. It is under half of the shortest frame period, 1/240 s. */
  public static final long SLACK_MICROS = 2 * Micros.MILLISECOND;

  private static final int[] FRAMES_PER_SECOND = {
    1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 24, 25, 30, 40, 48, 50, 60, 100, 120, 200, 240
  };

  /** Of a rate; under half the 4% between the nearest listed rates, 24 and 25 or 48 and 50. */
  private static final double RATE_TOLERANCE = 0.018;

  /** A step this far from the usual one is a gap. Our choice: under half a frame. */
  private static final double UNEVEN_SHARE = 0.4;

  private static final int STEPS_SAMPLED = 2000;

  private FrameGrid() {}

  /** The usual step between sorted times, or 0 if they show none. */
  static double periodMicros(long[] micros, int rows) {
    double[] steps = new double[Math.min(rows, STEPS_SAMPLED)];
    int count = 0;
    LongSummaryStatistics all = new LongSummaryStatistics();
    for (int row = 1; row < rows && count < steps.length; row++) {
      long step = micros[row] - micros[row - 1];
      if (step > SLACK_MICROS) {
        steps[count++] = (double) step;
        all.accept(step);
      }
    }
    if (count == 0 || all.getMax() - all.getMin() < UNEVEN_SHARE * all.getMin()) {
      return all.getAverage();
    }
    double median = Quantiles.lower(0.5, Arrays.copyOf(steps, count));
    // Rounded stamps step unevenly, as 33, 34, 33 ms do; their mean is the true period.
    return Arrays.stream(steps, 0, count)
        .filter(step -> Math.abs(step - median) < UNEVEN_SHARE * median)
        .average()
        .orElse(0);
  }

  /**
   * Whether frames that have none at an instant should have one near it, at their own rate.
   *
   * @param next their first row after the instant
   */
  static boolean isGap(FrameBuffer frames, int next, double periodMicros, long instant) {
    boolean hasEarlier = next > 0;
    boolean hasLater = next < frames.size();
    long earlier = hasEarlier ? frames.micros()[next - 1] : instant;
    long later = hasLater ? frames.micros()[next] : instant;
    return later - earlier >= (hasEarlier && hasLater ? 1.5 : 0.99) * periodMicros;
  }

  /** Moves each sorted time to its frame's instant, if one is near, and never out of the range. */
  static void snap(long[] micros, int rows, TimeRange range) {
    double rate = standardRate(periodMicros(micros, rows));
    double periodMicros = Micros.SECOND / Math.max(1, rate);
    double reachMicros = rate > 0 ? Math.min(0.4 * periodMicros, 20_000) : SLACK_MICROS;
    double framesPerMicro = 1 / periodMicros;
    long start = Math.floorDiv(range.startMicros(), Micros.SECOND) * Micros.SECOND;
    for (int row = 0; row < rows; row++) {
      double offset = (double) (micros[row] - start);
      double nearest = Math.rint(offset * framesPerMicro) * periodMicros;
      long snapped = start + (long) (nearest + 0.5);
      if (Math.abs(nearest - offset) <= reachMicros && snapped < range.endMicros()) {
        micros[row] = snapped;
      }
      micros[row] = Math.max(micros[row], range.startMicros());
    }
  }

  private static int standardRate(double periodMicros) {
    return Arrays.stream(FRAMES_PER_SECOND)
        .filter(rate -> Math.abs(rate * periodMicros / Micros.SECOND - 1) < RATE_TOLERANCE)
        .findFirst()
        .orElse(0);
  }
}
