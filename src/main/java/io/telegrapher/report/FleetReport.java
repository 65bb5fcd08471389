package io.telegrapher.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.telegrapher.results.SharedTable;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Manifest;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.Study;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes {@code report.html} into a results folder, from whichever tables are there. */
public final class FleetReport {
  private static final String FILE = "report.html";

  /** Shared among the lines, which keeps the file small enough to mail: 500 get two a day. */
  private static final int BINS_IN_FLEET = 370_000;

  private static final int MOST_BINS_IN_LINE = 20_000;
  private static final String SCORE_COLUMNS =
      "rule alarms hits misses false_alarms false_alarms_per_line_year precision recall"
          + " mean_delay_s windows_judged causal";

  /** What is kept of a line once its tables have been read. */
  private record Entry(ObjectNode json, List<RatedFinding> findings) {}

  private FleetReport() {}

  public static Location write(Study study, Location folder) {
    Sources sources = new Sources(new Results(folder));
    try (Publication out = new Publication(folder)) {
      int mostBins = Math.min(MOST_BINS_IN_LINE, BINS_IN_FLEET / study.lines().size());
      List<Entry> lines =
          study.lines().parallelStream()
              .map(
                  line -> {
                    LineFacts facts = sources.facts(line);
                    out.write(CatalogDeparture.TABLE.file(line.id(), facts.departures()));
                    return new Entry(
                        LineEntry.of(facts, sources, mostBins),
                        Objects.requireNonNullElse(facts.findings(), List.of()));
                  })
              .toList();
      String page = Page.of(data(study, sources, lines));
      out.staged().child(FILE).write(page.getBytes(StandardCharsets.UTF_8));
      Map<String, Long> counts = Map.of("lines", (long) study.lines().size());
      out.commit(
          List.of(CatalogDeparture.TABLE),
          new Manifest("report", study, Map.of(), List.of(), counts));
    }
    return folder.child(FILE);
  }

  private static ObjectNode data(Study study, Sources sources, List<Entry> lines) {
    ObjectNode json =
        Json.object()
            .put("study", Location.of(study.file()).name())
            .put("version", Manifest.productVersion())
            .put("written_s", Instant.now().getEpochSecond());
    sources.staleCommands().forEach(json.putArray("stale")::add);
    Json.putRows(json, "scores", sources.rows(SharedTable.SCORES), SCORE_COLUMNS);
    Json.putRows(
        json, "tradeoffs", sources.rows(SharedTable.TRADEOFFS), SCORE_COLUMNS + " threshold value");
    json.putArray("lines").addAll(lines.stream().map(Entry::json).toList());
    new NetworkEntry(study)
        .writeTo(
            json,
            sources.sharedFindings(),
            lines.stream().flatMap(line -> line.findings.stream()).toList());
    return json;
  }
}
