package io.telegrapher.estimate.job;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Spelling;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.job.ScreenRequest;
import io.telegrapher.pmu.job.Update;
import io.telegrapher.results.RunRecord;
import io.telegrapher.results.StoredSeries;
import io.telegrapher.storage.input.Names;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.study.LineSpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What the last run of {@code estimate} left in a folder.
 *
 * @param range what it asked for, which may be more than the archive had
 */
record EarlierTables(Results results, RunRecord run, Set<String> lineIds, TimeRange range) {
  /** Rows that differ in these cannot stand in one table. */
  private static final List<String> ALIKE_OPTIONS =
      List.of("method", "window", "causal", "matrices");

  static Optional<EarlierTables> in(Results results) {
    StoredTable lines = results.open(EstimateTables.LINES);
    if (!lines.exists()) {
      return Optional.empty();
    }
    Set<String> ids =
        lines
            .rows("line")
            .map(row -> row.text("line"))
            .collect(Collectors.toCollection(TreeSet::new));
    return RunRecord.find(results, "estimate")
        .map(
            run ->
                new EarlierTables(
                    results,
                    run,
                    ids,
                    new TimeRange(
                        limit(run, "from", TimeRange.ALWAYS.startMicros()),
                        limit(run, "to", TimeRange.ALWAYS.endMicros()))));
  }

  /** The request for these tables' lines and times as well, of which only what it asks is read. */
  ScreenRequest updatedBy(ScreenRequest asked, Map<String, String> options) {
    for (String option : ALIKE_OPTIONS) {
      String before = run.settings().get(option);
      if (before != null && !before.equals(options.get(option))) {
        throw new InputException(
            results.folder().path(),
            "these tables were made with %s %s, but the update has %s."
                .formatted(option, before, options.get(option)),
            "Give --" + option + " as it was then, or leave out --update to replace the tables.");
      }
    }
    Set<String> askedIds = asked.lines().stream().map(LineSpec::id).collect(Collectors.toSet());
    return new ScreenRequest(
        asked.study(),
        asked.study().lines().stream()
            .filter(line -> askedIds.contains(line.id()) || lineIds.contains(line.id()))
            .toList(),
        asked.range().hull(range),
        asked.windowMicros(),
        asked.pooling(),
        asked.onDamage(),
        new Update(askedIds, asked.range(), run.study(results), lineIds, range));
  }

  /** A remark if the tables will hold less once the request has replaced them. */
  Optional<String> shrinkage(ScreenRequest request) {
    Set<String> dropped = new TreeSet<>(lineIds);
    request.lines().forEach(line -> dropped.remove(line.id()));
    List<String> losses = new ArrayList<>();
    if (!dropped.isEmpty()) {
      losses.add(
          "%s of their %s lines (%s)"
              .formatted(
                  dropped.size(),
                  lineIds.size(),
                  Spelling.listed(dropped.stream().map(Names::quoted).toList())));
    }
    if (!request.range().encloses(range) && hasWindowsOutside(request.range())) {
      losses.add("the windows outside --from and --to");
    }
    boolean isInStudy = request.study().lines().stream().anyMatch(l -> dropped.contains(l.id()));
    String remedy =
        isInStudy || losses.size() > (dropped.isEmpty() ? 0 : 1)
            ? " Their moments are kept, so a run that asks for them again restores them. To change some lines or days and keep the rest, give --update."
            : " The study no longer has them.";
    return losses.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "This run has shrunk the tables in %s: they no longer hold %s.%s"
                .formatted(results.folder(), String.join(", nor ", losses), remedy));
  }

  private boolean hasWindowsOutside(TimeRange kept) {
    StoredSeries series = new StoredSeries(results);
    return lineIds.stream()
        .flatMap(id -> series.firstAndLast(id).stream())
        .anyMatch(window -> !kept.encloses(window.intersection(range)));
  }

  private static long limit(RunRecord run, String option, long otherwise) {
    String time = run.settings().get(option);
    return time == null ? otherwise : Micros.of(Instant.parse(time));
  }
}
