package io.telegrapher.estimate.calibrated.model;

/** The groups of a fit's unknowns, in their order. */
public enum Block {
  /** The real part of Zo; like the next three, positive sequence, zero sequence and asymmetries. */
  RESISTANCE,
  REACTANCE,
  /** The real part of Ye, which a long line has even with perfect insulation. */
  CONDUCTANCE,
  SUSCEPTANCE,
  /** The real and the imaginary part of each entry of K, in sequence terms. */
  SKEW,
  /** The logarithm of each channel's reading over the true magnitude. */
  RATIO,
  /** The radians by which each channel's reading leads. */
  PHASE,
  /** The radians by which all the receiving end's readings lead besides. */
  CLOCK,
  /** The ohms that go with each {@link HeatTerm}. */
  HEAT;

  /** Its place in this order. */
  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }
}
