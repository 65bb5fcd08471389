package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.phasor.End;
import java.util.List;

/** The ways in which a line or its instruments depart, for a while, from their constants. */
public enum Perturbation {
  /** Ohms and siemens of the whole line, spread evenly. */
  RESISTANCE,
  REACTANCE,
  CONDUCTANCE,
  SUSCEPTANCE,
  /** The receiving end's gain over the sending end's, as a share and in radians. */
  VT_RATIO,
  VT_PHASE,
  CT_RATIO,
  CT_PHASE,
  /** The radians by which all of the receiving end's phasors lead. */
  CLOCK,
  /** One end's CTs alone. */
  SENDING_CT_RATIO,
  SENDING_CT_PHASE,
  RECEIVING_CT_RATIO,
  RECEIVING_CT_PHASE,
  /** Siemens on the voltage of the balance's own sequence; all others act through the positive. */
  OWN_CONDUCTANCE,
  OWN_SUSCEPTANCE,
  /** Siemens at the tap. */
  TAP_CONDUCTANCE,
  TAP_SUSCEPTANCE,
  /** The change of those two as the tap moves toward the receiving end by the line's length. */
  TAP_CONDUCTANCE_SHIFT,
  TAP_SUSCEPTANCE_SHIFT,
  /** Ohms and siemens between the line and a neighbour, whose currents and voltages they act on. */
  MUTUAL_RESISTANCE,
  MUTUAL_REACTANCE,
  MUTUAL_CONDUCTANCE,
  MUTUAL_SUSCEPTANCE;

  /** Its place in this order. */
  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }

  boolean isOnOwnSequence() {
    return this == OWN_CONDUCTANCE || this == OWN_SUSCEPTANCE;
  }

  /** The ratio and the phase of one end's CTs. */
  public static List<Perturbation> ofCts(End end) {
    return end == End.SENDING
        ? List.of(SENDING_CT_RATIO, SENDING_CT_PHASE)
        : List.of(RECEIVING_CT_RATIO, RECEIVING_CT_PHASE);
  }
}
