package io.telegrapher.thermal;

import io.telegrapher.weather.Place;
import io.telegrapher.weather.Weather;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a line is, as far as that is known.
 *
 * @param bearingDeg the line's direction, clockwise from north
 */
public record Site(@Nullable Place place, @Nullable Double bearingDeg) implements Serializable {
  /** The two feet a second of a static rating, which is taken to blow across the line. */
  private static final double RATING_WIND_M_PER_S = 0.61;

  private static final double FULL_SUN_W_PER_M2 = 1000; // about a clear noon
  static final double UNKNOWN_WIND_ANGLE_DEG = 45; // the mean of all directions

  public double elevationM() {
    return place == null ? 0 : place.elevationM();
  }

  /**
   * What the station does not report is assumed as a rating would: little wind, and a clear sky.
   */
  public Exposure exposure(Weather weather) {
    Double wind = weather.windMPerS();
    return new Exposure(
        weather.airC(),
        wind == null ? RATING_WIND_M_PER_S : wind,
        wind == null ? 90 : windAngleDeg(weather.windDeg()),
        Objects.requireNonNullElseGet(
            weather.solarWPerM2(), () -> clearSkyWPerM2(weather.micros())));
  }

  private double clearSkyWPerM2(long micros) {
    if (place == null) {
      return FULL_SUN_W_PER_M2;
    }
    Sun sun = Sun.at(micros, place.latitudeDeg(), place.longitudeDeg());
    return sun.clearSkyWPerM2(place.elevationM())
        * (bearingDeg == null ? 1 : sun.incidence(bearingDeg));
  }

  private double windAngleDeg(@Nullable Double windDeg) {
    return windDeg == null || bearingDeg == null
        ? UNKNOWN_WIND_ANGLE_DEG
        : Math.abs(Math.IEEEremainder(windDeg - bearingDeg, 180));
  }
}
