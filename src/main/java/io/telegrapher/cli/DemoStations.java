package io.telegrapher.cli;

import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.math.Decimals;
import io.telegrapher.simulate.io.TruthTables;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.study.Study;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What the demo found of its stations' clocks and VTs, beside what was simulated. */
final class DemoStations {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("MM-dd HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** A finding is a fault's if it comes within one of the demo's windows of it. */
  private static final Duration NEAR = Duration.ofHours(1);

  /** Something that was wrong at a station, with the kind of finding that it should give. */
  private record Spell(String kind, String station, Instant start, Instant end) {
    boolean explains(Row finding) {
      return finding.text("kind").equals(kind)
          && finding.text("station").equals(station)
          && finding.time("first").isBefore(end.plus(NEAR))
          && finding.time("last").isAfter(start.minus(NEAR));
    }
  }

  private DemoStations() {}

  static void print(Study study, Results found, Results truth, PrintWriter out) {
    List<Row> findings =
        found
            .open(EstimateTables.FINDINGS)
            .rows()
            .filter(row -> row.findText("station").isPresent())
            .filter(row -> List.of("clock", "vt").contains(row.text("kind")))
            .toList();
    List<Row> others = new ArrayList<>(findings);
    TextTable table = new TextTable("station", "fault", "found", "truth");
    for (Row fault : truth.open(TruthTables.STATION_FAULTS).rows().toList()) {
      String kind = fault.text("kind").equals("clock") ? "clock" : "vt";
      Spell spell = new Spell(kind, fault.text("station"), fault.time("start"), fault.time("end"));
      List<Row> own = findings.stream().filter(spell::explains).toList();
      others.removeAll(own);
      String real = inWords(fault, kind.equals("clock") ? "us" : "%", "start", "end");
      if (own.isEmpty()) {
        table.add(spell.station, fault.text("kind"), "missed", real);
      }
      for (Row one : own) {
        String seen = inWords(one, one.findText("unit").orElse(""), "first", "last");
        table.add(spell.station, fault.text("kind"), seen, real);
      }
    }
    out.printf(
        "%nThe faults that were put into the stations, with every finding there meanwhile:%n");
    table.print(out);
    List<Spell> brief = briefFaults(study, truth);
    long explained =
        others.stream().filter(row -> brief.stream().anyMatch(one -> one.explains(row))).count();
    out.printf(
        "Other findings at stations: %s of holdovers and passing VT steps that were simulated too, %s false.%n",
        explained, others.size() - explained);
  }

  /** Such as "vc 0.49 %, 06-04 11:00 to 06-05 23:59". */
  private static String inWords(Row row, String unit, String from, String to) {
    return "%s%s %s, %s to %s"
        .formatted(
            row.findText("channel").map(channel -> channel + " ").orElse(""),
            row.findNumber("size").map(size -> Decimals.text(size, 2)).orElse("?"),
            unit,
            MINUTE.format(row.time(from)),
            MINUTE.format(row.time(to)));
  }

  private static List<Spell> briefFaults(Study study, Results truth) {
    Stream<Optional<Spell>> holdovers =
        truth
            .open(TruthTables.SPELLS)
            .rows()
            .filter(row -> row.text("kind").equals("holdover"))
            .map(row -> spell(study, row, "clock", "start", "end"));
    Stream<Optional<Spell>> steps =
        truth
            .open(TruthTables.FLAGS)
            .rows()
            .filter(row -> row.text("kind").equals("ratio-step"))
            .map(row -> spell(study, row, "vt", "first", "last"));
    return Stream.concat(holdovers, steps).flatMap(Optional::stream).toList();
  }

  private static Optional<Spell> spell(Study study, Row row, String kind, String from, String to) {
    return row.findText("terminal")
        .flatMap(study::stationOf)
        .map(station -> new Spell(kind, station, row.time(from), row.time(to)));
  }
}
