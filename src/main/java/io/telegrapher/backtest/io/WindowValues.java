package io.telegrapher.backtest.io;

import io.telegrapher.backtest.ValueType;
import io.telegrapher.error.Labels;
import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.results.BestConstants;
import io.telegrapher.results.CatalogComparison;
import io.telegrapher.results.StoredSeries;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.ColumnType;
import io.telegrapher.storage.table.Table;
import io.telegrapher.study.LineSpec;
import io.telegrapher.thermal.io.ThermalSpec;
import io.telegrapher.thermal.io.ThermalTables;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The names of a window's values. They follow the tables' declarations. */
public final class WindowValues {
  private static final String FLAGS = "flags_";
  private static final String FINDINGS = "findings_";
  private static final String CATALOG = "catalog_";
  private static final List<String> CATALOG_COLUMNS =
      List.of("r1_ohm", "x1_ohm", "b1_us", "r0_ohm", "x0_ohm", "b0_us");

  /**
   * A catalog is restated by a ratio of estimates, which every night moves a little. In steps of
   * 0.01% it seldom changes, and earlier replays stand. Our choice: a fortieth of a sound X's
   * error.
   */
  private static final double RESTATING_STEPS = 1e4;

  private static final Map<String, Source> SOURCES = new HashMap<>();
  private static final Map<String, ValueType> TYPES = new HashMap<>();

  /** Where a value is kept. */
  public enum Source {
    CONSTANTS,
    THERMAL,
    FLAGS,
    FINDINGS,
    STUDY
  }

  static {
    declare(EstimateTables.CONSTANTS, Source.CONSTANTS);
    declare(ThermalTables.WINDOWS, Source.THERMAL);
    Labels.all(FlagKind.class)
        .forEach(kind -> declare(FLAGS + kind.replace('-', '_'), ValueType.NUMBER, Source.FLAGS));
    Labels.all(Finding.Kind.class)
        .forEach(
            kind -> declare(FINDINGS + kind.replace('-', '_'), ValueType.NUMBER, Source.FINDINGS));
    Stream.concat(
            Stream.of("nominal_kv", "length_km", "accuracy_class", "max_conductor_c"),
            CATALOG_COLUMNS.stream().map(column -> CATALOG + column))
        .forEach(name -> declare(name, ValueType.NUMBER, Source.STUDY));
  }

  private WindowValues() {}

  public static Map<String, ValueType> types() {
    return Map.copyOf(TYPES);
  }

  /** Those of the names that are kept in this source. */
  public static List<String> from(Source source, Collection<String> names) {
    return names.stream().filter(name -> sourceOf(name) == source).toList();
  }

  /** What must be read for these names. */
  public static StoredSeries.Wanted wanted(Collection<String> names) {
    return new StoredSeries.Wanted(
        from(Source.CONSTANTS, names),
        from(Source.THERMAL, names),
        !from(Source.FLAGS, names).isEmpty(),
        !from(Source.FINDINGS, names).isEmpty());
  }

  static Source sourceOf(String name) {
    return Objects.requireNonNull(SOURCES.get(name), name);
  }

  /** The kind of flag or finding that a name stands for. */
  static String kind(String name) {
    return name.substring(name.indexOf('_') + 1).replace('_', '-');
  }

  /**
   * The catalog is restated in the terms of the windows' values, so that rules compare like with
   * like.
   */
  public static Map<String, Object> fromStudy(BestConstants best) {
    LineSpec line = best.line();
    Map<String, Object> values = new HashMap<>();
    values.put("nominal_kv", line.nominalKv());
    values.put("accuracy_class", line.accuracyClassPercent());
    Optional.ofNullable(line.lengthKm()).ifPresent(km -> values.put("length_km", km));
    Optional.ofNullable(ThermalSpec.of(line).line().limits().conductorC())
        .ifPresent(limit -> values.put("max_conductor_c", limit));
    line.catalog().values().forEach((column, value) -> values.put(CATALOG + column, value));
    for (CatalogComparison compared : CatalogComparison.of(best)) {
      compared
          .restated(best)
          .map(value -> inSteps(value, compared.catalog()))
          .ifPresent(value -> values.put(CATALOG + compared.quantity().column(), value));
    }
    return values;
  }

  private static double inSteps(double restated, double written) {
    return written == 0
        ? restated
        : written * (Math.rint(restated / written * RESTATING_STEPS) / RESTATING_STEPS);
  }

  private static void declare(Table<?> table, Source source) {
    for (Column<?> column : table.columns()) {
      if (column.type() == ColumnType.TEXT) {
        declare(column.name(), ValueType.TEXT, source);
      } else if (column.type() == ColumnType.NUMBER || column.type() == ColumnType.INTEGER) {
        declare(column.name(), ValueType.NUMBER, source);
      }
    }
  }

  /** A name that two tables have belongs to the first. */
  private static void declare(String name, ValueType type, Source source) {
    SOURCES.putIfAbsent(name, source);
    TYPES.putIfAbsent(name, type);
  }
}
