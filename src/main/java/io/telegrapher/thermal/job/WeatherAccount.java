package io.telegrapher.thermal.job;

import io.telegrapher.phasor.TimeRange;
import io.telegrapher.weather.io.LineStations;
import io.telegrapher.weather.io.Station;
import io.telegrapher.weather.io.WeatherIndex;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What became of the rows of weather.
 *
 * @param interpretations how the files were understood
 * @param lines by id, those that have stations
 */
public record WeatherAccount(
    long used, long ofNoLine, long empty, List<String> interpretations, Map<String, OfLine> lines) {
  /**
   * One line's weather.
   *
   * @param airSpan from the first air temperature to the last
   */
  public record OfLine(LineStations stations, Optional<TimeRange> airSpan) {}

  static WeatherAccount of(WeatherIndex index, Map<String, LineStations> stations) {
    Map<String, OfLine> lines = new HashMap<>();
    stations.forEach((id, own) -> lines.put(id, new OfLine(own, index.airSpan(own))));
    Map<String, Long> rows = index.rows();
    long used =
        lines.values().stream()
            .flatMap(line -> line.stations.stations().stream())
            .map(Station::key)
            .distinct()
            .mapToLong(key -> rows.getOrDefault(key, 0L))
            .sum();
    long all = rows.values().stream().mapToLong(Long::longValue).sum();
    return new WeatherAccount(used, all - used, index.emptyRows(), index.interpretations(), lines);
  }

  public long rows() {
    return used + ofNoLine + empty;
  }

  Map<String, Long> counts() {
    return Map.of(
        "weather_rows_used",
        used,
        "weather_rows_of_no_line",
        ofNoLine,
        "weather_rows_without_air",
        empty);
  }
}
