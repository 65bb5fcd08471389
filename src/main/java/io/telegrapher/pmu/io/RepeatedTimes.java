package io.telegrapher.pmu.io;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.input.Columns;
import java.util.Optional;

/**
 * Deals with a clock so coarse that a terminal's consecutive frames share their time: they are
 * spread out if the study gives their rate, and refused if not.
 */
final class RepeatedTimes {
  /** Two frames with one time may just be exports that overlap. */
  private static final int FEWEST_SHARING = 3;

  private final PmuSource source;
  private final Columns file;
  private boolean isChecked;
  private long writtenMicros = FrameCursor.NO_TIME;
  private int repeats;

  RepeatedTimes(PmuSource source, Columns file) {
    this.source = source;
    this.file = file;
  }

  /** Takes the frames from this one to the last. */
  void resolve(FrameBuffer frames, int first) {
    Optional<Double> rate = source.framesPerSecond();
    if (rate.isPresent()) {
      spread(frames, first, rate.get());
    } else if (!isChecked) {
      isChecked = true;
      requireDistinct(frames, first);
    }
  }

  private void spread(FrameBuffer frames, int first, double framesPerSecond) {
    long[] micros = frames.micros();
    for (int row = first; row < frames.size(); row++) {
      if (micros[row] != FrameCursor.NO_TIME) {
        repeats = micros[row] == writtenMicros ? repeats + 1 : 0;
        writtenMicros = micros[row];
        micros[row] += Math.round((double) (repeats * Micros.SECOND) / framesPerSecond);
      }
    }
  }

  /** A clock that stops for a while repeats one time; a coarse one repeats most of them. */
  private void requireDistinct(FrameBuffer frames, int first) {
    long[] micros = frames.micros();
    int times = 0;
    int sharedTimes = 0;
    long example = 0;
    for (int start = first, end; start < frames.size(); start = end) {
      int different = 1;
      for (end = start + 1; end < frames.size() && micros[end] == micros[start]; end++) {
        different += differsFromLast(frames, end) ? 1 : 0;
      }
      times++;
      if (different >= FEWEST_SHARING && source.era().contains(micros[start])) {
        sharedTimes++;
        example = micros[start];
      }
    }
    if (2 * sharedTimes > times && (times > 1 || example % Micros.MINUTE == 0)) {
      throw file.error(
          "the times are rounded so coarsely that different frames of one terminal share them, as"
              + " at "
              + Micros.toInstant(example)
              + ".",
          "Export the times with milliseconds. If the rows are in order and none is lost, set"
              + " pmu.frames-per-second to spread them out.");
    }
  }

  /** By the first voltage, or by the first current where there is none. */
  private static boolean differsFromLast(FrameBuffer frames, int row) {
    int channel = Double.isNaN(frames.magnitudes(0)[row]) ? frames.conductors() : 0;
    return Math.abs(frames.degrees(channel)[row] - frames.degrees(channel)[row - 1])
            + Math.abs(frames.magnitudes(channel)[row] - frames.magnitudes(channel)[row - 1])
        > 0;
  }
}
