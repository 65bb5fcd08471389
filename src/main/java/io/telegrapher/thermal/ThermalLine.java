package io.telegrapher.thermal;

import io.telegrapher.line.LineSetup;
import io.telegrapher.weather.Place;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a line besides its measurements. Every part may be missing.
 *
 * @param r20OhmPerKm of one phase's bundle
 * @param isR20OfDirectCurrent as it is where the study gives only the wire
 * @param conductor present only if its size is known
 */
public record ThermalLine(
    LineSetup setup,
    @Nullable Double lengthKm,
    @Nullable Double r20OhmPerKm,
    boolean isR20OfDirectCurrent,
    double alphaPerK,
    @Nullable Conductor conductor,
    Site site,
    @Nullable Span span,
    Limits limits)
    implements Serializable {

  /**
   * What the line is held to.
   *
   * @param heightM of the span's ends above the ground
   */
  public record Limits(
      @Nullable Double conductorC,
      @Nullable Double staticRatingA,
      @Nullable Double heightM,
      @Nullable Double clearanceM)
      implements Serializable {}

  /** Its static rating, or else 4 A for each kV, which is near the papers' lines' ratings. */
  double ratedAmperes() {
    return Objects.requireNonNullElse(
        limits.staticRatingA(), Math.max(400, Math.min(2000, 4 * setup.nominalKv())));
  }

  /** The same line, which is taken to be at its weather station unless its own place is known. */
  public ThermalLine near(@Nullable Place station) {
    Site placed = site.place() == null ? new Site(station, site.bearingDeg()) : site;
    return new ThermalLine(
        setup,
        lengthKm,
        r20OhmPerKm,
        isR20OfDirectCurrent,
        alphaPerK,
        conductor,
        placed,
        span,
        limits);
  }
}
