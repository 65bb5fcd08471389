package io.telegrapher.estimate;

import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FlagRuns;
import io.telegrapher.phasor.TimeRange;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Something about a line's measurements that someone should know or mend.
 *
 * @param end with {@code channel}, where it is, if that can be told
 * @param message what was seen and what would help, in sentences
 */
public record Finding(
    Kind kind,
    @Nullable End end,
    @Nullable String channel,
    long firstMicros,
    long lastMicros,
    @Nullable Double size,
    @Nullable String unit,
    String message)
    implements Serializable {
  /** What it concerns. */
  public enum Kind {
    CLOCK,
    TIME_SHIFT,
    VT,
    CT,
    CORONA,
    TAP,
    COUPLING,
    SETUP
  }

  public TimeRange range() {
    return new TimeRange(firstMicros, lastMicros + 1);
  }

  /** This finding up to the end of a later one like it, with the size that is further from zero. */
  public Finding continuedBy(Finding later) {
    return new Finding(
        kind,
        end,
        channel,
        firstMicros,
        later.lastMicros,
        FlagRuns.larger(size, later.size),
        unit,
        message);
  }
}
