package io.telegrapher.lake.pmu;

import io.telegrapher.phasor.Micros;

/** Spreads out a terminal's consecutive frames to which a coarse clock gave the same time. */
final class RepeatedTimes {
  private final double framesPerSecond;
  private long writtenMicros = FrameCursor.NO_TIME;
  private int repeats;

  RepeatedTimes(double framesPerSecond) {
    this.framesPerSecond = framesPerSecond;
  }

  void spread(long[] micros, int first, int end) {
    for (int row = first; row < end; row++) {
      if (micros[row] != FrameCursor.NO_TIME) {
        repeats = micros[row] == writtenMicros ? repeats + 1 : 0;
        writtenMicros = micros[row];
        micros[row] += Math.round(repeats * Micros.SECOND / framesPerSecond);
      }
    }
  }
}
