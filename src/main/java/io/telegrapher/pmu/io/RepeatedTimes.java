package io.telegrapher.pmu.io;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.pmu.FrameOrdering;
import io.telegrapher.storage.input.Columns;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Deals with a clock so coarse that a terminal's consecutive frames share their time: they are
 * spread out if the study gives their rate, and refused if not.
 */
final class RepeatedTimes {
  /** Of a terminal's first times in a group, so many are judged. */
  private static final int TIMES_JUDGED = 1000;

  /** So few pairs of frames that share a time may just be exports that overlap. */
  private static final int FEWEST_PAIRS = 5;

  private static final long TENTH_MICROS = Micros.SECOND / 10;

  private final PmuSource source;
  private final Columns file;
  private long writtenMicros = FrameCursor.NO_TIME;
  private int repeats;
  private int times;
  private int sharedByTwo;
  private int sharedByMore;
  private int tenthSteps;

  RepeatedTimes(PmuSource source, Columns file) {
    this.source = source;
    this.file = file;
  }

  /** Takes the frames from this one to the last. */
  void resolve(FrameBuffer frames, int first) {
    Optional<Double> rate = source.framesPerSecond();
    if (rate.isPresent()) {
      spread(frames, first, rate.get());
    } else if (times < TIMES_JUDGED) {
      requireDistinct(frames, first);
    }
  }

  private void spread(FrameBuffer frames, int first, double framesPerSecond) {
    long[] micros = frames.micros();
    for (int row = first; row < frames.size(); row++) {
      if (micros[row] != FrameCursor.NO_TIME) {
        repeats = micros[row] == writtenMicros ? repeats + 1 : 0;
        writtenMicros = micros[row];
        micros[row] +=
            Math.round(
                (framesToFirst(writtenMicros, framesPerSecond) + repeats)
                    * Micros.SECOND
                    / framesPerSecond);
      }
    }
  }

  /** At 25 frames a second, every other tenth of a second falls between two frames. */
  private static double framesToFirst(long stamp, double framesPerSecond) {
    if (stamp % TENTH_MICROS != 0 || framesPerSecond != Math.rint(framesPerSecond)) {
      return 0;
    }
    double frames = Math.floorMod(stamp, Micros.SECOND) * framesPerSecond / Micros.SECOND;
    return Math.ceil(frames) - frames;
  }

  /** A clock that stops for a while repeats one time; a coarse one repeats most of them. */
  private void requireDistinct(FrameBuffer frames, int first) {
    long[] micros = frames.micros();
    long example = 0;
    for (int start = first, end; start < frames.size(); start = end) {
      int different = 1;
      for (end = start + 1; end < frames.size() && micros[end] == micros[start]; end++) {
        different += differsFromLast(frames, end) ? 1 : 0;
      }
      times++;
      tenthSteps += start > first && micros[start] - micros[start - 1] == TENTH_MICROS ? 1 : 0;
      if (different > 1 && source.era().contains(micros[start])) {
        sharedByTwo++;
        sharedByMore += different > 2 ? 1 : 0;
        example = micros[start];
      }
    }
    // At 12 frames a second, only every fifth tenth of a second has two.
    int oneIn = 2 * tenthSteps > times ? 8 : 2;
    boolean isCoarse =
        (2 * sharedByMore > times && (times > 1 || example % Micros.MINUTE == 0))
            || (oneIn * sharedByTwo > times && sharedByTwo >= FEWEST_PAIRS);
    if (isCoarse && example != 0) {
      throw file.error(
          "the times are rounded so coarsely that different frames of one terminal share them, as"
              + " at "
              + Micros.toInstant(example)
              + ".",
          "Export the times with milliseconds. If the rows are in order and none is lost, set"
              + " pmu.frames-per-second to spread them out. If they are of several terminals, name"
              + " the column that says which as pmu.columns.terminal.");
    }
  }

  private static boolean differsFromLast(FrameBuffer frames, int row) {
    return IntStream.range(0, frames.channels())
        .anyMatch(
            channel -> {
              double[] magnitudes = frames.magnitudes(channel);
              double[] degrees = frames.degrees(channel);
              return Math.abs(degrees[row] - degrees[row - 1]) > FrameOrdering.SAME_DEGREES
                  || Math.abs(magnitudes[row] - magnitudes[row - 1])
                      > FrameOrdering.SAME_MAGNITUDE * magnitudes[row];
            });
  }
}
