package io.telegrapher.thermal;

import java.util.List;

/**
 * The unknowns of the temperature model. Each is a constant, a first-order process, or a constant
 * that every calibration draws anew. docs/thermal.md has them in a table.
 */
enum Effect {
  // Of the conductor's temperature above the station's air.
  STATION_OFFSET(Memory.LASTING),
  LOCAL_AIR(6),
  UNREPORTED_AIR(Memory.NONE),
  HEAT_FACTOR(Memory.LASTING),
  SMALL_LOAD_CHANGE(Memory.LASTING),
  SHELTER(Memory.LASTING),
  THERMAL_LAG(Memory.LASTING),
  STEP_TIMING(Memory.NONE),
  WIND_HOURS(3),
  WIND_DAYS(24),
  WIND_SEASON(Memory.SEASON),
  SUN_FACTOR(Memory.SEASON),
  EARLIER_NOON(Memory.SEASON),
  LONGER_DAY(Memory.SEASON),
  CLOUD(6),

  // Of the line's resistance.
  R20(Memory.LASTING),
  /** A random walk from zero, as a process that would take centuries to settle. */
  AGEING(Memory.CENTURY),
  SLOPE(Memory.LASTING),

  // Of what every calibration gets wrong alike.
  SHARED_LEVEL(Memory.LASTING),
  SHARED_VT_RATIO(Memory.LASTING),
  SHARED_CT_LINEAR(Memory.LASTING),
  SHARED_CT_QUADRATIC(Memory.LASTING),

  // Of what each gets wrong by itself.
  OWN_LEVEL(Memory.LASTING),
  /** Zero, until the resistance falls further than any cooling can explain. */
  STEP(Memory.LASTING),
  OWN_VT_RATIO(Memory.LASTING),
  OWN_VT_PHASE(Memory.LASTING),
  OWN_CT_LINEAR(Memory.LASTING),
  VT_AIR_2_HOURS(Memory.LASTING),
  VT_AIR_6_HOURS(Memory.LASTING),
  VT_DAY_COSINE(Memory.LASTING),
  VT_DAY_SINE(Memory.LASTING),

  // Of what no calibration follows.
  VT_DRIFT(48),
  OTHER_ERROR(3),
  SCATTER(Memory.NONE);

  static final List<Effect> ALL = List.of(values());

  /** The time in which it forgets 63% of itself. */
  final double memoryHours;

  Effect(double memoryHours) {
    this.memoryHours = memoryHours;
  }

  /** Its place among the states. */
  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }

  boolean isOfTemperature() {
    return compareTo(R20) < 0;
  }

  boolean endsWithItsCalibration() {
    return compareTo(OWN_LEVEL) >= 0 && compareTo(VT_DRIFT) < 0;
  }

  /** In hours. */
  private static final class Memory {
    static final double NONE = 0;
    static final double SEASON = 90 * 24;
    static final double CENTURY = 100 * 8766;
    static final double LASTING = Double.POSITIVE_INFINITY;
  }
}
