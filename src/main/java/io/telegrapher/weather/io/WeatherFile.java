package io.telegrapher.weather.io;

import io.telegrapher.math.Complex;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.input.InputRow;
import io.telegrapher.storage.input.InputTable;
import io.telegrapher.weather.StationReport;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Reads a table of weather, in the standard layout or as a {@link Publisher} has it. */
final class WeatherFile {
  private final InputTable table;
  private final Publisher publisher;
  private final Map<WeatherVariable, WeatherColumn> columns = new EnumMap<>(WeatherVariable.class);
  private final RowOrigins origins;
  private final Optional<SunColumn> sun;

  /** The path is that of the file as the user has it. */
  WeatherFile(InputTable table, Location path, WeatherSpec spec) {
    this.table = table;
    publisher = Publisher.of(table.columns());
    origins = new RowOrigins(table, path, publisher, spec);
    for (WeatherVariable variable : WeatherVariable.values()) {
      WeatherColumn.find(variable, publisher, table.columns(), spec)
          .ifPresent(column -> columns.put(variable, column));
    }
    if (!columns.containsKey(WeatherVariable.AIR)
        && (columns.isEmpty() || !publisher.has(Publisher.Trait.SPLITS_VARIABLES))) {
      throw table
          .columns()
          .absent(
              WeatherVariable.AIR.column,
              "Name it in the study, as in weather.columns: {air_c: Temp}. Daily means will not do.");
    }
    sun = Optional.ofNullable(columns.get(WeatherVariable.SUN)).map(SunColumn::new);
  }

  /** How the file is understood, for the user to check; empty if nothing was left to understand. */
  Optional<String> interpretation() {
    boolean isPlain =
        publisher.equals(Publisher.STANDARD)
            && columns.values().stream()
                .allMatch(column -> column.unit() == column.variable().standardUnit);
    String units =
        columns.values().stream()
            .map(column -> table.columns().quoted(column.index()) + " in " + column.unit().symbol)
            .collect(Collectors.joining(", "));
    String zone = publisher.has(Publisher.Trait.ALWAYS_UTC) ? ", times in UTC" : "";
    return isPlain ? Optional.empty() : Optional.of(publisher.name() + ": " + units + zone);
  }

  Set<WeatherVariable> variables() {
    return columns.keySet();
  }

  /** Hands over every row, even one that has no value. */
  void read(BiConsumer<Station, StationReport> reports) {
    sun.filter(SunColumn::needsSurvey)
        .ifPresent(
            column ->
                table.forEachRow(
                    row -> column.survey(row, origins.station(row), origins.micros(row))));
    Optional<StationHeader> header = origins.onlyHeader();
    if (header.isEmpty()) {
      readRows(reports);
      return;
    }
    ZoneOffset zone = header.get().zone();
    Map<Station, List<StationReport>> all = new LinkedHashMap<>();
    readRows(
        (station, report) -> all.computeIfAbsent(station, any -> new ArrayList<>()).add(report));
    all.forEach(
        (station, own) -> {
          if (TypicalYear.isSpliced(own, zone)) {
            own.forEach(
                report ->
                    reports.accept(
                        station.as(Station.Kind.TYPICAL_YEAR), TypicalYear.kept(report, zone)));
          } else {
            own.forEach(report -> reports.accept(station, report));
          }
        });
  }

  private void readRows(BiConsumer<Station, StationReport> reports) {
    table.forEachRow(
        row -> {
          Station station = origins.station(row);
          reports.accept(station, report(row, station));
        });
  }

  private StationReport report(InputRow row, Station station) {
    long micros = origins.micros(row);
    // With north as the real axis, the opposite of the wind's velocity points to where it comes
    // from.
    Optional<Complex> from =
        value(row, WeatherVariable.NORTHWARD_WIND)
            .flatMap(
                north ->
                    value(row, WeatherVariable.EASTWARD_WIND)
                        .map(east -> new Complex(-north, -east)));
    return new StationReport(
        micros,
        value(row, WeatherVariable.AIR).orElse(null),
        value(row, WeatherVariable.WIND).or(() -> from.map(Complex::abs)).orElse(null),
        value(row, WeatherVariable.DIRECTION)
            .or(() -> from.map(wind -> (wind.degrees() + 360) % 360))
            .orElse(null),
        sun.flatMap(column -> column.wattsPerM2(row, station, micros)).orElse(null),
        sun.map(SunColumn::spanMicros).orElse(0L));
  }

  private Optional<Double> value(InputRow row, WeatherVariable variable) {
    return Optional.ofNullable(columns.get(variable))
        .flatMap(column -> column.checked(row, column.unchecked(row)));
  }
}
