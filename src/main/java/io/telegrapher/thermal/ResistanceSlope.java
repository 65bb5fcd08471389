package io.telegrapher.thermal;

import io.telegrapher.weather.Weather;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How a line's resistance grows with its temperature.
 *
 * @param relativeSd of that slope
 * @param conductorOhmPerKm the bundle's own resistance at 20 C
 * @param meanOhm of the windows that it was taken from
 */
public record ResistanceSlope(
    double ohmPerK, double relativeSd, double conductorOhmPerKm, double meanOhm, Source source)
    implements Serializable {
  // Our own choices: a temperate climate, a usual load, and wide bounds on a declared R20.
  private static final double COLDEST_AIR_C = -20; // if there is no weather
  private static final double USUAL_AIR_C = 15;
  private static final double USUAL_RISE_K = 12; // of the conductor above the air

  /** Of R, the earth and the shield wires have a little; the conductor has the rest. */
  public static final double USUAL_CONDUCTOR_SHARE = 0.97;

  private static final double LEAST_CONDUCTOR_SHARE = 0.7;
  private static final double MOST_CONDUCTOR_SHARE = 1.07;
  private static final double DECLARED_SD = 0.02;

  /** What the conductor's share and the usual rise may be off by, together. */
  private static final double MEASURED_SD = 0.04;

  /** Of an overhead line, for its length if that is not given. */
  private static final double USUAL_HENRY_PER_KM = 1.06e-3;

  private static final double USUAL_OHM_PER_KM = 0.06; // one wire of a usual size

  /** Where the conductor's own resistance came from. */
  public enum Source {
    /** From the study. */
    DECLARED,
    /** From the line's measured R, because the study has none. */
    MEASURED,
    /** From the line's measured R, which the study's value cannot be true of. */
    CONTRADICTED
  }

  /** Empty if no window has a resistance. */
  static Optional<ResistanceSlope> of(ThermalLine line, WindowWeather conditions) {
    List<MeasuredWindow.Resistance> all = MeasuredWindow.resistances(conditions.readings());
    if (all.isEmpty()) {
      return Optional.empty();
    }
    OptionalDouble airC =
        Arrays.stream(conditions.means(Weather::airC)).filter(Double::isFinite).average();
    double meanOhm = MeasuredWindow.mean(all, MeasuredWindow.Resistance::ohm);
    double sdOhm =
        Math.hypot(
            MeasuredWindow.mean(all, MeasuredWindow.Resistance::calibrationOhm),
            MeasuredWindow.mean(all, MeasuredWindow.Resistance::noiseOhm) / Math.sqrt(all.size()));
    double km =
        Objects.requireNonNullElse(
            line.lengthKm(),
            MeasuredWindow.mean(all, MeasuredWindow.Resistance::reactanceOhm)
                / (2 * Math.PI * line.setup().frequencyHz() * USUAL_HENRY_PER_KM));
    double usualFactor = heated(line, airC.orElse(USUAL_AIR_C) + USUAL_RISE_K);
    Source source = Source.MEASURED;
    if (line.r20OhmPerKm() != null && line.lengthKm() != null) {
      double declaredOhm = line.r20OhmPerKm() * km;
      if (declaredOhm * usualFactor >= LEAST_CONDUCTOR_SHARE * (meanOhm - 3 * sdOhm)
          && declaredOhm * heated(line, airC.orElse(COLDEST_AIR_C))
              <= MOST_CONDUCTOR_SHARE * (meanOhm + 3 * sdOhm)) {
        return Optional.of(
            new ResistanceSlope(
                declaredOhm * line.alphaPerK(),
                DECLARED_SD,
                line.r20OhmPerKm(),
                meanOhm,
                Source.DECLARED));
      }
      source = Source.CONTRADICTED;
    }
    double ownOhm = USUAL_CONDUCTOR_SHARE * meanOhm / usualFactor;
    return Optional.of(
        new ResistanceSlope(
            ownOhm * line.alphaPerK(),
            Math.hypot(MEASURED_SD, sdOhm / meanOhm),
            ownOhm / km,
            meanOhm,
            source));
  }

  /** For the heat balance of a line whose resistance has not been measured; the ohms are NaN. */
  static ResistanceSlope unmeasured(ThermalLine line) {
    Double declared = line.r20OhmPerKm();
    return new ResistanceSlope(
        Double.NaN,
        0,
        declared == null ? USUAL_OHM_PER_KM : declared,
        Double.NaN,
        declared == null ? Source.MEASURED : Source.DECLARED);
  }

  boolean isMeasured() {
    return !Double.isNaN(ohmPerK);
  }

  /** From the mean, by the resistance alone. */
  Uncertain changeK(MeasuredWindow.Resistance window) {
    double kelvins = (window.ohm() - meanOhm) / ohmPerK;
    return new Uncertain(kelvins, window.sdOhm() / ohmPerK).widened(relativeSd * kelvins);
  }

  private static double heated(ThermalLine line, double conductorC) {
    return 1 + line.alphaPerK() * (conductorC - Conductor.REFERENCE_C);
  }
}
