package io.telegrapher.weather.io;

import io.telegrapher.storage.input.Names;
import java.util.EnumSet;

/** A unit of a weather file, with its spellings as {@link Names#squeezed} leaves them. */
enum WeatherUnit {
  CELSIUS("C", 1, 0, "c oc degc degreec degreesc celsius degreecelsius degreescelsius"),
  FAHRENHEIT("F", 5.0 / 9, -32, "f of degf degreef degreesf fahrenheit degreesfahrenheit"),
  KELVIN("K", 1, -273.15, "k degk kelvin"),
  M_PER_S("m/s", 1, 0, "ms ms1 mps msec meterssecond metressecond meterspersecond"),
  KM_PER_H("km/h", 1 / 3.6, 0, "kmh kmh1 kph kmph kmhr"),
  MPH("mph", 0.44704, 0, "mph mih mileshour milesperhour"),
  KNOTS("kn", 1852.0 / 3600, 0, "kn kt kts knot knots"),
  FT_PER_S("ft/s", 0.3048, 0, "fts fps ftsec"),
  DEGREES("deg", 1, 0, "deg degree degrees"),
  W_PER_M2("W/m2", 1, 0, "wm2"),
  KW_PER_M2("kW/m2", 1000, 0, "kwm2"),
  J_PER_M2("J/m2", 1, 0, "jm2"),
  KJ_PER_M2("kJ/m2", 1e3, 0, "kjm2"),
  MJ_PER_M2("MJ/m2", 1e6, 0, "mjm2"),
  J_PER_CM2("J/cm2", 1e4, 0, "jcm2"),
  KWH_PER_M2("kWh/m2", 3.6e6, 0, "kwhm2"),
  WH_PER_M2("Wh/m2", 3600, 0, "whm2");

  final String symbol;
  private final double scale;
  private final double offset;
  private final String spellings;

  WeatherUnit(String symbol, double scale, double offset, String spellings) {
    this.symbol = symbol;
    this.scale = scale;
    this.offset = offset;
    this.spellings = spellings;
  }

  boolean isSpelled(String text) {
    return (" " + spellings + " ").contains(" " + Names.squeezed(text) + " ");
  }

  /** Whether it is of the sun's energy over some time, and not of its power. */
  boolean isEnergy() {
    return EnumSet.range(J_PER_M2, WH_PER_M2).contains(this);
  }

  /** In Celsius, metres a second, degrees, or watts or joules a square metre. */
  double standard(double value) {
    return scale * (value + offset);
  }
}
