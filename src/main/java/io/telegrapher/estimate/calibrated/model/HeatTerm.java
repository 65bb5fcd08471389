package io.telegrapher.estimate.calibrated.model;

/** The regular parts of a conductor's change of resistance; the weather's part is left over. */
public enum HeatTerm {
  /** A constant, which lets the other terms add up to zero over a period. */
  LEVEL,
  /** The squared current, as a share of the period's mean. */
  LOAD,
  /** The same of the minutes before, since a conductor takes time to heat. */
  EARLIER_LOAD,
  DAY_COSINE,
  DAY_SINE,
  /** What changes of load inside a window see besides, because heat follows them in part. */
  INSIDE_WINDOW;

  /** Its place in this order. */
  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }
}
