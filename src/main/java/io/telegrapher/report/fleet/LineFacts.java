package io.telegrapher.report.fleet;

import io.telegrapher.lake.series.BestConstants;
import io.telegrapher.lake.series.Departure;
import io.telegrapher.lake.table.Row;
import java.util.List;
import java.util.Optional;

/**
 * What the advice on a line rests on.
 *
 * @param pmu its row in {@code lines}
 * @param instruments those of the latest period
 */
record LineFacts(
    BestConstants best,
    List<Departure> departures,
    Optional<Row> pmu,
    List<FlagTotal> flags,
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

  List<Row> standingAlarms() {
    return alarms.stream().filter(alarm -> alarm.findTime("cleared").isEmpty()).toList();
  }
}
