package io.telegrapher.thermal;

import io.telegrapher.weather.Weather;
import io.telegrapher.weather.WeatherSource;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the conductor's temperature on a line that does not change, from its first window on.
 */
public final class TemperatureEstimator {
  // Our own choices.
  private static final double WIDEST_SD_K = 15; // a wider measurement says nothing

  /** A causal fit is renewed whenever its windows have grown by this factor, up to so many. */
  private static final double REFIT_GROWTH = 1.5;

  private static final int MOST_REFITTED = 20_000;

  private final ThermalLine line;
  private final WeatherSource weather;
  private Optional<TemperatureModel> model;

  /** That of the first calibration with a resistance, from which changes are counted. */
  private Optional<ResistanceSlope> firstSlope;

  /** What an estimator has learned from its windows so far. Only one may carry on from it. */
  public record Memory(@Nullable TemperatureModel model, @Nullable ResistanceSlope firstSlope)
      implements Serializable {
    public static final Memory NONE = new Memory(null, null);
  }

  public TemperatureEstimator(ThermalLine line, WeatherSource weather) {
    this(line, weather, Memory.NONE);
  }

  public TemperatureEstimator(ThermalLine line, WeatherSource weather, Memory memory) {
    this.line = line;
    this.weather = weather;
    model = Optional.ofNullable(memory.model);
    firstSlope = Optional.ofNullable(memory.firstSlope);
  }

  public Memory memory() {
    return new Memory(model.orElse(null), firstSlope.orElse(null));
  }

  /** The next windows in time. Each one's values draw on all of them, and on all before. */
  public List<ThermalWindow> read(List<MeasuredWindow> readings) {
    WindowWeather windows = WindowWeather.of(readings, weather);
    firstSlope = firstSlope.or(() -> slopeOfFirstCalibration(windows));
    model = measuredModel().or(() -> TemperatureModel.fit(line, windows));
    Map<Long, EffectFilter.Totals> totals =
        model.map(fitted -> fitted.smooth(windows)).orElse(Map.of());
    return ThermalWindow.all(line, temperatures(windows, 0, totals), windows);
  }

  /** Likewise, but no window's values owe anything to a later one. */
  public List<ThermalWindow> readCausally(List<MeasuredWindow> readings) {
    WindowWeather windows = WindowWeather.of(readings, weather);
    if (measuredModel().isPresent()) {
      return ThermalWindow.all(
          line, temperatures(windows, 0, model.orElseThrow().filter(windows, 0)), windows);
    }
    int firstMeasured =
        MeasuredWindow.firstThat(readings, 0, reading -> reading.resistance() != null);
    boolean hasSlope = firstSlope.isPresent();
    List<Temperature> temperatures = new ArrayList<>();
    while (temperatures.size() < readings.size()) {
      int known = temperatures.size() + 1;
      firstSlope = hasSlope ? firstSlope : slopeOfFirstCalibration(windows.first(known));
      model = TemperatureModel.fit(line, windows.first(known));
      int end = Math.min(readings.size(), (int) (REFIT_GROWTH * known));
      if (known <= firstMeasured) {
        end = Math.min(end, firstMeasured);
      } else if (known > MOST_REFITTED && model.isPresent()) {
        end = readings.size();
      }
      WindowWeather all = windows.first(end);
      temperatures.addAll(
          temperatures(
              all, known - 1, model.map(fitted -> fitted.filter(all, known)).orElse(Map.of())));
    }
    return ThermalWindow.all(line, temperatures, windows);
  }

  /** One that has seen no resistance gives way to the next windows' own. */
  private Optional<TemperatureModel> measuredModel() {
    return model.filter(fitted -> fitted.slope().isMeasured());
  }

  private Optional<ResistanceSlope> slopeOfFirstCalibration(WindowWeather windows) {
    return windows.readings().stream()
        .filter(reading -> reading.resistance() != null)
        .findFirst()
        .map(
            first ->
                windows.readings().stream()
                    .takeWhile(r -> r.calibration() <= first.calibration())
                    .count())
        .flatMap(count -> ResistanceSlope.of(line, windows.first(count.intValue())));
  }

  private List<Temperature> temperatures(
      WindowWeather windows, int from, Map<Long, EffectFilter.Totals> totals) {
    double[] airC = windows.means(Weather::airC);
    List<Temperature> temperatures = new ArrayList<>();
    for (int w = from; w < airC.length; w++) {
      MeasuredWindow reading = windows.readings().get(w);
      EffectFilter.Totals own = totals.get(reading.middleMicros());
      // With weather even the widest is given, for those are the hottest, which must not be lost.
      boolean isGiven =
          own != null && (!Double.isNaN(airC[w]) || own.conductorC().sd() <= WIDEST_SD_K);
      temperatures.add(temperature(reading.resistance(), isGiven ? own : null));
    }
    return temperatures;
  }

  private Temperature temperature(
      MeasuredWindow.@Nullable Resistance resistance, EffectFilter.@Nullable Totals totals) {
    Uncertain changeK =
        firstSlope
            .filter(
                slope ->
                    resistance != null && resistance.noiseOhm() <= WIDEST_SD_K * slope.ohmPerK())
            .map(slope -> slope.changeK(Objects.requireNonNull(resistance)))
            .orElse(null);
    if (totals == null) {
      Temperature.Status reason =
          resistance == null
              ? Temperature.Status.NO_RESISTANCE
              : changeK == null ? Temperature.Status.LIGHT_LOAD : Temperature.Status.LEVEL_UNKNOWN;
      return new Temperature(
          reason, null, changeK, null, firstSlope.map(ResistanceSlope::source).orElse(null));
    }
    ResistanceSlope slope = model.orElseThrow().slope();
    if (!slope.isMeasured()) {
      return new Temperature(Temperature.Status.PREDICTED, totals.conductorC(), null, null, null);
    }
    return new Temperature(
        changeK == null ? Temperature.Status.PREDICTED : Temperature.Status.OK,
        totals.conductorC(),
        changeK,
        totals.r20K().times(slope.ohmPerK()),
        slope.source());
  }
}
