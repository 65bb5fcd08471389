package io.telegrapher.cli;

import io.telegrapher.error.Labels;
import io.telegrapher.faults.fit.FaultMethod;
import io.telegrapher.faults.io.FaultTables;
import io.telegrapher.faults.io.RecordStatus;
import io.telegrapher.faults.job.FaultsJob;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.study.KeyUse;
import io.telegrapher.study.Study;
import java.io.PrintWriter;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "faults",
    description = "Finds line constants and fault locations from relay records.")
final class FaultsCommand implements Runnable {
  private static final int MOST_LISTED = 30;
  private static final List<String> SHOWN_VALUES =
      List.of("r1_ohm", "x1_ohm", "b1_us", "r0_ohm", "x0_ohm", "b0_us");

  @Mixin private StudyAndOut paths;

  @Option(names = "--method", paramLabel = "M", description = "phasor (the default) or costa.")
  private FaultMethod method = FaultMethod.PHASOR;

  @Mixin private EngineOptions engineOptions;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    FaultsJob job = new FaultsJob(engineOptions.engine());
    Study study = paths.study();
    job.run(study, paths.out(), method);
    Results results = new Results(paths.out());
    printSummary(results, terminal.out());
    sayWhatWasLeft(results);
    TapRemark.ignoredBy("faults", study.lines()).forEach(terminal::say);
    KeyUse.FAULTS.remarks(study).forEach(terminal::say);
  }

  /** The events, then each line's constants. */
  static void printSummary(Results results, PrintWriter out) {
    TextTable events =
        new TextTable(
            "line",
            "time",
            "kind",
            "place",
            "location_km",
            "textbook_km",
            "clock_offset_s",
            "status");
    for (Row row : results.open(FaultTables.FAULTS).rows().toList()) {

      events.add(
          row.value("line"),
          row.time("time").truncatedTo(ChronoUnit.MILLIS),
          row.value("kind"),
          row.value("place"),
          TextTable.withSd(row, "location_km"),
          TextTable.withSd(row, "textbook_km"),
          row.value("clock_offset_s") == null ? null : offsetText(row.number("clock_offset_s")),
          row.value("status"));
    }
    events.print(out);
    out.println();
    List<String> words = List.of("line", "evidence", "events", "symmetry");
    TextTable lines =
        new TextTable(Stream.concat(words.stream(), SHOWN_VALUES.stream()).toArray(String[]::new));
    for (Row row : results.open(FaultTables.LINES).rows().toList()) {
      lines.add(
          Stream.concat(
                  words.stream().map(row::value),
                  SHOWN_VALUES.stream().map(name -> TextTable.withSd(row, name)))
              .toArray());
    }
    lines.print(out);
  }

  /** Rounded first, so that no minus sign stands before a zero. */
  private static String offsetText(double seconds) {
    return String.format(Locale.ROOT, "%.4f", Math.round(seconds * 1e4) / 1e4);
  }

  private void sayWhatWasLeft(Results results) {
    Set<String> used = new HashSet<>();
    Map<String, String> left = new TreeMap<>();
    int passedOver = 0;
    for (Row row : results.open(FaultTables.RECORDS).rows().toList()) {
      if (row.text("status").equals(Labels.of(RecordStatus.PAIRED))) {
        used.add(row.text("record"));
      } else if (row.text("status").equals(Labels.of(RecordStatus.PASSED_OVER))) {
        passedOver++;
      } else {
        left.putIfAbsent(row.text("record"), row.text("status") + ": " + row.text("reason"));
      }
    }
    results
        .open(FaultTables.FAULTS)
        .rows()
        .flatMap(
            row ->
                Stream.of("sending_record", "receiving_record")
                    .filter(end -> row.value(end) != null)
                    .map(row::text))
        .forEach(used::add);
    left.keySet().removeAll(used);
    results
        .open(FaultTables.FAULTS)
        .rows()
        .filter(row -> row.value("note") != null)
        .limit(MOST_LISTED)
        .forEach(
            row ->
                terminal.say(
                    TextTable.text(
                        row.text("line") + " at " + row.time("time") + ": " + row.text("note"))));
    left.entrySet().stream()
        .limit(MOST_LISTED)
        .forEach(
            record -> terminal.say(TextTable.text(record.getKey() + ": " + record.getValue())));
    terminal.say(
        "Used %s of %s records%s; the table fault_records lists them all."
            .formatted(
                used.size(),
                used.size() + left.size(),
                passedOver == 0 ? "" : ", and passed over " + passedOver + " other files"));
  }
}
