package io.telegrapher.thermal;

import io.telegrapher.math.Complex;
import io.telegrapher.phasor.Micros;
import io.telegrapher.weather.Place;
import io.telegrapher.weather.Weather;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A window's temperature by the heat balance, taken apart so that the data can weigh each part.
 *
 * @param airC as a dead conductor in the shade follows it
 * @param currentK the rise from the current, in a wind between the station's and a usual one
 * @param shelterK how much higher that is in the usual wind than in the station's
 * @param quickerK how much higher it is for a conductor with half the heat capacity
 * @param sunK the rise from the reported sun, or else from a clear sky
 * @param earlierNoonK how much higher that is if the day is an hour earlier than supposed
 * @param longerDayK how much higher it is if the day lasts 14 hours and not 12
 */
record HeatBalanceTerms(
    double airC,
    double currentK,
    double shelterK,
    double quickerK,
    double sunK,
    double earlierNoonK,
    double longerDayK) {
  // Our own choices. The model fits a weight to each term, so they need only be rough.
  private static final double USUAL_WIND_M_PER_S = 2;
  private static final double USUAL_WIND_WEIGHT = 0.4;
  private static final double OVERHEAD_SUN_W_PER_M2 = 1000;
  private static final long AIR_PEAK_AFTER_NOON_MICROS = 3 * Micros.HOUR;

  /** A balance's parts for each window; they are NaN where the current is not known. */
  static List<HeatBalanceTerms> of(
      WindowWeather conditions, Conductor conductor, Site site, Place place) {
    HeatBalance balance = new HeatBalance(conductor, place.elevationM());
    Function<Weather, Exposure> shaded =
        weather ->
            (weather.windMPerS() == null
                    ? usualWind(site.exposure(weather))
                    : site.exposure(weather))
                .withSun(0);
    double[] dead = conditions.conductorC(balance, shaded, 0, 1);
    double[] loaded = conditions.conductorC(balance, shaded, 1, 1);
    double[] quick = conditions.conductorC(balance, shaded, 1, 2);
    double[] sheltered =
        conditions.conductorC(balance, shaded.andThen(HeatBalanceTerms::usualWind), 1, 1);
    Function<ToDoubleFunction<Weather>, double[]> sunlit =
        sky ->
            conditions.conductorC(
                balance,
                weather ->
                    shaded
                        .apply(weather)
                        .withSun(
                            Objects.requireNonNullElseGet(
                                weather.solarWPerM2(), () -> sky.applyAsDouble(weather))),
                1,
                1);
    double[] sunny = sunlit.apply(weather -> clearSky(weather.micros(), place, 0));
    double[] earlier = sunlit.apply(weather -> clearSky(weather.micros() + Micros.HOUR, place, 0));
    double[] longer =
        sunlit.apply(weather -> clearSky(weather.micros(), place, Math.sin(Math.PI / 12)));
    return IntStream.range(0, dead.length)
        .mapToObj(
            w ->
                new HeatBalanceTerms(
                    dead[w],
                    loaded[w] - dead[w] + USUAL_WIND_WEIGHT * (sheltered[w] - loaded[w]),
                    sheltered[w] - loaded[w],
                    quick[w] - loaded[w],
                    sunny[w] - loaded[w],
                    earlier[w] - sunny[w],
                    longer[w] - sunny[w]))
        .toList();
  }

  /** With no place given, the air's daily cycle tells when noon is; days count as twelve hours. */
  static Place placeByAir(List<MeasuredWindow> readings, double[] airC) {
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
    return new Place(0, cycle.degrees(), 0);
  }

  /** Raising the sine of the sun's altitude lengthens the day. */
  private static double clearSky(long micros, Place place, double raised) {
    Sun sun = Sun.at(micros, place.latitudeDeg(), place.longitudeDeg());
    return OVERHEAD_SUN_W_PER_M2 * Math.max(0, sun.up() + raised) / (1 + raised);
  }

  private static Exposure usualWind(Exposure exposure) {
    return exposure.withWind(USUAL_WIND_M_PER_S, Site.UNKNOWN_WIND_ANGLE_DEG);
  }
}
