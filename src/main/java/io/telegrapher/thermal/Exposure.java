package io.telegrapher.thermal;

/**
 * The weather as a conductor meets it.
 *
 * @param windAngleDeg between the wind and the conductor, from 0 (along it) to 90 (across)
 * @param sunWPerM2 on the area that the conductor shows to the sun
 */
public record Exposure(double airC, double windMPerS, double windAngleDeg, double sunWPerM2) {

  Exposure withWind(double speedMPerS, double angleDeg) {
    return new Exposure(airC, speedMPerS, angleDeg, sunWPerM2);
  }

  Exposure withSun(double wPerM2) {
    return new Exposure(airC, windMPerS, windAngleDeg, wPerM2);
  }
}
