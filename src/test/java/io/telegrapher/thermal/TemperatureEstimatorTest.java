package io.telegrapher.thermal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.line.Compensation;
import io.telegrapher.line.LineSetup;
import io.telegrapher.line.Quantity;
import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import io.telegrapher.math.Value;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.weather.StationSeries;
import io.telegrapher.weather.Weather;
import io.telegrapher.weather.WeatherSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** On made-up resistances, whose heating owes nothing to the product's heat balance. */
class TemperatureEstimatorTest {
  private static final int WINDOWS = 144;
  private static final int WEEK_WINDOWS = 336;
  private static final long WINDOW_MICROS = 30 * Micros.MINUTE;
  private static final double OHM_PER_KM = 0.0605;
  private static final double OHM_PER_K = OHM_PER_KM * 14.5 * 0.00403;

  @Test
  void findsTheLevelFromAirAloneWithHonestIntervals() {
    double squares = 0;
    int covered = 0;
    for (int seed = 0; seed < 40; seed++) {
      Days days = new Days(seed).made();
      List<ThermalWindow> windows = days.read(OHM_PER_KM);
      for (int w = 0; w < WINDOWS; w++) {
        double errorK = conductorC(windows.get(w)).value() - days.trueC.get(w);
        squares += errorK * errorK;
        covered += Math.abs(errorK) < 1.96 * conductorC(windows.get(w)).sd() ? 1 : 0;
      }
    }
    assertThat(Math.sqrt(squares / (40 * WINDOWS))).isLessThan(2.5);
    assertThat(covered / (40.0 * WINDOWS)).isBetween(0.9, 0.995);
  }

  @Test
  void aSteadyLoadIsNeverSurelyTooColdAndAKnownResistanceNarrowsIt() {
    for (int seed = 0; seed < 10; seed++) {
      Days days = new Days(seed);
      days.swingAmperes = 0;
      days.meanAmperes = 800;
      Uncertain alone = days.made().medianError(days.read(null));
      Uncertain declared = days.medianError(days.read(OHM_PER_KM));

      assertThat(alone.value()).as("seed %d", seed).isGreaterThan(-2.5 * alone.sd());
      assertThat(declared.value()).as("seed %d", seed).isGreaterThan(-2.5 * declared.sd());
      assertThat(declared.sd()).as("seed %d", seed).isLessThan(alone.sd());
    }
  }

  @Test
  void aSteadyLineIsAtLeastAsFarAboveTheAirAsRainCoolsIt() {
    for (int seed = 0; seed < 6; seed++) {
      Days days = new Days(seed);
      days.swingAmperes = 0;
      days.meanAmperes = 300;
      days.unexplainedK = window -> window >= 70 && window < 82 ? 0 : 20;
      Uncertain error = days.made().medianError(days.read(null));

      assertThat(error.value()).as("seed %d", seed).isGreaterThan(-2.5 * error.sd());
    }
  }

  @Test
  void aWeekOfChangingLoadFixesTheLevelOfASteadyOne() {
    Days days = new Days(4);
    days.count = 2 * WEEK_WINDOWS;
    days.swingingFrom = WEEK_WINDOWS;
    List<ThermalWindow> both = days.made().read(null).subList(0, WEEK_WINDOWS);
    List<ThermalWindow> alone =
        days.estimator(null, days.weather()).read(days.readings.subList(0, WEEK_WINDOWS));

    assertThat(days.medianError(both).sd()).isLessThan(0.7 * days.medianError(alone).sd());
    assertThat(days.medianError(both).value()).isCloseTo(0, within(2.0));
  }

  @Test
  void ageingIsSeenAndDoesNotPassForHeat() {
    Days days = new Days(5);
    days.count = 24 * WEEK_WINDOWS;
    days.errorOhm = window -> 0.02 * 0.885 * window / (24 * WEEK_WINDOWS);
    days.weeklyErrorOhm = 0.001;
    days.made();
    TemperatureEstimator estimator = days.estimator(OHM_PER_KM, days.weather());
    List<ThermalWindow> early = estimator.read(days.readings.subList(0, 8 * WEEK_WINDOWS));
    List<ThermalWindow> late = estimator.read(days.readings.subList(8 * WEEK_WINDOWS, days.count));

    double lastOhm =
        Objects.requireNonNull(late.get(late.size() - 1).temperature().r20Ohm()).value();
    double firstOhm = Objects.requireNonNull(early.get(0).temperature().r20Ohm()).value();
    assertThat(100 * (lastOhm / firstOhm - 1)).isCloseTo(2, within(0.6));
    assertThat(days.medianError(late).value())
        .isCloseTo(days.medianError(early).value(), within(1.0));
  }

  @Test
  void aHotSpellThatTheWeatherDoesNotExplainIsKept() {
    Days days = new Days(1);
    days.unexplainedK = window -> window == 70 ? 30 : 0;

    assertThat(conductorC(days.made().read(OHM_PER_KM).get(70)).value())
        .isCloseTo(days.trueC.get(70), within(5.0));
  }

  @Test
  void withoutWeatherOnlyChangesAreGiven() {
    Days days = new Days(1).made();
    List<Temperature> found =
        days.estimator(OHM_PER_KM, WeatherSource.NONE).read(days.readings).stream()
            .map(ThermalWindow::temperature)
            .toList();

    assertThat(found)
        .allMatch(t -> t.status() == Temperature.Status.LEVEL_UNKNOWN && t.conductorC() == null);
    double changeK =
        Objects.requireNonNull(found.get(32).changeK()).value()
            - Objects.requireNonNull(found.get(44).changeK()).value();
    assertThat(changeK)
        .isCloseTo(days.trueC.get(32) - days.trueC.get(44), within(5.0))
        .isGreaterThan(8);
  }

  @Test
  void aGapInTheWeatherIsBridgedByTheResistance() {
    Days days = new Days(2).made();
    days.air.subList(70, 94).clear();
    ThermalWindow inGap = days.read(OHM_PER_KM).get(82);

    assertThat(inGap.prediction().airC()).isNull();
    assertThat(conductorC(inGap).value())
        .isCloseTo(days.trueC.get(82), within(2.5 * conductorC(inGap).sd()));
  }

  @Test
  void aLightLoadGetsTheWeathersPredictionAndAnUnknownOneNothing() {
    Days days = new Days(0);
    days.meanAmperes = 20;
    days.swingAmperes = 0;
    days.made().readings.set(9, MeasuredWindow.unknown(days.readings.get(9).window(), 0));
    List<MeasuredWindow> unmeasured =
        days.readings.stream()
            .map(r -> new MeasuredWindow(r.window(), 0, r.amperes(), r.amperes(), null))
            .toList();

    for (List<MeasuredWindow> readings : List.of(days.readings, unmeasured)) {
      List<ThermalWindow> windows = days.estimator(null, days.weather()).read(readings);
      assertThat(windows.get(9).temperature().status()).isEqualTo(Temperature.Status.NO_RESISTANCE);
      assertThat(windows.get(9).temperature().conductorC()).isNull();
      assertThat(windows.get(50).temperature().status()).isEqualTo(Temperature.Status.PREDICTED);
      assertThat(conductorC(windows.get(50)).value()).isCloseTo(days.trueC.get(50), within(1.0));
    }
  }

  @Test
  void aResistanceThatIsMissingOrThatOfOneWireIsReplacedByTheMeasured() {
    Days days = new Days(2).made();
    ThermalWindow missing = days.read(null).get(34);
    ThermalWindow tripled = days.read(3 * OHM_PER_KM).get(34);

    assertThat(missing.temperature().source()).isEqualTo(ResistanceSlope.Source.MEASURED);
    assertThat(tripled.temperature().source()).isEqualTo(ResistanceSlope.Source.CONTRADICTED);
    assertThat(conductorC(tripled).value()).isCloseTo(days.trueC.get(34), within(4.0));
  }

  @Test
  void aResistanceThatIsDeclaredForAHotConductorDoesNotPullTheLevelDown() {
    Days days = new Days(2).made();

    assertThat(days.medianError(days.read(1.08 * OHM_PER_KM)).value()).isGreaterThan(-3);
  }

  @Test
  void aCausalRunIsNotCooledByAnUnreportedReconductoringAndOwesNothingToLaterWindows() {
    Days days = new Days(3);
    days.errorOhm = window -> window < 96 ? 0 : -0.18;
    days.made();
    WeatherSource held = WeatherSource.of(days.air, StationSeries.Between.HELD);
    List<ThermalWindow> windows = days.estimator(OHM_PER_KM, held).readCausally(days.readings);

    for (int w = 96; w < WINDOWS; w++) {
      assertThat(conductorC(windows.get(w)).value())
          .isCloseTo(days.trueC.get(w), within(0.18 / OHM_PER_K / 4));
    }
    assertThat(days.estimator(OHM_PER_KM, held).readCausally(days.readings.subList(0, 77)))
        .isEqualTo(windows.subList(0, 77));
  }

  @Test
  void chargingCurrentHeatsByAThirdOfItsSquareAtTheEnds() {
    // 1,732 uS at 400 kV draw 200 A at each end.
    MeasuredWindow idle =
        MeasuredWindow.of(
            new TimeRange(0, 1),
            0,
            new MeasuredWindow.Currents(200, Complex.ZERO),
            Map.of(Quantity.B1_US, new Value(1732.05, null)),
            null,
            400);

    assertThat(idle.heatingAmperes()).isCloseTo(200 / Math.sqrt(3), within(0.01));
  }

  private static Uncertain conductorC(ThermalWindow window) {
    return Objects.requireNonNull(window.temperature().conductorC());
  }

  /** A rise with the squared current that the wind varies, and on odd seeds the sun's. */
  private static final class Days {
    final List<Weather> air = new ArrayList<>();
    final List<MeasuredWindow> readings = new ArrayList<>();
    final List<Double> trueC = new ArrayList<>();
    final int seed;
    int count = WINDOWS;
    int swingingFrom;
    double meanAmperes = 500;
    double swingAmperes = 300;
    double weeklyErrorOhm;
    IntToDoubleFunction unexplainedK = window -> 0;
    IntToDoubleFunction errorOhm = window -> 0;

    Days(int seed) {
      this.seed = seed;
    }

    Days made() {
      Random random = new Random(seed * 7919L);
      double levelOhm = 0.885 + 0.01 * random.nextGaussian();
      double mismatchVolts = 3 * random.nextGaussian();
      double ratedRiseK = 15 + 30 * random.nextDouble();
      double load = 0;
      double wind = 0;
      double weekOhm = 0;
      for (int w = 0; w < count; w++) {
        double hour = w / 2.0 + 0.25;
        load = 0.9 * load + random.nextGaussian() / 12;
        wind = 0.9 * wind + 0.08 * random.nextGaussian();
        weekOhm =
            w % WEEK_WINDOWS == 0 && weeklyErrorOhm > 0
                ? weeklyErrorOhm * random.nextGaussian()
                : weekOhm;
        double swing = w < swingingFrom ? 0 : swingAmperes * (daily(hour - 17) + load);
        double amperes = Math.max(meanAmperes / 5, meanAmperes + swing);
        double airC = 15 + 6 * daily(hour - 15) + 4 * Math.sin(hour / 80);
        double heatK =
            ratedRiseK * Math.pow(amperes / 1000, 2) + seed % 2 * 6 * Math.max(0, daily(hour - 12));
        trueC.add(airC + heatK * Math.exp(wind) + unexplainedK.applyAsDouble(w));
        double noiseOhm = 2.9 / amperes;
        double ohm =
            levelOhm
                + weekOhm
                + errorOhm.applyAsDouble(w)
                + OHM_PER_K * (trueC.get(w) - 20)
                + mismatchVolts / amperes
                + noiseOhm * random.nextGaussian();
        TimeRange window = new TimeRange(w * WINDOW_MICROS, (w + 1) * WINDOW_MICROS);
        air.add(new Weather(window.startMicros(), airC, null, null, null));
        readings.add(
            new MeasuredWindow(
                window,
                w / WEEK_WINDOWS,
                amperes,
                amperes,
                new MeasuredWindow.Resistance(
                    ohm, noiseOhm, Math.hypot(0.01, 3 / amperes), 6.6, Complex.real(amperes), 0)));
      }
      return this;
    }

    WeatherSource weather() {
      return WeatherSource.of(air, StationSeries.Between.INTERPOLATED);
    }

    List<ThermalWindow> read(@Nullable Double r20OhmPerKm) {
      return estimator(r20OhmPerKm, weather()).read(readings);
    }

    /** With the median of the stated deviations. */
    Uncertain medianError(List<ThermalWindow> windows) {
      return new Uncertain(
          Quantiles.median(
              windows.stream()
                  .mapToDouble(
                      w ->
                          conductorC(w).value()
                              - trueC.get((int) (w.reading().middleMicros() / WINDOW_MICROS)))),
          Quantiles.median(windows.stream().mapToDouble(w -> conductorC(w).sd())));
    }

    TemperatureEstimator estimator(@Nullable Double r20OhmPerKm, WeatherSource weather) {
      ThermalLine line =
          new ThermalLine(
              new LineSetup(230, 60, 0.3, Compensation.NONE),
              14.5,
              r20OhmPerKm,
              /* isR20OfDirectCurrent= */ false,
              0.00403,
              null,
              new Site(null, null),
              null,
              new ThermalLine.Limits(null, null, null, null));
      return new TemperatureEstimator(line, weather);
    }

    private static double daily(double hoursAfterPeak) {
      return Math.cos(2 * Math.PI * hoursAfterPeak / 24);
    }
  }
}
