package io.telegrapher.phasor;

import java.io.Serializable;

/** From one instant up to, but without, another, in microseconds since the UTC epoch. */
public record TimeRange(long startMicros, long endMicros) implements Serializable {
  /** Short of the limits of a long, so that it can be shifted and its length taken. */
  public static final TimeRange ALWAYS = new TimeRange(Long.MIN_VALUE / 4, Long.MAX_VALUE / 4);

  /** The range of this length that holds the instant, counting such ranges from the epoch. */
  public static TimeRange aligned(long micros, long lengthMicros) {
    long start = Math.floorDiv(micros, lengthMicros) * lengthMicros;
    return new TimeRange(start, start + lengthMicros);
  }

  public long lengthMicros() {
    return endMicros - startMicros;
  }

  public boolean isEmpty() {
    return endMicros <= startMicros;
  }

  public boolean contains(long micros) {
    return startMicros <= micros && micros < endMicros;
  }

  public boolean encloses(TimeRange other) {
    return startMicros <= other.startMicros && other.endMicros <= endMicros;
  }

  public boolean overlaps(TimeRange other) {
    return !intersection(other).isEmpty();
  }

  public TimeRange intersection(TimeRange other) {
    return new TimeRange(
        Math.max(startMicros, other.startMicros), Math.min(endMicros, other.endMicros));
  }

  /** The shortest range that encloses both. */
  public TimeRange hull(TimeRange other) {
    return new TimeRange(
        Math.min(startMicros, other.startMicros), Math.max(endMicros, other.endMicros));
  }

  public TimeRange widened(long marginMicros) {
    return new TimeRange(startMicros - marginMicros, endMicros + marginMicros);
  }

  public TimeRange shifted(long micros) {
    return new TimeRange(startMicros + micros, endMicros + micros);
  }
}
