package io.telegrapher.simulate.compare.thermal;

/** What the study tells {@code thermal}, besides a line's voltage and length. */
public enum Knowledge {
  /** The station's air temperature. */
  AIR,
  /** That, and the conductor's resistance. */
  RESISTANCE,
  /** Those, the station's wind and sun, the wire and the line's place. */
  ALL
}
