package io.telegrapher.report;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.results.BestConstants;
import io.telegrapher.results.FindingTotal;
import io.telegrapher.results.RunRecord;
import io.telegrapher.results.SharedTable;
import io.telegrapher.results.StoredConstants;
import io.telegrapher.results.StoredFindings;
import io.telegrapher.results.StoredSeries;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.study.LineSpec;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The tables behind a report, each listed once. One that is absent or out of date has no rows. */
final class Sources {
  private final StoredConstants constants;
  private final StoredFindings findings;
  private final Map<String, Optional<TimeRange>> lastWindows = new ConcurrentHashMap<>();
  private final StoredSeries series;
  private final Map<SharedTable, StoredTable> tables = new EnumMap<>(SharedTable.class);
  private final List<String> staleCommands;
  private final List<RatedFinding> sharedFindings;

  Sources(Results results) {
    constants = new StoredConstants(results);
    findings = new StoredFindings(results);
    series = new StoredSeries(results);
    for (SharedTable table : SharedTable.values()) {
      tables.put(table, table.open(results));
    }
    sharedFindings = FindingTotal.of(findings.shared().stream()).stream().map(this::rated).toList();
    staleCommands =
        Stream.of("thermal", "backtest")
            .filter(command -> RunRecord.isStale(results, command))
            .toList();
  }

  StoredConstants constants() {
    return constants;
  }

  StoredSeries series() {
    return series;
  }

  StoredFindings findings() {
    return findings;
  }

  /** Those that are no one line's. */
  List<RatedFinding> sharedFindings() {
    return sharedFindings;
  }

  /** Those that last ran on results that have since been replaced. */
  List<String> staleCommands() {
    return staleCommands;
  }

  List<Row> rows(SharedTable table) {
    return tables.getOrDefault(table, StoredTable.ABSENT).rows().toList();
  }

  Stream<Row> rowsOf(LineSpec line, SharedTable table) {
    return tables.getOrDefault(table, StoredTable.ABSENT).rowsOf(line.id());
  }

  LineFacts facts(LineSpec line) {
    BestConstants best = constants.of(line);
    Optional<Row> pmu = rowsOf(line, SharedTable.LINES).findFirst();
    return new LineFacts(
        best,
        CatalogDeparture.of(best),
        pmu,
        FlagTotal.of(rowsOf(line, SharedTable.FLAGS)),
        findings.exist() ? ownFindings(line, pmu) : null,
        sharedFindings.stream().filter(found -> found.total().lines().contains(line.id())).toList(),
        latestPeriod(rowsOf(line, SharedTable.INSTRUMENTS).toList()),
        rowsOf(line, SharedTable.CHANGES).toList(),
        rowsOf(line, SharedTable.THERMAL_MONTHS).toList(),
        rowsOf(line, SharedTable.ALARMS).toList());
  }

  /** A line of which no frame was used has been set aside, and its setup finding says why. */
  private List<RatedFinding> ownFindings(LineSpec line, Optional<Row> pmu) {
    boolean isUnused = pmu.filter(row -> row.integer("frames_used") == 0).isPresent();
    return FindingTotal.of(findings.own(line.id())).stream()
        .map(
            total ->
                isUnused && total.kind().equals("setup")
                    ? new RatedFinding(total, RatedFinding.State.SETS_LINE_ASIDE)
                    : rated(total))
        .toList();
  }

  /** It is present if it lasts into the last window of all its lines. */
  private RatedFinding rated(FindingTotal total) {
    boolean isPresent =
        total.lines().stream()
            .flatMap(line -> lastWindow(line).stream())
            .map(TimeRange::startMicros)
            .max(Long::compare)
            .filter(start -> Micros.of(total.last()) >= start)
            .isPresent();
    return new RatedFinding(
        total, isPresent ? RatedFinding.State.PRESENT : RatedFinding.State.PAST);
  }

  private Optional<TimeRange> lastWindow(String lineId) {
    return lastWindows.computeIfAbsent(
        lineId, id -> series.firstAndLast(id).stream().skip(1).findFirst());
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
