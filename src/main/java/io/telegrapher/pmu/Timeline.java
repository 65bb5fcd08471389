package io.telegrapher.pmu;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;

/**
 * The rows that an archive holds under one name, as one frame for each instant, in time order.
 *
 * @param duplicateMicros the instant of each row that was merged into another
 */
public record Timeline(FrameBuffer frames, List<Long> duplicateMicros) {

  /** May change and keep the given buffer. */
  public static Timeline of(FrameBuffer rows, TimeRange range) {
    List<Long> duplicates = new ArrayList<>();
    return new Timeline(FrameOrdering.of(rows, range, duplicates::add), duplicates);
  }

  /** For rows of any times. */
  public static Timeline of(FrameBuffer rows) {
    if (rows.size() == 0) {
      return new Timeline(rows, List.of());
    }
    LongSummaryStatistics times = Arrays.stream(rows.micros(), 0, rows.size()).summaryStatistics();
    return of(rows, new TimeRange(times.getMin(), times.getMax()).widened(Micros.SECOND));
  }

  /** A copy, for one of several users that may each change the frames. */
  public Timeline copy() {
    FrameBuffer copy = new FrameBuffer(frames.conductors());
    copy.append(frames, 0, frames.size());
    return new Timeline(copy, duplicateMicros);
  }
}
