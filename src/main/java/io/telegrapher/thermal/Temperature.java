package io.telegrapher.thermal;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one window's temperature.
 *
 * @param changeK by the resistance alone, from the first calibration since the line last changed
 * @param r20Ohm the line's resistance referred to 20 C
 */
public record Temperature(
    Status status,
    @Nullable Uncertain conductorC,
    @Nullable Uncertain changeK,
    @Nullable Uncertain r20Ohm,
    ResistanceSlope.@Nullable Source source)
    implements Serializable {
  /** Where a window's temperature comes from, or why it has none. */
  public enum Status {
    OK,
    /** Its own resistance is missing or too uncertain, so this is the weather's prediction. */
    PREDICTED,
    /** There is no weather to fix the level, so only the change is given. */
    LEVEL_UNKNOWN,
    /** The resistance is too uncertain to say anything, and there is no prediction either. */
    LIGHT_LOAD,
    NO_RESISTANCE
  }
}
