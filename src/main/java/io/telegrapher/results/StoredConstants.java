package io.telegrapher.results;

import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Quantity;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.Value;
import io.telegrapher.results.BestConstants.Step;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.study.LineSpec;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers each line's whole-archive constants from whichever jobs have run. */
public final class StoredConstants {
  private static final Map<String, Quantity> STEPPED =
      Map.of(
          "resistance", Quantity.R1_OHM,
          "reactance", Quantity.X1_OHM,
          "susceptance", Quantity.B1_US);

  private final StoredTable pmu;
  private final StoredTable faults;
  private final StoredTable combined;
  private final StoredTable changes;
  private final List<StoredTable> matrices;
  private final StoredTable months;
  private final StoredTable couplings;

  /**
   * Refuses a folder without constants. What an {@code estimate} has since outdated is left out.
   */
  public StoredConstants(Results results) {
    this(
        results,
        SharedTable.FAULT_CONSTANTS.open(results).exists()
            ? SharedTable.LINES.open(results)
            : SharedTable.LINES.require(results));
  }

  private StoredConstants(Results results, StoredTable pmu) {
    this.pmu = pmu;
    faults = SharedTable.FAULT_CONSTANTS.open(results);
    combined = SharedTable.FAULT_LINES.open(results);
    changes = SharedTable.CHANGES.open(results);
    matrices =
        List.of(SharedTable.MATRICES.open(results), SharedTable.FAULT_MATRICES.open(results));
    months = SharedTable.THERMAL_MONTHS.open(results);
    couplings = SharedTable.COUPLINGS.open(results);
  }

  /** For a command that can do without: a folder with no constants has no values. */
  public static StoredConstants ifAny(Results results) {
    return new StoredConstants(results, SharedTable.LINES.open(results));
  }

  /** What PMU data alone gave, for a fit that must not count its own earlier results again. */
  public static Map<Quantity, Value> fromPmu(Results results, LineSpec line) {
    return valuesOf(rowOf(line, SharedTable.LINES.open(results)));
  }

  /** Of a line that has changed, only the PMUs' values count: faults are fitted over all time. */
  public BestConstants of(LineSpec line) {
    Optional<Step> step = lastStep(line);
    Optional<Row> fromPmu = rowOf(line, pmu);
    Optional<Row> fromFaults = rowOf(line, faults).filter(row -> step.isEmpty());
    Optional<Row> fromBoth = rowOf(line, combined).filter(row -> step.isEmpty());
    Map<Quantity, Value> values = new EnumMap<>(Quantity.class);
    Stream.of(fromFaults, fromPmu, fromBoth).forEach(row -> values.putAll(valuesOf(row)));
    return new BestConstants(
        line,
        evidence(valuesOf(fromPmu), values),
        fromPmu.or(() -> fromFaults).map(row -> row.text("status")).orElse(""),
        values,
        r20Ohm(line, step.map(Step::time).orElse(Instant.MIN)),
        step,
        fromBoth.flatMap(row -> row.findText("note")).orElse(null),
        rowOf(line, couplings).map(StoredCoupling::of));
  }

  /** The entries of one whole-archive matrix, from the source that determines more of them. */
  public List<Row> matrix(LineSpec line, String quantity) {
    return matrices.stream()
        .limit(lastStep(line).isPresent() ? 1 : 2)
        .map(
            table ->
                table
                    .rowsOf(line.id())
                    .filter(row -> row.text("scope").equals(MatrixRow.ARCHIVE_SCOPE))
                    .filter(row -> row.text("quantity").replace("whole-", "").equals(quantity))
                    .toList())
        .max(Comparator.comparingLong(StoredConstants::partsDetermined))
        .orElseThrow();
  }

  /** The first circuit's phase matrices, per km if it has a length; an unknown conductance is 0. */
  public Optional<LineConstants> phaseMatrices(LineSpec line) {
    return Optional.of(new LineConstants(phases(line, "z", Double.NaN), phases(line, "y", 0)))
        .filter(both -> both.seriesOhm().isFinite() && both.shuntSiemens().isFinite());
  }

  private ComplexMatrix phases(LineSpec line, String quantity, double unknownRe) {
    Map<List<Long>, Complex> entries = new HashMap<>();
    for (Row entry : matrix(line, quantity)) {
      double re = entry.findNumber("re").orElse(unknownRe);
      double im = entry.findNumber("im").orElse(Double.NaN);
      entries.put(List.of(entry.integer("row"), entry.integer("col")), new Complex(re, im));
    }
    Complex absent = Complex.real(Double.NaN);
    return ComplexMatrix.of(3, 3, (i, k) -> entries.getOrDefault(List.of(i + 1L, k + 1L), absent));
  }

  private static Optional<Row> rowOf(LineSpec line, StoredTable table) {
    return table.rowsOf(line.id()).findFirst();
  }

  private static Optional<Value> valueOf(Row row, String column) {
    return row.findNumber(column)
        .map(value -> new Value(value, row.findNumber(column + "_sd").orElse(null)));
  }

  private static long partsDetermined(List<Row> entries) {
    return entries.stream()
        .flatMap(entry -> Stream.of(entry.findNumber("re"), entry.findNumber("im")))
        .filter(Optional::isPresent)
        .count();
  }

  private static String evidence(Map<Quantity, Value> fromPmu, Map<Quantity, Value> all) {
    if (fromPmu.isEmpty()) {
      return all.isEmpty() ? "" : "faults";
    }
    return fromPmu.equals(all) ? "pmu" : "faults+pmu";
  }

  private static Map<Quantity, Value> valuesOf(Optional<Row> row) {
    return row.map(own -> valuesOf(own, "")).orElse(Map.of());
  }

  /** Those of a row's values whose columns have this prefix. */
  static Map<Quantity, Value> valuesOf(Row row, String prefix) {
    Map<Quantity, Value> values = new EnumMap<>(Quantity.class);
    for (Quantity quantity : Quantity.values()) {
      valueOf(row, prefix + quantity.column()).ifPresent(v -> values.put(quantity, v));
    }
    return values;
  }

  /** That of the month with most hours behind it, since the months' errors are mostly shared. */
  private @Nullable Value r20Ohm(LineSpec line, Instant since) {
    return months
        .rowsOf(line.id())
        .filter(month -> !month.time("month_start").isBefore(since))
        .filter(month -> month.findNumber("r20_ohm").isPresent())
        .max(Comparator.comparingDouble(month -> month.findNumber("hours").orElse(0.0)))
        .flatMap(month -> valueOf(month, "r20_ohm"))
        .orElse(null);
  }

  private Optional<Step> lastStep(LineSpec line) {
    return changes
        .rowsOf(line.id())
        .flatMap(
            row ->
                Stream.ofNullable(STEPPED.get(row.text("kind")))
                    .map(quantity -> new Step(quantity, row.time("time"), row.number("percent"))))
        .max(
            Comparator.comparing(Step::time)
                .thenComparing(step -> step.quantity() != Quantity.B1_US)
                .thenComparing(step -> Math.abs(step.percent())));
  }
}
