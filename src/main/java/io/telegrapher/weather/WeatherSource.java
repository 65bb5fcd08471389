package io.telegrapher.weather;

import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The weather at any instant, as far as it is known. */
@FunctionalInterface
public interface WeatherSource {
  WeatherSource NONE = micros -> Optional.empty();

  Optional<Weather> at(long micros);

  /** From one station's reports, in any order. */
  static WeatherSource of(Collection<Weather> reports, StationSeries.Between between) {
    StationSeries series =
        new StationSeries(reports.stream().map(StationReport::of).toList(), between);
    return micros -> Weather.meanOf(List.of(series.at(micros)), List.of(1.0));
  }
}
