package io.telegrapher.pmu.io;

import io.telegrapher.phasor.TimeRange;
import java.util.List;
import java.util.Optional;

/** Rows of a PMU file that can be read without the others: a Parquet row group, or a whole CSV. */
public interface FrameGroup {

  /** A range that holds every row's time, if that is known without reading the rows. */
  Optional<TimeRange> span();

  /**
   * What else is known without reading, if every row is one frame of each of the same terminals.
   */
  Optional<Outline> outline();

  /** Whether a frame's signals may lie far apart, so that it comes only once all are read. */
  boolean isScattered();

  /** A new cursor at the first row. */
  FrameCursor open();

  /** A group in which every row is one frame of each terminal named. */
  interface Outline {
    int rows();

    List<String> terminals();

    /** Reads the time column alone: the times that a cursor would give, row by row. */
    long[] readMicros();

    /** A new cursor that copies what {@link #readMicros} gave, and does not decode it again. */
    FrameCursor open(long[] micros);
  }
}
