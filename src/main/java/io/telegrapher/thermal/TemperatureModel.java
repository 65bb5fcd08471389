package io.telegrapher.thermal;

import io.telegrapher.weather.Weather;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The model of docs/thermal.md with its priors settled, which moves on through a line's windows.
 */
record TemperatureModel(ResistanceSlope slope, EffectLoadings loadings, EffectFilter filter)
    implements Serializable {
  /** Empty unless some window has both a current and weather. */
  static Optional<TemperatureModel> fit(ThermalLine line, WindowWeather known) {
    double[] airC = known.means(Weather::airC);
    boolean hasWeather =
        IntStream.range(0, airC.length)
            .anyMatch(w -> !Double.isNaN(airC[w]) && known.readings().get(w).amperes() != null);
    if (!hasWeather) {
      return Optional.empty();
    }
    ResistanceSlope slope =
        ResistanceSlope.of(line, known).orElseGet(() -> ResistanceSlope.unmeasured(line));
    EffectLoadings loadings = new EffectLoadings(line, slope, known);
    List<ModelRow> rows = loadings.rows(known, airC.length);
    EffectPriors priors = PriorSearch.best(rows, LevelPrior.of(line, slope, known, rows));
    return Optional.of(new TemperatureModel(slope, loadings, new EffectFilter(priors::of)));
  }

  /** The next windows' totals by their middles, each by all of them and all before. */
  Map<Long, EffectFilter.Totals> smooth(WindowWeather windows) {
    List<ModelRow> rows = loadings.rows(windows, windows.readings().size());
    return byTime(rows, filter.smooth(rows));
  }

  /** The same from no window later than itself, or than the first {@code known}. */
  Map<Long, EffectFilter.Totals> filter(WindowWeather windows, int known) {
    List<ModelRow> rows = loadings.rows(windows, known);
    List<EffectFilter.Totals> totals = new ArrayList<>();
    rows.forEach(row -> totals.add(filter.filter(row)));
    return byTime(rows, totals);
  }

  /** The slope's error is a share of the rise, whose size is known only now. */
  private Map<Long, EffectFilter.Totals> byTime(
      List<ModelRow> rows, List<EffectFilter.Totals> totals) {
    Map<Long, EffectFilter.Totals> byTime = new HashMap<>();
    for (int k = 0; k < rows.size(); k++) {
      EffectFilter.Totals own = totals.get(k);
      double slopeK = slope.relativeSd() * (own.conductorC().value() - rows.get(k).airC());
      byTime.put(
          rows.get(k).micros(),
          new EffectFilter.Totals(own.conductorC().widened(slopeK), own.r20K()));
    }
    return byTime;
  }
}
