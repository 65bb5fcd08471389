package io.telegrapher.lake.series;

import io.telegrapher.estimate.Quantity;
import io.telegrapher.estimate.Value;
import io.telegrapher.lake.estimate.EstimateTables;
import io.telegrapher.lake.estimate.MatrixRow;
import io.telegrapher.lake.fault.FaultTables;
import io.telegrapher.lake.series.BestConstants.Step;
import io.telegrapher.lake.table.Results;
import io.telegrapher.lake.table.Row;
import io.telegrapher.lake.table.RunRecord;
import io.telegrapher.lake.table.StoredTable;
import io.telegrapher.lake.thermal.ThermalTables;
import io.telegrapher.study.LineSpec;
import java.util.Comparator;
import java.util.EnumMap;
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
  private final boolean combined;
  private final StoredTable changes;
  private final List<StoredTable> matrices;
  private final @Nullable StoredTable months;

  /** A combination made before the last {@code estimate} gives way to its two parts. */
  public StoredConstants(Results results) {
    combined = !RunRecord.isStale(results, "faults");
    faults = results.open(combined ? FaultTables.LINES : FaultTables.CONSTANTS);
    pmu =
        faults.exists()
            ? results.open(EstimateTables.LINES)
            : results.require(EstimateTables.LINES, "estimate");
    changes = results.open(EstimateTables.CHANGES);
    matrices = List.of(results.open(EstimateTables.MATRICES), results.open(FaultTables.MATRICES));
    months = RunRecord.isStale(results, "thermal") ? null : results.open(ThermalTables.MONTHS);
  }

  public BestConstants of(LineSpec line) {
    Optional<Row> fromPmu = pmu.rowsOf(line.id()).findFirst();
    Optional<Row> fromFaults = faults.rowsOf(line.id()).findFirst();
    Map<Quantity, Value> values = new EnumMap<>(Quantity.class);
    List<Optional<Row>> bestFirst =
        combined ? List.of(fromFaults, fromPmu) : List.of(fromPmu, fromFaults);
    bestFirst.stream()
        .flatMap(Optional::stream)
        .forEach(row -> valuesOf(row).forEach(values::putIfAbsent));
    return new BestConstants(
        line,
        fromFaults
            .flatMap(row -> row.findText("evidence"))
            .orElse(evidence(fromPmu.map(StoredConstants::valuesOf).orElse(Map.of()), values)),
        (values.isEmpty() ? List.of(fromPmu, fromFaults) : bestFirst)
            .stream().flatMap(Optional::stream).findFirst().map(r -> r.text("status")).orElse(""),
        values,
        r20Ohm(line),
        steps(line),
        fromFaults.flatMap(row -> row.findText("note")).orElse(null));
  }

  /** The entries of one whole-archive matrix, from the source that determines more of them. */
  public List<Row> matrix(LineSpec line, String quantity) {
    return matrices.stream()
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

  public static Optional<Value> valueOf(Row row, String column) {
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

  private static Map<Quantity, Value> valuesOf(Row row) {
    Map<Quantity, Value> values = new EnumMap<>(Quantity.class);
    for (Quantity quantity : Quantity.values()) {
      valueOf(row, EstimateTables.columnOf(quantity)).ifPresent(v -> values.put(quantity, v));
    }
    return values;
  }

  /** That of the month with most hours behind it, since the months' errors are mostly shared. */
  private @Nullable Value r20Ohm(LineSpec line) {
    return Stream.ofNullable(months)
        .flatMap(table -> table.rowsOf(line.id()))
        .filter(month -> month.findNumber("r20_ohm").isPresent())
        .max(Comparator.comparingDouble(month -> month.findNumber("hours").orElse(0.0)))
        .flatMap(month -> valueOf(month, "r20_ohm"))
        .orElse(null);
  }

  private List<Step> steps(LineSpec line) {
    return changes
        .rowsOf(line.id())
        .flatMap(
            row ->
                Stream.ofNullable(STEPPED.get(row.text("kind")))
                    .map(quantity -> new Step(quantity, row.time("time"), row.number("percent"))))
        .toList();
  }
}
