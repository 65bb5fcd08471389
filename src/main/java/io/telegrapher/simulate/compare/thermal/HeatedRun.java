package io.telegrapher.simulate.compare.thermal;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.Estimator;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.StretchFit;
import io.telegrapher.estimate.WindowDetail;
import io.telegrapher.estimate.WindowEstimate;
import io.telegrapher.estimate.method.Method;
import io.telegrapher.line.LineSetup;
import io.telegrapher.line.Quantity;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.Climate;
import io.telegrapher.simulate.Duty;
import io.telegrapher.simulate.MeasuredYear;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.SimulatedLine;
import io.telegrapher.simulate.Simulation;
import io.telegrapher.simulate.Truth;
import io.telegrapher.simulate.compare.Case;
import io.telegrapher.simulate.compare.MonteCarloRun;
import io.telegrapher.thermal.MeasuredWindow;
import io.telegrapher.thermal.Site;
import io.telegrapher.thermal.TemperatureEstimator;
import io.telegrapher.thermal.ThermalLine;
import io.telegrapher.thermal.ThermalWindow;
import io.telegrapher.weather.Place;
import io.telegrapher.weather.StationSeries;
import io.telegrapher.weather.Weather;
import io.telegrapher.weather.WeatherSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A simulated line with the everyday flaws, as the calibrated method gives it in half-hour windows.
 *
 * @param regimes the windows, cut at each change that the method reported
 * @param trueC for each window's start
 */
public record HeatedRun(
    SimulatedLine line,
    Duty duty,
    LineSetup setup,
    Site site,
    WeatherSource station,
    List<List<MeasuredWindow>> regimes,
    Map<Long, Double> trueC) {
  /** The rise of the conductor's resistance from the first of two years to the second. */
  public static final double AGEING = 1.02;

  private static final long WINDOW_MICROS = 30 * Micros.MINUTE;
  private static final long STRETCH_MICROS = 28 * Micros.DAY; // as in the job
  private static final double FRAMES_PER_SECOND = 0.05;
  private static final List<Duty> DUTIES = List.of(Duty.values());

  /** Any 36 seeds in a row take each line with each duty, with sun and without. */
  public static HeatedRun week(int seed) {
    int pairs = Case.LINES.size() * DUTIES.size();
    WeatherSource climate = new Climate(seed);
    WeatherSource sunless =
        micros ->
            climate
                .at(micros)
                .map(sky -> new Weather(micros, sky.airC(), sky.windMPerS(), sky.windDeg(), 0.0));
    return of(
        seed,
        DUTIES.get(Math.floorMod(seed, pairs) / Case.LINES.size()),
        Math.floorMod(seed, 2 * pairs) < pairs ? climate : sunless,
        Climate.PLACE,
        Scenario.hours(0, 7 * 24),
        scenario -> scenario);
  }

  /** Two years of one year's weather, between which the conductor ages. */
  public static HeatedRun twoYears(int seed, Duty duty, MeasuredYear weather) {
    TimeRange first = weather.range();
    return of(
        seed,
        duty,
        weather,
        weather.place(),
        new TimeRange(first.startMicros(), first.endMicros() + first.lengthMicros()),
        scenario -> scenario.change(first.endMicros(), lineOf(seed).reconductored(AGEING)));
  }

  private static HeatedRun of(
      int seed,
      Duty duty,
      WeatherSource station,
      Place place,
      TimeRange range,
      UnaryOperator<Scenario> events) {
    Site site = new Site(place, 0.0);
    Scenario scenario =
        Scenario.of(lineOf(seed))
            .everyday()
            .duty(duty)
            .seed(seed)
            .framesPerSecond(FRAMES_PER_SECOND)
            .weather(station, site);
    MonteCarloRun run = MonteCarloRun.of(events.apply(scenario), range);
    LineSetup setup = run.setup(MonteCarloRun.USUAL_CLASS);
    Estimator estimator =
        Method.CALIBRATED.estimator(setup, run.truth()::airC, WINDOW_MICROS, Outlook.HINDSIGHT);
    Map<Long, WindowEstimate> estimates = new HashMap<>();
    List<Change> changes = new ArrayList<>();
    for (long start = range.startMicros(); start < range.endMicros(); start += STRETCH_MICROS) {
      TimeRange stretch = new TimeRange(start, start + STRETCH_MICROS).intersection(range);
      TimeRange seen = stretch.widened(estimator.marginMicros());
      StretchFit fit =
          estimator.fit(
              run.screened().segments().stream()
                  .filter(s -> seen.contains(s.firstMicros()))
                  .toList(),
              stretch);
      fit.windows().forEach(window -> estimates.put(window.startMicros(), window));
      changes.addAll(fit.changes());
    }
    List<List<MeasuredWindow>> regimes = new ArrayList<>();
    Map<Long, Double> trueC = new HashMap<>();
    long calibration = range.startMicros();
    for (TimeRange window : Simulation.pieces(range, WINDOW_MICROS).toList()) {
      if (regimes.isEmpty()
          || changes.stream().anyMatch(change -> window.contains(change.micros()))) {
        regimes.add(new ArrayList<>());
      }
      WindowEstimate estimate = estimates.get(window.startMicros());
      if (estimate != null && estimate.detail().periodMicros() != null) {
        calibration = estimate.detail().periodMicros();
      }
      regimes
          .get(regimes.size() - 1)
          .add(reading(window, calibration, estimate, run.truth(), setup));
      trueC.put(window.startMicros(), run.truth().meanConductorC(window));
    }
    return new HeatedRun(lineOf(seed), duty, setup, site, station, regimes, trueC);
  }

  public boolean isSunny() {
    return trueC.keySet().stream()
        .flatMap(micros -> station.at(micros).map(Weather::solarWPerM2).stream())
        .anyMatch(sun -> sun > 0);
  }

  /** What {@code thermal} makes of the windows, and of the station's hourly reports. */
  public List<ThermalWindow> temperatures(Knowledge known) {
    boolean hasAll = known == Knowledge.ALL;
    long last = Collections.max(trueC.keySet());
    List<Weather> reports =
        LongStream.iterate(
                Collections.min(trueC.keySet()),
                at -> at <= last + Micros.HOUR,
                at -> at + Micros.HOUR)
            .mapToObj(station::at)
            .flatMap(Optional::stream)
            .map(sky -> hasAll ? sky : new Weather(sky.micros(), sky.airC(), null, null, null))
            .toList();
    WeatherSource weather = WeatherSource.of(reports, StationSeries.Between.INTERPOLATED);
    ThermalLine declared =
        new ThermalLine(
            setup,
            line.lengthKm(),
            known == Knowledge.AIR ? null : line.r20OhmPerKm(),
            /* isR20OfDirectCurrent= */ false,
            SimulatedLine.ALPHA_PER_K,
            hasAll ? line.conductor() : null,
            hasAll ? site : new Site(null, null),
            null,
            new ThermalLine.Limits(null, null, null, null));
    return regimes.stream()
        .flatMap(regime -> new TemperatureEstimator(declared, weather).read(regime).stream())
        .toList();
  }

  private static SimulatedLine lineOf(int seed) {
    return Case.LINES.get(Math.floorMod(seed, Case.LINES.size()));
  }

  private static MeasuredWindow reading(
      TimeRange window,
      long calibration,
      @Nullable WindowEstimate estimate,
      Truth truth,
      LineSetup setup) {
    if (estimate != null && estimate.detail().currentAmps() != null) {
      WindowDetail detail = estimate.detail();
      return MeasuredWindow.of(
          window,
          calibration,
          new MeasuredWindow.Currents(estimate.detail().currentAmps(), detail.throughAmps()),
          estimate.estimate().values(),
          detail.noiseSds().get(Quantity.R1_OHM),
          setup.nominalKv());
    }
    // The job marks such a window as out of service.
    return Truth.mean(window, truth::amperes) == 0
        ? new MeasuredWindow(window, calibration, 0.0, 0.0, null)
        : MeasuredWindow.unknown(window, calibration);
  }
}
