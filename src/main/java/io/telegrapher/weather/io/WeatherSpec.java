package io.telegrapher.weather.io;

import io.telegrapher.storage.input.InputFormat;
import io.telegrapher.storage.input.Names;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Setting;
import io.telegrapher.study.Study;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A study's {@code weather}.
 *
 * @param columns the file's own names for standard columns; a time may have several
 * @param lineIds by which a file may be named
 */
public record WeatherSpec(
    Setting section, InputFormat format, Map<String, List<String>> columns, List<String> lineIds) {
  private static final String KEY = "weather";
  private static final String[] COLUMNS =
      Stream.concat(
              Stream.of("time", "line", "station", "latitude", "longitude", "elevation"),
              Stream.of(WeatherVariable.values()).map(variable -> variable.column))
          .toArray(String[]::new);

  public static Optional<WeatherSpec> of(Study study) {
    return study.root().find(KEY).map(weather -> of(weather, study));
  }

  private static WeatherSpec of(Setting weather, Study study) {
    InputFormat format =
        InputFormat.of(KEY, weather, "path", "columns", "air-unit", "wind-unit", "solar-unit");
    Map<String, List<String>> columns = new HashMap<>();
    Map<String, Setting> given =
        weather
            .find("columns")
            .map(map -> map.keys(COLUMNS))
            .map(Setting::entries)
            .orElse(Map.of());
    for (Map.Entry<String, Setting> column : given.entrySet()) {
      Setting names = column.getValue();
      List<Setting> each = names.isList() ? names.list() : List.of(names);
      columns.put(column.getKey(), each.stream().map(Setting::text).toList());
    }
    return new WeatherSpec(
        weather, format, columns, study.lines().stream().map(LineSpec::id).toList());
  }

  public Setting path() {
    return section.get("path");
  }

  /** A unit that is declared for no column means that the column was not recognised. */
  void requireUnitsUsed(Set<WeatherVariable> found) {
    for (WeatherVariable variable : WeatherVariable.values()) {
      String key = variable.unitKey;
      if (key != null
          && section.find(key).isPresent()
          && found.stream().noneMatch(other -> key.equals(other.unitKey))) {
        throw section
            .get(key)
            .error(
                "no file has a column for " + key + ".",
                "Name it, as in weather.columns: {"
                    + variable.column
                    + ": ...}, or remove the setting.");
      }
      // Workers apply it, on their own copy of the study, or did so in an earlier run.
      Optional.ofNullable(key).flatMap(section::find).ifPresent(Setting::use);
    }
  }

  Optional<String> mapped(String column) {
    return columns.getOrDefault(column, List.of()).stream().findFirst();
  }

  Optional<WeatherUnit> unitOf(WeatherVariable variable) {
    return Optional.ofNullable(variable.unitKey)
        .flatMap(section::find)
        .map(
            unit ->
                variable
                    .unitSpelled(unit.text())
                    .orElseThrow(
                        () ->
                            unit.error(
                                "the unit cannot be " + Names.quoted(unit.text()) + ".",
                                "Write one of " + variable.unitSymbols() + ".")));
  }
}
