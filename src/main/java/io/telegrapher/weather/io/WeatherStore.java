package io.telegrapher.weather.io;

import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.storage.table.Table;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.weather.StationReport;
import io.telegrapher.weather.StationSeries;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A station's reports in files by month, of which it holds one and its neighbours at a time. */
final class WeatherStore {
  private static final Table<StationReport> TABLE =
      new Table<>(
          WeatherSorter.FOLDER,
          "One row for each report of a station.",
          List.of(
              Column.time("time", "", report -> Micros.toInstant(report.micros())),
              Column.number("air_c", "", StationReport::airC),
              Column.number("wind_m_s", "", StationReport::windMPerS),
              Column.number("wind_deg", "", StationReport::windDeg),
              Column.number("solar_w_m2", "", StationReport::solarWPerM2),
              Column.number("solar_span_us", "", report -> (double) report.sunSpanMicros())));

  private final List<LineWeather.SortedFile> files;
  private final boolean isTypical;
  private final StationSeries.Between between;
  private final Map<YearMonth, StationSeries> held = new HashMap<>();

  WeatherStore(
      List<LineWeather.SortedFile> files, boolean isTypical, StationSeries.Between between) {
    this.files = files;
    this.isTypical = isTypical;
    this.between = between;
  }

  /** A month may have any number of files. */
  static TableFile file(String stationKey, String part, List<StationReport> reports) {
    return TABLE.file(stationKey, part, reports);
  }

  StationReport at(long micros) {
    long kept = isTypical ? TypicalYear.standIn(micros) : micros;
    return around(Micros.monthOf(kept)).at(kept).at(micros);
  }

  private StationSeries around(YearMonth month) {
    if (!held.containsKey(month)) {
      held.clear();
    }
    return held.computeIfAbsent(
        month,
        middle ->
            new StationSeries(
                Stream.of(middle.minusMonths(1), middle, middle.plusMonths(1))
                    .flatMap(this::reports)
                    .toList(),
                between));
  }

  private Stream<StationReport> reports(YearMonth month) {
    return files.stream()
        .filter(file -> file.month().equals(month))
        .flatMap(file -> StoredTable.read(file.file()).stream())
        .map(WeatherStore::report);
  }

  private static StationReport report(Row row) {
    return new StationReport(
        Micros.of(row.time("time")),
        row.findNumber("air_c").orElse(null),
        row.findNumber("wind_m_s").orElse(null),
        row.findNumber("wind_deg").orElse(null),
        row.findNumber("solar_w_m2").orElse(null),
        Math.round(row.number("solar_span_us")));
  }
}
