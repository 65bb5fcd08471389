package io.telegrapher.phasor;

import java.util.List;

/** What screening left of ten minutes of a line, or of less where windows are shorter. */
public record Slot(TimeRange range, FrameCounts counts, List<Segment> segments) {
  public static List<Segment> segments(List<Slot> slots) {
    return slots.stream().flatMap(slot -> slot.segments().stream()).toList();
  }
}
