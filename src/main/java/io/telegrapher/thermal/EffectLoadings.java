package io.telegrapher.thermal;

import io.telegrapher.phasor.Micros;
import io.telegrapher.weather.Place;
import io.telegrapher.weather.Weather;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns windows into {@link ModelRow}s. A loading is the kelvin that one unit of its {@link Effect}
 * makes, and {@link EffectPriors} says how many units there may be. All sizes are our assumptions.
 */
final class EffectLoadings implements Serializable {
  private static final long serialVersionUID = 1;

  /** Of a clear sky, where the sun is not reported: its mean share, and how that varies by hour. */
  private static final double USUAL_SUN = 0.5;

  private static final double CLOUD_SD = 0.25;
  private static final double REPORTED_CLOUD_SD = 0.2;

  /** Of the sun's rise for a season; a round conductor meets even a reported sun in its own way. */
  private static final double SUN_SD = 0.4;

  /** So wide that only R tells the temperature. */
  private static final double UNREPORTED_AIR_K = 300;

  /** A window's mean current does not say when in it the load stepped, which outweighs the lag. */
  private static final double STEP_TIMING_LAGS = 2;

  /** R20 may move by 2% in a year. */
  private static final double AGEING_PER_ROOT_YEAR = 0.02;

  /** No conductor follows a model of a few terms more closely. */
  private static final double LEAST_NOISE_K = 0.2;

  /**
   * Where the load was switched, R is that of the loaded part, and no one current stands for it.
   */
  private static final double UNSTEADY_K = 40;

  private final ThermalLine line;
  private final ResistanceSlope slope;
  private final Place place;
  private final double usualAirC;
  private final ErrorLoadings errors;

  /** A run of windows with their weather; the air is NaN where it is not reported. */
  private record Series(
      List<MeasuredWindow> readings,
      List<HeatBalanceTerms> balance,
      double[] airC,
      double[] air2HoursC,
      double[] air6HoursC,
      double[] sunWPerM2) {}

  /** What is usual for the line is taken from the given windows. */
  EffectLoadings(ThermalLine line, ResistanceSlope slope, WindowWeather known) {
    double[] airC = known.means(Weather::airC);
    this.line = line;
    this.slope = slope;
    place =
        Objects.requireNonNullElseGet(
            line.site().place(), () -> HeatBalanceTerms.placeByAir(known.readings(), airC));
    usualAirC = Arrays.stream(airC).filter(Double::isFinite).average().orElseThrow();
    errors = new ErrorLoadings(line.setup(), MeasuredWindow.resistances(known.readings()));
  }

  /**
   * A row for each window whose current is known. A calibration is judged by its windows among the
   * first {@code known}, and at least up to its first resistance.
   */
  List<ModelRow> rows(WindowWeather conditions, int known) {
    Series series = series(conditions);
    List<MeasuredWindow> readings = conditions.readings();
    List<ModelRow> rows = new ArrayList<>();
    for (int first = 0, end; first < readings.size(); first = end) {
      long calibration = readings.get(first).calibration();
      end =
          MeasuredWindow.firstThat(
              readings, first, reading -> reading.calibration() != calibration);
      int judged =
          Math.min(
              end,
              Math.max(
                  known,
                  MeasuredWindow.firstThat(
                          readings.subList(0, end), first, r -> r.resistance() != null)
                      + 1));
      ErrorLoadings.Bounds own =
          ErrorLoadings.Bounds.of(MeasuredWindow.resistances(readings.subList(first, judged)));
      double meanAirC = Arrays.stream(series.air2HoursC, first, judged).average().orElseThrow();
      IntStream.range(first, end)
          .filter(w -> readings.get(w).amperes() != null)
          .forEach(w -> rows.add(row(series, w, own, meanAirC)));
    }
    return rows;
  }

  private ModelRow row(Series series, int window, ErrorLoadings.Bounds own, double meanAirC) {
    MeasuredWindow reading = series.readings.get(window);
    HeatBalanceTerms balance = series.balance.get(window);
    double[] loadings = new double[Effect.ALL.size()];
    ObjDoubleConsumer<Effect> set = (effect, kelvins) -> loadings[effect.index()] = kelvins;
    ofTemperature(set, series, window);
    ofLine(set, balance);
    double measuredC = Double.NaN;
    double noiseK = 0;
    MeasuredWindow.Resistance resistance = reading.resistance();
    if (resistance != null) {
      ObjDoubleConsumer<Effect> setOhm = (effect, ohm) -> set.accept(effect, ohm / slope.ohmPerK());
      errors.ofCalibration(setOhm, resistance, own);
      errors.ofVts(
          setOhm,
          resistance,
          reading.middleMicros(),
          series.air2HoursC[window] - meanAirC,
          series.air6HoursC[window] - meanAirC);
      set.accept(Effect.SMALL_LOAD_CHANGE, balance.currentK() * errors.smallChange(resistance));
      measuredC = resistance.ohm() / slope.ohmPerK() + Conductor.REFERENCE_C;
      noiseK =
          Math.hypot(
              resistance.noiseOhm() / slope.ohmPerK(),
              LEAST_NOISE_K + UNSTEADY_K * resistance.unsteadyShare());
    }
    double sunK = (Double.isNaN(series.sunWPerM2[window]) ? USUAL_SUN : 1) * balance.sunK();
    return new ModelRow(
        reading.middleMicros(),
        reading.calibration(),
        balance.airC(),
        balance.airC() + sunK,
        loadings,
        measuredC,
        noiseK);
  }

  private static void ofTemperature(ObjDoubleConsumer<Effect> set, Series series, int window) {
    HeatBalanceTerms balance = series.balance.get(window);
    double earlierLagK = window == 0 ? 0 : Math.abs(series.balance.get(window - 1).quickerK());
    set.accept(Effect.STATION_OFFSET, 1);
    set.accept(Effect.LOCAL_AIR, 1);
    set.accept(Effect.UNREPORTED_AIR, Double.isNaN(series.airC[window]) ? UNREPORTED_AIR_K : 0);
    Stream.of(Effect.HEAT_FACTOR, Effect.WIND_HOURS, Effect.WIND_DAYS, Effect.WIND_SEASON)
        .forEach(effect -> set.accept(effect, balance.currentK()));
    set.accept(Effect.SHELTER, balance.shelterK());
    set.accept(Effect.THERMAL_LAG, balance.quickerK());
    set.accept(
        Effect.STEP_TIMING,
        STEP_TIMING_LAGS
            * (Math.abs(balance.quickerK()) + (Double.isNaN(earlierLagK) ? 0 : earlierLagK / 2)));
    set.accept(Effect.SUN_FACTOR, SUN_SD * balance.sunK());
    set.accept(
        Effect.CLOUD,
        (Double.isNaN(series.sunWPerM2[window]) ? CLOUD_SD : REPORTED_CLOUD_SD) * balance.sunK());
    set.accept(Effect.EARLIER_NOON, USUAL_SUN * balance.earlierNoonK());
    set.accept(Effect.LONGER_DAY, USUAL_SUN * balance.longerDayK());
  }

  private void ofLine(ObjDoubleConsumer<Effect> set, HeatBalanceTerms balance) {
    // At first a process of unit variance gains 2 t / memory of it.
    double memoryYears = Effect.AGEING.memoryHours / (365.25 * 24);
    set.accept(Effect.R20, 1);
    set.accept(Effect.AGEING, AGEING_PER_ROOT_YEAR * Math.sqrt(memoryYears / 2) / line.alphaPerK());
    set.accept(Effect.SLOPE, slope.relativeSd() * (balance.airC() - Conductor.REFERENCE_C));
    set.accept(Effect.STEP, 1);
    set.accept(Effect.SCATTER, 1);
  }

  private Series series(WindowWeather conditions) {
    Conductor conductor =
        Objects.requireNonNullElseGet(
            line.conductor(), () -> Conductor.usual(slope.conductorOhmPerKm(), line.alphaPerK()));
    double[] airC = conditions.means(Weather::airC);
    return new Series(
        conditions.readings(),
        HeatBalanceTerms.of(conditions.orElse(usualAirC), conductor, line.site(), place),
        airC,
        lagged(conditions.readings(), airC, 2),
        lagged(conditions.readings(), airC, 6),
        conditions.means(weather -> Objects.requireNonNullElse(weather.solarWPerM2(), Double.NaN)));
  }

  /** The last report stands where there is none. */
  private double[] lagged(List<MeasuredWindow> readings, double[] airC, double hours) {
    double[] lagged = new double[airC.length];
    double nowC = Double.NaN;
    for (int w = 0; w < airC.length; w++) {
      if (Double.isNaN(nowC)) {
        nowC = airC[w];
      } else if (!Double.isNaN(airC[w])) {
        long micros = readings.get(w).middleMicros() - readings.get(w - 1).middleMicros();
        nowC = airC[w] + (nowC - airC[w]) * Math.exp(-micros / (hours * Micros.HOUR));
      }
      lagged[w] = Double.isNaN(nowC) ? usualAirC : nowC;
    }
    return lagged;
  }
}
