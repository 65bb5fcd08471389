package io.telegrapher.report.fleet;

import io.telegrapher.lake.backtest.BacktestTables;
import io.telegrapher.lake.estimate.EstimateTables;
import io.telegrapher.lake.fault.FaultTables;
import io.telegrapher.lake.frequency.FrequencyTables;
import io.telegrapher.lake.series.BestConstants;
import io.telegrapher.lake.series.Departure;
import io.telegrapher.lake.series.StoredConstants;
import io.telegrapher.lake.series.StoredSeries;
import io.telegrapher.lake.table.Results;
import io.telegrapher.lake.table.Row;
import io.telegrapher.lake.table.RunRecord;
import io.telegrapher.lake.table.StoredTable;
import io.telegrapher.lake.table.Table;
import io.telegrapher.lake.thermal.ThermalTables;
import io.telegrapher.study.LineSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The tables behind a report, each listed once. One that is absent or out of date has no rows. */
final class Sources {
  private final StoredConstants constants;
  private final StoredSeries series;
  private final Map<String, StoredTable> tables = new HashMap<>();
  private final List<String> staleCommands = new ArrayList<>();

  Sources(Results results) {
    constants = new StoredConstants(results);
    series = new StoredSeries(results);
    List<Table<?>> current = new ArrayList<>(EstimateTables.ALL);
    current.addAll(List.of(FaultTables.FAULTS, FrequencyTables.RESPONSE));
    for (String command : List.of("thermal", "backtest")) {
      if (RunRecord.isStale(results, command)) {
        staleCommands.add(command);
      } else {
        current.addAll(command.equals("thermal") ? ThermalTables.ALL : BacktestTables.ALL);
      }
    }
    current.forEach(table -> tables.put(table.name(), results.open(table)));
  }

  StoredConstants constants() {
    return constants;
  }

  StoredSeries series() {
    return series;
  }

  /** Those that last ran on results that have since been replaced. */
  List<String> staleCommands() {
    return staleCommands;
  }

  List<Row> rows(Table<?> table) {
    return Stream.ofNullable(tables.get(table.name())).flatMap(StoredTable::rows).toList();
  }

  Stream<Row> rowsOf(LineSpec line, Table<?> table) {
    StoredTable stored = tables.get(table.name());
    return stored == null ? Stream.of() : stored.rowsOf(line.id());
  }

  LineFacts facts(LineSpec line) {
    BestConstants best = constants.of(line);
    return new LineFacts(
        best,
        Departure.of(best),
        rowsOf(line, EstimateTables.LINES).findFirst(),
        FlagTotal.of(rowsOf(line, EstimateTables.FLAGS)),
        latestPeriod(rowsOf(line, EstimateTables.INSTRUMENTS).toList()),
        rowsOf(line, EstimateTables.CHANGES).toList(),
        rowsOf(line, ThermalTables.MONTHS).toList(),
        rowsOf(line, BacktestTables.ALARMS).toList());
  }

  private static List<Row> latestPeriod(List<Row> instruments) {
    return instruments.stream()
        .filter(
            row ->
                row.time("period_start")
                    .equals(instruments.get(instruments.size() - 1).time("period_start")))
        .toList();
  }
}
