package io.telegrapher.report;

import io.telegrapher.results.BestConstants;
import io.telegrapher.storage.table.Row;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the advice on a line rests on.
 *
 * @param pmu its row in {@code lines}
 * @param findings its own; null in results that are older than that table
 * @param sharedFindings those of its stations that reach it
 * @param instruments those of the latest period
 */
record LineFacts(
    BestConstants best,
    List<CatalogDeparture> departures,
    Optional<Row> pmu,
    List<FlagTotal> flags,
    @Nullable List<RatedFinding> findings,
    List<RatedFinding> sharedFindings,
    List<Row> instruments,
    List<Row> changes,
    List<Row> months,
    List<Row> alarms) {

  long frames() {
    return pmu.map(row -> row.integer("frames")).orElse(0L);
  }

  long framesUsed() {
    return pmu.map(row -> row.integer("frames_used")).orElse(0L);
  }

  boolean isSetAside() {
    return findings != null
        && findings.stream().anyMatch(found -> found.state() == RatedFinding.State.SETS_LINE_ASIDE);
  }

  List<Row> standingAlarms() {
    return alarms.stream().filter(alarm -> alarm.findTime("cleared").isEmpty()).toList();
  }
}
