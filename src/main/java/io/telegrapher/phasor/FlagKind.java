package io.telegrapher.phasor;

/** Why frames were kept out of the fit. */
public enum FlagKind {
  /** One end has no frame, or a value is absent, zero or a placeholder. */
  MISSING,
  /** The PMU's own status word disowns the frame; the score is the word. */
  STAT,
  /** A channel repeats its last value while the others move on. */
  STALE,
  /** The frame does not obey the line's equations; the score is in standard deviations. */
  RESIDUAL,
  /** Two rows give different values for one terminal and instant. */
  CONFLICT,
  /** The time stamp is far outside the archive's era, as when a clock resets to 1970. */
  BAD_TIME,
  /** No current flows at either end, or none at one while the other carries load. */
  OUT_OF_SERVICE,
  /** The ends' clocks disagree; the score is the offset in microseconds. */
  CLOCK_OFFSET,
  /** A channel has the opposite sign. */
  REVERSED_POLARITY,
  /** Two or three phases have changed places at one end. */
  SWAPPED_PHASES,
  /** A channel's ratio is off for a while; the score is in percent. */
  RATIO_STEP,
  /** The frame passed screening, but its line was set aside. */
  SET_ASIDE
}
