package io.telegrapher.pmu.io;

import io.telegrapher.storage.input.Batches;
import io.telegrapher.storage.input.TimeColumn;
import java.nio.LongBuffer;

/** Reads a group's times a batch at a time, and leaves the rest of each batch to its layout. */
final class BatchCursor implements FrameCursor {
  private final Batches batches;
  private final Batches.ColumnReader<long[]> times;
  private final Decoder decoder;
  private final long[] micros = new long[Batches.USUAL_ROWS];

  /** Turns the current batch into frames. */
  @FunctionalInterface
  interface Decoder {
    void decode(long[] micros, int rows, Destination destination);

    /** Hands over what it has held back, once the rows have run out. */
    default void finish(Destination destination) {}
  }

  private BatchCursor(Batches batches, Batches.ColumnReader<long[]> times, Decoder decoder) {
    this.batches = batches;
    this.times = times;
    this.decoder = decoder;
  }

  BatchCursor(Batches batches, TimeColumn time, Decoder decoder) {
    this(batches, frameTimes(batches, time), decoder);
  }

  BatchCursor(Batches batches, long[] allMicros, Decoder decoder) {
    this(batches, copying(LongBuffer.wrap(allMicros), batches), decoder);
  }

  /** The times of all rows, as a cursor gives them. */
  static long[] readMicros(Batches batches, TimeColumn time, int rows) {
    long[] all = new long[rows];
    Batches.ColumnReader<long[]> times = frameTimes(batches, time);
    for (int done = 0, size; (size = batches.next(Batches.USUAL_ROWS)) > 0; done += size) {
      times.read(all, done);
    }
    return all;
  }

  @Override
  public int read(int rows, Destination destination) {
    int done = 0;
    for (int size;
        done < rows && (size = batches.next(Math.min(rows - done, micros.length))) > 0;
        done += size) {
      times.read(micros, 0);
      decoder.decode(micros, size, destination);
    }
    if (done < rows) {
      decoder.finish(destination);
    }
    return done;
  }

  private static Batches.ColumnReader<long[]> copying(LongBuffer micros, Batches batches) {
    return (target, offset) -> micros.get(target, offset, batches.size());
  }

  static Batches.ColumnReader<long[]> frameTimes(Batches batches, TimeColumn time) {
    Batches.ColumnReader<long[]> times = batches.times(time);
    return (target, offset) -> {
      times.read(target, offset);
      for (int at = offset, end = offset + batches.size(); at < end; at++) {
        target[at] = target[at] == Batches.NO_TIME ? NO_TIME : target[at];
      }
    };
  }
}
