package io.telegrapher.weather.io;

import static io.telegrapher.weather.io.WeatherUnit.CELSIUS;
import static io.telegrapher.weather.io.WeatherUnit.DEGREES;
import static io.telegrapher.weather.io.WeatherUnit.FAHRENHEIT;
import static io.telegrapher.weather.io.WeatherUnit.J_PER_CM2;
import static io.telegrapher.weather.io.WeatherUnit.J_PER_M2;
import static io.telegrapher.weather.io.WeatherUnit.KELVIN;
import static io.telegrapher.weather.io.WeatherUnit.KM_PER_H;
import static io.telegrapher.weather.io.WeatherUnit.KNOTS;
import static io.telegrapher.weather.io.WeatherUnit.MPH;
import static io.telegrapher.weather.io.WeatherUnit.M_PER_S;
import static io.telegrapher.weather.io.WeatherUnit.W_PER_M2;
import static io.telegrapher.weather.io.WeatherVariable.AIR;
import static io.telegrapher.weather.io.WeatherVariable.DIRECTION;
import static io.telegrapher.weather.io.WeatherVariable.EASTWARD_WIND;
import static io.telegrapher.weather.io.WeatherVariable.NORTHWARD_WIND;
import static io.telegrapher.weather.io.WeatherVariable.SUN;
import static io.telegrapher.weather.io.WeatherVariable.WIND;

import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.input.Columns;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The conventions of a weather service's files; docs/weather.md has them in a table.
 *
 * @param marks sets of columns, any of which tells a file of this service
 * @param times the names that its column of times may have, besides the usual ones
 * @param known its columns, those of one variable in the order of preference
 */
record Publisher(
    String name,
    List<List<String>> marks,
    List<String> times,
    List<Known> known,
    Set<Trait> traits) {
  /** What sets some services' files apart. */
  enum Trait {
    ALWAYS_UTC,
    /** A file may hold wind or sun alone. */
    SPLITS_VARIABLES,
    /** It has no quality control, so an impossible value is a sensor's fault and is passed over. */
    RAW
  }

  /**
   * A column's meaning.
   *
   * @param unit unless the heading or the study states one
   * @param spanMicros the time up to the stamp of which it is the mean or the sum
   */
  record Known(String name, WeatherVariable variable, WeatherUnit unit, long spanMicros) {
    /** As a span: the time from one row to the next. */
    static final long STEP = -1;

    Known(String name, WeatherVariable variable, WeatherUnit unit) {
      this(name, variable, unit, 0);
    }
  }

  /** Its names may also end in another unit, as {@code air_f} and {@code wind_km_h} do. */
  static final Publisher STANDARD =
      new Publisher(
          "the standard layout",
          List.of(),
          List.of(),
          List.of(
              new Known("air", AIR, CELSIUS),
              new Known("Dry-bulb", AIR, CELSIUS),
              new Known("Temperature", AIR, CELSIUS),
              new Known("Air Temperature", AIR, CELSIUS),
              new Known("Air Temp", AIR, CELSIUS),
              new Known("Temp", AIR, CELSIUS),
              new Known("Wspd", WIND, M_PER_S),
              new Known("Wind Speed", WIND, M_PER_S),
              new Known("wind", WIND, M_PER_S),
              new Known("wind_east", EASTWARD_WIND, M_PER_S),
              new Known("wind_north", NORTHWARD_WIND, M_PER_S),
              new Known("Wdir", DIRECTION, DEGREES),
              new Known("Wind Direction", DIRECTION, DEGREES),
              new Known("GHI", SUN, W_PER_M2),
              new Known("solar", SUN, W_PER_M2)),
          Set.of());

  static final Publisher TMY3 =
      new Publisher(
          "TMY3",
          List.of(List.of("Dry-bulb source")),
          List.of(),
          List.of(new Known("GHI", SUN, W_PER_M2, Micros.HOUR)),
          Set.of());

  static final Publisher OPEN_METEO =
      new Publisher(
          "Open-Meteo",
          anyOf("temperature_2m", "wind_speed_10m", "windspeed_10m", "shortwave_radiation"),
          List.of(),
          List.of(
              new Known("temperature_2m", AIR, CELSIUS),
              new Known("wind_speed_10m", WIND, KM_PER_H),
              new Known("windspeed_10m", WIND, KM_PER_H),
              new Known("wind_direction_10m", DIRECTION, DEGREES),
              new Known("shortwave_radiation", SUN, W_PER_M2, Known.STEP),
              new Known("shortwave_radiation_instant", SUN, W_PER_M2)),
          Set.of(Trait.SPLITS_VARIABLES));

  static final Publisher ERA5 =
      new Publisher(
          "ERA5",
          anyOf("t2m", "2t", "u10", "10u", "ssrd"),
          List.of("valid_time"),
          List.of(
              new Known("t2m", AIR, KELVIN),
              new Known("2t", AIR, KELVIN),
              new Known("u10", EASTWARD_WIND, M_PER_S),
              new Known("10u", EASTWARD_WIND, M_PER_S),
              new Known("v10", NORTHWARD_WIND, M_PER_S),
              new Known("10v", NORTHWARD_WIND, M_PER_S),
              new Known("ssrd", SUN, J_PER_M2, Micros.HOUR)),
          Set.of(Trait.ALWAYS_UTC, Trait.SPLITS_VARIABLES));

  /** Its cells hold several fields; see {@link IsdCell}. */
  static final Publisher ISD =
      new Publisher(
          "NOAA ISD",
          List.of(List.of("STATION", "DATE", "TMP"), List.of("WND", "TMP")),
          List.of("DATE"),
          List.of(
              new Known("TMP", AIR, CELSIUS),
              new Known("WND", WIND, M_PER_S),
              new Known("WND", DIRECTION, DEGREES)),
          Set.of(Trait.ALWAYS_UTC));

  static final Publisher ASOS =
      new Publisher(
          "ASOS",
          anyOf("tmpf", "tmpc"),
          List.of("valid"),
          List.of(
              new Known("tmpf", AIR, FAHRENHEIT),
              new Known("tmpc", AIR, CELSIUS),
              new Known("sknt", WIND, KNOTS),
              new Known("sped", WIND, MPH),
              new Known("drct", DIRECTION, DEGREES)),
          Set.of(Trait.RAW));

  static final Publisher DWD =
      new Publisher(
          "DWD",
          anyOf("MESS_DATUM"),
          List.of("MESS_DATUM"),
          List.of(
              new Known("TT_TU", AIR, CELSIUS),
              new Known("TT_10", AIR, CELSIUS),
              new Known("TT_STD", AIR, CELSIUS),
              new Known("TT", AIR, CELSIUS),
              new Known("F", WIND, M_PER_S),
              new Known("FF_10", WIND, M_PER_S),
              new Known("FF", WIND, M_PER_S),
              new Known("D", DIRECTION, DEGREES),
              new Known("DD_10", DIRECTION, DEGREES),
              new Known("DD", DIRECTION, DEGREES),
              new Known("FG_LBERG", SUN, J_PER_CM2, Micros.HOUR),
              new Known("GS_10", SUN, J_PER_CM2, 10 * Micros.MINUTE)),
          Set.of(Trait.ALWAYS_UTC, Trait.SPLITS_VARIABLES));

  static final Publisher METEOSTAT =
      new Publisher(
          "Meteostat",
          List.of(List.of("temp", "wspd"), List.of("temp", "rhum"), List.of("temp", "temp_source")),
          List.of(),
          List.of(
              new Known("temp", AIR, CELSIUS),
              new Known("wspd", WIND, KM_PER_H),
              new Known("wdir", DIRECTION, DEGREES)),
          Set.of());

  /** The header that Meteostat's older bulk files lack. */
  static final String METEOSTAT_HEADER =
      "date,hour,temp,dwpt,rhum,prcp,snow,wdir,wspd,wpgt,pres,tsun,coco";

  /** A file with the standard column of air is in the standard layout, whatever else it holds. */
  static Publisher of(Columns columns) {
    return Stream.of(TMY3, DWD, ISD, ASOS, OPEN_METEO, ERA5, METEOSTAT)
        .filter(publisher -> columns.find(AIR.column).isEmpty() && publisher.isOf(columns))
        .findFirst()
        .orElse(STANDARD);
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Its own columns for a variable, and then the standard layout's. */
  List<Known> columnsFor(WeatherVariable variable) {
    return Stream.concat(known.stream(), STANDARD.known.stream())
        .filter(column -> column.variable() == variable)
        .toList();
  }

  private boolean isOf(Columns columns) {
    return marks.stream()
        .anyMatch(names -> names.stream().allMatch(name -> columns.find(name).isPresent()));
  }

  private static List<List<String>> anyOf(String... names) {
    return Stream.of(names).map(List::of).toList();
  }
}
