package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.phasor.End;
import java.util.List;

/** The known quantities with which a line's or a transformer's departures go. */
public enum Regressor {
  ONE,
  /** The squared current in A^2: as it is, and lagged as a thin and a thick conductor's heat is. */
  HEATING,
  HEATING_12_MIN,
  HEATING_40_MIN,
  /** The air's change in kelvin since its first report, lagged likewise. */
  AIR_15_MIN,
  AIR_2_HOURS,
  AIR_6_HOURS,
  DAY_COSINE,
  DAY_SINE,
  HALF_DAY_COSINE,
  HALF_DAY_SINE,
  /** With u the decades by which an end's current is below rated: u, u(u-1) and u(u-1)(u-1/2). */
  SENDING_LINEAR,
  SENDING_QUADRATIC,
  SENDING_CUBIC,
  RECEIVING_LINEAR,
  RECEIVING_QUADRATIC,
  RECEIVING_CUBIC,
  /** 1 while an end is open. */
  OPEN_END,
  /** The active current through the line, in amperes. */
  FLOW,
  /** The conductance and the susceptance that the line's own constants leave unexplained. */
  EXCESS_CONDUCTANCE,
  EXCESS_SUSCEPTANCE,
  /** The share of the changes inside windows that is fast; 0 for the windows' means. */
  SWING,
  /** The part of {@link #HEATING} that the changes inside windows may follow. */
  SWING_HEATING,
  /** The errors of a neighbour's current, in amperes, and of its voltage, as a share. */
  NEIGHBOUR_CURRENT_SD,
  NEIGHBOUR_VOLTAGE_SD,

  /** A neighbour's causes of one sequence. They are complex, and stand at {@link #NEIGHBOUR_AT}. */
  NEIGHBOUR_ZERO,
  NEIGHBOUR_POSITIVE,
  NEIGHBOUR_NEGATIVE;

  /** In an array of their values, a neighbour's causes follow all the others. */
  public static final int NEIGHBOUR_AT = values().length;

  static final List<Regressor> NEIGHBOUR_SEQUENCES =
      List.of(NEIGHBOUR_ZERO, NEIGHBOUR_POSITIVE, NEIGHBOUR_NEGATIVE);

  public static final List<Regressor> HEAT = List.of(HEATING, HEATING_12_MIN, HEATING_40_MIN);
  static final List<Regressor> DAILY =
      List.of(DAY_COSINE, DAY_SINE, HALF_DAY_COSINE, HALF_DAY_SINE);

  public static List<Regressor> ctCurve(End end) {
    return end == End.SENDING
        ? List.of(SENDING_LINEAR, SENDING_QUADRATIC, SENDING_CUBIC)
        : List.of(RECEIVING_LINEAR, RECEIVING_QUADRATIC, RECEIVING_CUBIC);
  }

  /** Its place in an array of their values. */
  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }

  boolean isOfNeighbour() {
    return compareTo(NEIGHBOUR_ZERO) >= 0;
  }

  boolean isAir() {
    return this == AIR_15_MIN || this == AIR_2_HOURS || this == AIR_6_HOURS;
  }
}
