package io.telegrapher.pmu.setup;

import io.telegrapher.math.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * Something that would spoil a line's constants.
 *
 * @param terminal where it is, if that can be told
 * @param cause what was seen, as a sentence
 * @param remedy what to do about it, as a sentence
 */
public record SetupProblem(Kind kind, @Nullable String terminal, String cause, String remedy) {
  public SetupProblem(Kind kind, String cause, String remedy) {
    this(kind, null, cause, remedy);
  }

  public enum Kind {
    /** Voltages or angles are not in the unit that the study implies. */
    UNITS,
    /** A particular polarity, phase order or ratio explains what is seen. */
    WIRING,
    /** Other signs in a sum of currents explain it. */
    SIGNS,
    /** The two terminals are not the ends of one line. */
    UNRELATED,
    /** Something is odd, but the sample does not show what. */
    DOUBT
  }

  /** A number to three digits, for a sentence. */
  static String rounded(double number) {
    return Double.isFinite(number) ? Decimals.text(number, 3) : "nothing";
  }

  /** A terminal's key as a remedy names it. */
  public static String key(String terminal, String name) {
    return "terminals." + terminal + "." + name;
  }
}
