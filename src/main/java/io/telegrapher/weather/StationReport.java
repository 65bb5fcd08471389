package io.telegrapher.weather;

import org.jspecify.annotations.Nullable;

/**
 * One row of a weather file, which may lack any value.
 *
 * @param sunSpanMicros the time up to the stamp of which the sun is the mean; 0 for an instant
 */
public record StationReport(
    long micros,
    @Nullable Double airC,
    @Nullable Double windMPerS,
    @Nullable Double windDeg,
    @Nullable Double solarWPerM2,
    long sunSpanMicros) {
  public static StationReport of(Weather weather) {
    return new StationReport(
        weather.micros(),
        weather.airC(),
        weather.windMPerS(),
        weather.windDeg(),
        weather.solarWPerM2(),
        0);
  }

  public StationReport at(long otherMicros) {
    return new StationReport(otherMicros, airC, windMPerS, windDeg, solarWPerM2, sunSpanMicros);
  }
}
