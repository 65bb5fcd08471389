package io.telegrapher.cli;

import io.telegrapher.backtest.Event;
import io.telegrapher.backtest.io.EventFile;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.faults.io.FaultTables;
import io.telegrapher.phasor.Micros;
import io.telegrapher.simulate.io.SimulatedFaults;
import io.telegrapher.simulate.io.TruthTables;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.thermal.io.ThermalTables;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The demo's results beside what was simulated. */
final class DemoComparison {
  private final Results found;
  private final Results truth;
  private final TextTable table = new TextTable("line", "what", "estimate", "truth");

  private DemoComparison(Results found, Results truth) {
    this.found = found;
    this.truth = truth;
  }

  static void print(Results found, Results truth, EventFile events, PrintWriter out) {
    DemoComparison comparison = new DemoComparison(found, truth);
    for (Row line : found.open(EstimateTables.LINES).rows().toList()) {
      comparison.addConstants(line);
      comparison.addChange(line.text("line"), events.of(line.text("line")));
      comparison.addHottestWindow(line.text("line"));
      comparison.addFaultLocations(line.text("line"));
    }
    out.printf("%nBeside the truth; where a change was found, the constants are those since:%n");
    comparison.table.print(out);
  }

  private void addConstants(Row line) {
    String id = line.text("line");
    List<Row> states = truth.open(TruthTables.CONSTANTS).rowsOf(id).toList();
    Instant since =
        changes(id).map(row -> row.time("time")).max(Instant::compareTo).orElse(Instant.MIN);
    for (String column : List.of("r1_ohm", "x1_ohm", "b1_us")) {
      add(
          id,
          column,
          line,
          column,
          states.stream().filter(state -> state.time("window_end").isAfter(since)));
    }
  }

  private void addChange(String id, List<Event> events) {
    Optional<String> seen =
        changes(id).map(row -> row.text("kind") + " " + day(row.time("time"))).findFirst();
    Optional<String> real =
        events.stream()
            .filter(event -> List.of("impedance-step", "reconductoring").contains(event.kind()))
            .map(event -> event.kind() + " " + day(Micros.toInstant(event.during().startMicros())))
            .findFirst();
    if (seen.isPresent() || real.isPresent()) {
      table.add(id, "change", seen.orElse("missed"), real.orElse("none"));
    }
  }

  /** Those of the line itself. */
  private Stream<Row> changes(String id) {
    return found
        .open(EstimateTables.CHANGES)
        .rowsOf(id)
        .filter(change -> !change.text("kind").equals("transformer"));
  }

  private static LocalDate day(Instant time) {
    return LocalDate.ofInstant(time, ZoneOffset.UTC);
  }

  private void addHottestWindow(String id) {
    Optional<Row> hottest =
        found
            .open(ThermalTables.WINDOWS)
            .rowsOf(id)
            .filter(window -> window.findNumber("conductor_c").isPresent())
            .max(Comparator.comparingDouble(window -> window.number("conductor_c")));
    if (hottest.isPresent()) {
      Row window = hottest.get();
      Stream<Row> during =
          truth
              .open(TruthTables.CONSTANTS)
              .rowsOf(id)
              .filter(state -> !state.time("window_start").isBefore(window.time("window_start")))
              .filter(state -> state.time("window_start").isBefore(window.time("window_end")));
      add(id, "hottest conductor_c", window, "conductor_c", during);
    }
  }

  private void addFaultLocations(String id) {
    for (Row fault : found.open(FaultTables.FAULTS).rowsOf(id).toList()) {
      if (fault.findNumber("location_km").isPresent()) {
        Instant time = fault.time("time");
        Stream<Row> nearest =
            truth
                .open(SimulatedFaults.TRUE_FAULTS)
                .rowsOf(id)
                .min(Comparator.comparing(real -> Duration.between(time, real.time("time")).abs()))
                .stream();
        add(id, fault.text("kind") + " fault location_km", fault, "location_km", nearest);
      }
    }
  }

  private void add(String id, String what, Row estimate, String column, Stream<Row> trueRows) {
    double mean =
        trueRows
            .flatMap(row -> row.findNumber(column).stream())
            .mapToDouble(v -> v)
            .average()
            .orElse(Double.NaN);
    table.add(id, what, TextTable.withSd(estimate, column), mean);
  }
}
