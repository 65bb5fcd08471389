package io.telegrapher.weather.io;

import java.util.EnumSet;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a column of weather may hold, with the bounds of the possible in the standard unit. */
enum WeatherVariable {
  AIR("air_c", "air-unit", WeatherUnit.CELSIUS, WeatherUnit.KELVIN, -90, 60),
  WIND("wind_m_s", "wind-unit", WeatherUnit.M_PER_S, WeatherUnit.FT_PER_S, 0, 90),
  EASTWARD_WIND("wind_east_m_s", "wind-unit", WeatherUnit.M_PER_S, WeatherUnit.FT_PER_S, -90, 90),
  NORTHWARD_WIND("wind_north_m_s", "wind-unit", WeatherUnit.M_PER_S, WeatherUnit.FT_PER_S, -90, 90),
  DIRECTION("wind_deg", null, WeatherUnit.DEGREES, WeatherUnit.DEGREES, 0, 360),
  /** A pyranometer reads a few watts below zero at night. */
  SUN("solar_w_m2", "solar-unit", WeatherUnit.W_PER_M2, WeatherUnit.WH_PER_M2, -50, 2000);

  final String column;
  final @Nullable String unitKey;
  final WeatherUnit standardUnit;
  private final WeatherUnit lastUnit;
  private final double least;
  private final double most;

  WeatherVariable(
      String column,
      @Nullable String unitKey,
      WeatherUnit standardUnit,
      WeatherUnit lastUnit,
      double least,
      double most) {
    this.column = column;
    this.unitKey = unitKey;
    this.standardUnit = standardUnit;
    this.lastUnit = lastUnit;
    this.least = least;
    this.most = most;
  }

  Optional<WeatherUnit> unitSpelled(String text) {
    return units().filter(unit -> unit.isSpelled(text)).findFirst();
  }

  /** For a message. */
  String unitSymbols() {
    return units().map(unit -> unit.symbol).collect(Collectors.joining(", "));
  }

  boolean isPossible(double value) {
    return least <= value && value <= most;
  }

  private Stream<WeatherUnit> units() {
    return EnumSet.range(standardUnit, lastUnit).stream();
  }
}
