package io.telegrapher.thermal;

import io.telegrapher.math.Complex;
import io.telegrapher.phasor.Micros;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A window's temperature by the heat balance, taken apart so that the data can weigh each part.
 *
 * @param airC as a dead conductor in the shade follows it
 * @param currentK the rise from the current, in the station's wind
 * @param shelterK how much higher that is in a usual, steady wind
 */
record Causes(double airC, double currentK, double shelterK, double sunK) {
  private static final double USUAL_WIND_M_PER_S = 2;
  private static final long AIR_PEAK_AFTER_NOON_MICROS = 150 * Micros.MINUTE;

  /** A balance's parts for each reading; they are NaN where weather or current is missing. */
  static List<Causes> of(
      List<Reading> readings, Forecast forecast, Conductor conductor, Site site) {
    HeatBalance balance = new HeatBalance(conductor, site.elevationM());
    Site placed =
        site.place() == null ? new Site(placeByAir(readings, forecast), site.bearingDeg()) : site;
    Function<Weather, Exposure> sunny =
        weather ->
            weather.windMPerS() == null
                ? usualWind(placed.exposure(weather))
                : placed.exposure(weather);
    Function<Weather, Exposure> shaded = sunny.andThen(exposure -> exposure.withSun(0));
    double[] dead = forecast.conductorC(balance, shaded, amperes -> 0);
    double[] loaded = forecast.conductorC(balance, shaded, amperes -> amperes);
    double[] sheltered =
        forecast.conductorC(balance, shaded.andThen(Causes::usualWind), amperes -> amperes);
    double[] sunlit = forecast.conductorC(balance, sunny, amperes -> amperes);
    return IntStream.range(0, dead.length)
        .mapToObj(
            w ->
                new Causes(
                    dead[w], loaded[w] - dead[w], sheltered[w] - loaded[w], sunlit[w] - loaded[w]))
        .toList();
  }

  boolean isKnown() {
    return !Double.isNaN(airC);
  }

  private static Exposure usualWind(Exposure exposure) {
    return exposure.withWind(USUAL_WIND_M_PER_S, Site.UNKNOWN_WIND_ANGLE_DEG);
  }

  /** With no place given, the air's daily cycle tells when noon is; days count as twelve hours. */
  private static Site.Place placeByAir(List<Reading> readings, Forecast forecast) {
    double[] airC = forecast.means(Weather::airC);
    double meanC = Arrays.stream(airC).filter(Double::isFinite).average().orElse(0);
    Complex cycle = Complex.ZERO;
    for (int index = 0; index < airC.length; index++) {
      long sinceNoon =
          readings.get(index).middleMicros() - 12 * Micros.HOUR - AIR_PEAK_AFTER_NOON_MICROS;
      double degrees = 360.0 * Math.floorMod(sinceNoon, Micros.DAY) / Micros.DAY;
      if (Double.isFinite(airC[index])) {
        cycle = cycle.plus(Complex.polarDegrees(airC[index] - meanC, -degrees));
      }
    }
    return new Site.Place(0, cycle.degrees(), 0);
  }
}
