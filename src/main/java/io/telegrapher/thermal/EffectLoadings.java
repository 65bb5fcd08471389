package io.telegrapher.thermal;

import io.telegrapher.line.Nameplate;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Port;
import io.telegrapher.weather.Place;
import io.telegrapher.weather.Weather;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/**
 * Turns windows into {@link ModelRow}s. A loading is the kelvin that one unit of its {@link Effect}
 * makes, and a unit is the prior's standard deviation unless {@link EffectPriors} gives another.
 * All sizes are our assumptions; those of the transformers are the calibrated method's.
 */
final class EffectLoadings {
  /** Of a clear sky, where the sun is not reported: its mean share, and how that varies. */
  private static final double USUAL_SUN = 0.5;

  private static final double USUAL_SUN_SD = 0.4;
  private static final double CLOUD_SD = 0.25;

  /** The same of a reported sun, which a round conductor meets otherwise than level ground. */
  private static final double REPORTED_SUN_SD = 0.4;

  private static final double REPORTED_CLOUD_SD = 0.2;

  /** So wide that only R tells the temperature. */
  private static final double UNREPORTED_AIR_K = 300;

  /** A window's mean current does not say when in it the load stepped, which outweighs the lag. */
  private static final double STEP_TIMING_LAGS = 2;

  /** Of the heat: corona in rain adds this much, and so may a tap, while the conductor cools. */
  private static final double SMALL_CHANGE = 0.1;

  /** R20 may move by 2% in a year. */
  private static final double AGEING_PER_ROOT_YEAR = 0.02;

  /** Between two stations' capacitive VTs, for each kelvin of air. */
  private static final double VT_PER_K = 25e-6;

  private static final double VT_DAILY_K = 2;
  private static final double VT_DRIFT_K = 5;

  /** The error of the turn that CTs of class 0.3 make from rated current to a tenth of it. */
  private static final double CT_CURVE_RADIANS = 1.5e-3;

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
  private final double usualAmps;
  private final Complex usualOhmPerVolt;
  private final CalibrationError shared;

  /** The usual values, about which errors are taken, are those of the given windows. */
  EffectLoadings(ThermalLine line, ResistanceSlope slope, WindowWeather known) {
    List<MeasuredWindow.Resistance> measured = MeasuredWindow.resistances(known.readings());
    double[] airC = known.means(Weather::airC);
    this.line = line;
    this.slope = slope;
    place =
        Objects.requireNonNullElseGet(
            line.site().place(), () -> HeatBalanceTerms.placeByAir(known.readings(), airC));
    usualAirC = Arrays.stream(airC).filter(Double::isFinite).average().orElseThrow();
    usualAmps = MeasuredWindow.mean(measured, r -> r.throughAmps().abs());
    usualOhmPerVolt =
        new Complex(
            MeasuredWindow.mean(measured, r -> r.ohmPerVolt().re()),
            MeasuredWindow.mean(measured, r -> r.ohmPerVolt().im()));
    shared = CalibrationError.of(measured);
  }

  /**
   * A row for each window whose current is known. A calibration's error is judged by its windows
   * among the first {@code known}, or else by its first.
   */
  List<ModelRow> rows(WindowWeather conditions, int known) {
    List<MeasuredWindow> readings = conditions.readings();
    List<HeatBalanceTerms> balance =
        HeatBalanceTerms.of(conditions.orElse(usualAirC), conductor(), line.site(), place);
    double[] sunWPerM2 =
        conditions.means(weather -> Objects.requireNonNullElse(weather.solarWPerM2(), Double.NaN));
    double[] airC = conditions.means(Weather::airC);
    double[] air2Hours = lagged(readings, airC, 2);
    double[] air6Hours = lagged(readings, airC, 6);
    List<ModelRow> rows = new ArrayList<>();
    for (int first = 0, end; first < readings.size(); first = end) {
      end = first;
      while (end < readings.size()
          && readings.get(end).calibration() == readings.get(first).calibration()) {
        end++;
      }
      int judged = Math.min(end, Math.max(known, first + 1));
      while (judged < end
          && MeasuredWindow.resistances(readings.subList(first, judged)).isEmpty()) {
        judged++;
      }
      CalibrationError own =
          CalibrationError.of(MeasuredWindow.resistances(readings.subList(first, judged)));
      double meanAirC = Arrays.stream(air2Hours, first, judged).average().orElseThrow();
      for (int w = first; w < end; w++) {
        MeasuredWindow reading = readings.get(w);
        double[] loadings = new double[Effect.ALL.size()];
        ObjDoubleConsumer<Effect> set = (effect, kelvins) -> loadings[effect.index()] = kelvins;
        boolean hasSun = !Double.isNaN(sunWPerM2[w]);
        ofTemperature(set, balance.get(w), hasSun);
        set.accept(
            Effect.STEP_TIMING, STEP_TIMING_LAGS * (lagK(balance, w) + lagK(balance, w - 1) / 2));
        set.accept(Effect.UNREPORTED_AIR, Double.isNaN(airC[w]) ? UNREPORTED_AIR_K : 0);
        ofLine(set, balance.get(w));
        MeasuredWindow.Resistance resistance = reading.resistance();
        if (resistance != null) {
          ObjDoubleConsumer<Effect> setOhm =
              (effect, ohm) -> set.accept(effect, ohm / slope.ohmPerK());
          set.accept(Effect.SMALL_LOAD_CHANGE, balance.get(w).currentK() * smallChange(resistance));
          ofCalibration(setOhm, resistance, own);
          ofVts(
              setOhm,
              resistance,
              reading.middleMicros(),
              air2Hours[w] - meanAirC,
              air6Hours[w] - meanAirC);
        }
        if (reading.amperes() != null) {
          rows.add(row(reading, balance.get(w), hasSun, loadings));
        }
      }
    }
    return rows;
  }

  private ModelRow row(
      MeasuredWindow reading, HeatBalanceTerms balance, boolean hasSun, double[] loadings) {
    MeasuredWindow.Resistance resistance = reading.resistance();
    return new ModelRow(
        reading.middleMicros(),
        reading.calibration(),
        balance.airC(),
        balance.airC() + (hasSun ? 1 : USUAL_SUN) * balance.sunK(),
        loadings,
        resistance == null
            ? Double.NaN
            : resistance.ohm() / slope.ohmPerK() + Conductor.REFERENCE_C,
        resistance == null
            ? 0
            : Math.hypot(
                resistance.noiseOhm() / slope.ohmPerK(),
                LEAST_NOISE_K + UNSTEADY_K * resistance.unsteadyShare()));
  }

  private static void ofTemperature(
      ObjDoubleConsumer<Effect> set, HeatBalanceTerms balance, boolean hasSun) {
    set.accept(Effect.STATION_OFFSET, 1);
    set.accept(Effect.LOCAL_AIR, 1);
    set.accept(Effect.HEAT_FACTOR, balance.currentK());
    set.accept(Effect.SHELTER, balance.shelterK());
    set.accept(Effect.THERMAL_LAG, balance.quickerK());
    set.accept(Effect.WIND_HOURS, balance.currentK());
    set.accept(Effect.WIND_DAYS, balance.currentK());
    set.accept(Effect.WIND_SEASON, balance.currentK());
    set.accept(Effect.SUN_FACTOR, (hasSun ? REPORTED_SUN_SD : USUAL_SUN_SD) * balance.sunK());
    set.accept(Effect.CLOUD, (hasSun ? REPORTED_CLOUD_SD : CLOUD_SD) * balance.sunK());
    set.accept(Effect.EARLIER_NOON, USUAL_SUN * balance.earlierNoonK());
    set.accept(Effect.LONGER_DAY, USUAL_SUN * balance.longerDayK());
  }

  private static double lagK(List<HeatBalanceTerms> balance, int window) {
    return window < 0 || Double.isNaN(balance.get(window).quickerK())
        ? 0
        : Math.abs(balance.get(window).quickerK());
  }

  /** The share by which the heat exceeds the usual, if that is too small to be sure of; else 0. */
  private double smallChange(MeasuredWindow.Resistance window) {
    double change = 2 * Math.log(window.throughAmps().abs() / usualAmps);
    return change * Math.exp(-Math.pow(change / SMALL_CHANGE, 4) / 2);
  }

  private void ofLine(ObjDoubleConsumer<Effect> set, HeatBalanceTerms balance) {
    double settlingYears = Effect.AGEING.memoryHours / (365.25 * 24) / 2;
    set.accept(Effect.R20, 1);
    set.accept(Effect.AGEING, AGEING_PER_ROOT_YEAR * Math.sqrt(settlingYears) / line.alphaPerK());
    set.accept(Effect.SLOPE, slope.relativeSd() * (balance.airC() - Conductor.REFERENCE_C));
    set.accept(Effect.SCATTER, 1);
  }

  /** In ohms. Each is 0 at the usual load, where the levels hold all of the error. */
  private void ofCalibration(
      ObjDoubleConsumer<Effect> set, MeasuredWindow.Resistance window, CalibrationError own) {
    Complex ohmPerVolt = window.ohmPerVolt().minus(usualOhmPerVolt);
    double decades = Math.log10(usualAmps / window.throughAmps().abs());
    double ctOhm = CT_CURVE_RADIANS * ctScale() * window.reactanceOhm();
    set.accept(Effect.SHARED_LEVEL, shared.levelOhm());
    set.accept(Effect.SHARED_VT_RATIO, shared.mismatchVolts() * ohmPerVolt.re());
    set.accept(Effect.SHARED_CT_LINEAR, ctOhm * decades);
    set.accept(Effect.SHARED_CT_QUADRATIC, ctOhm * decades * decades);
    set.accept(Effect.OWN_LEVEL, own.levelOhm());
    set.accept(Effect.OWN_VT_RATIO, own.mismatchVolts() * ohmPerVolt.re());
    set.accept(Effect.OWN_VT_PHASE, own.mismatchVolts() * ohmPerVolt.im());
    set.accept(Effect.OWN_CT_LINEAR, ctOhm * decades);
    double beyondLevel = Math.pow(window.calibrationOhm(), 2) - Math.pow(own.levelOhm(), 2);
    set.accept(Effect.OTHER_ERROR, Math.sqrt(Math.max(0, beyondLevel)));
  }

  /**
   * In ohms. A drift of ratio shows with the active current, and one of phase with the reactive.
   */
  private void ofVts(
      ObjDoubleConsumer<Effect> set,
      MeasuredWindow.Resistance window,
      long micros,
      double air2HoursK,
      double air6HoursK) {
    double voltsPerK = VT_PER_K * vtScale() * 1e3 * line.setup().nominalKv() / Math.sqrt(3);
    double ohmPerK = voltsPerK * Math.copySign(window.ohmPerVolt().abs(), window.ohmPerVolt().re());
    double day = 2 * Math.PI * Math.floorMod(micros, Micros.DAY) / Micros.DAY;
    set.accept(Effect.VT_AIR_2_HOURS, ohmPerK * air2HoursK);
    set.accept(Effect.VT_AIR_6_HOURS, ohmPerK * air6HoursK);
    set.accept(Effect.VT_DAY_COSINE, ohmPerK * VT_DAILY_K * Math.cos(day));
    set.accept(Effect.VT_DAY_SINE, ohmPerK * VT_DAILY_K * Math.sin(day));
    set.accept(Effect.VT_DRIFT, ohmPerK * VT_DRIFT_K);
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

  /** The curve grows with the class, up to that of 5P. */
  private double ctScale() {
    return Stream.of(Port.SENDING_CURRENT, Port.RECEIVING_CURRENT)
        .mapToDouble(ct -> Math.min(0.01, line.setup().transformers().at(ct).ratioLimit()) / 0.003)
        .max()
        .orElseThrow();
  }

  /** An inductive VT hardly follows the air. */
  private double vtScale() {
    return Stream.of(Port.SENDING_VOLTAGE, Port.RECEIVING_VOLTAGE)
        .map(line.setup().transformers()::nameplate)
        .mapToDouble(
            vt -> vt.accuracy().isIdeal() ? 0 : vt.kind() == Nameplate.Kind.INDUCTIVE_VT ? 0.2 : 1)
        .max()
        .orElseThrow();
  }

  private Conductor conductor() {
    return Objects.requireNonNullElseGet(
        line.conductor(), () -> Conductor.usual(slope.conductorOhmPerKm(), line.alphaPerK()));
  }
}
