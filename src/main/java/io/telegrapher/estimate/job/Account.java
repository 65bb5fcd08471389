package io.telegrapher.estimate.job;

import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.flink.JobFailedException;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.Compositions;
import io.telegrapher.pmu.io.archive.Inventory;
import io.telegrapher.pmu.io.archive.Selection;
import io.telegrapher.pmu.io.archive.TerminalExtent;
import io.telegrapher.pmu.job.ScreenJob;
import io.telegrapher.pmu.job.ScreenRequest;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.study.Couplings;
import io.telegrapher.study.LineSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What became of every row of the archive.
 *
 * @param counts by the names that the manifest gives them
 * @param remarks what the user should hear of, as sentences
 */
public record Account(Map<String, Long> counts, List<String> remarks) {
  private static final List<String> SUMMED =
      List.of(
          "rows_read",
          "rows_duplicate",
          "frames",
          "frames_used",
          "frames_flagged",
          "frames_unpaired");

  /** Adds up the staged results, and refuses them if rows went missing. */
  static Account settle(
      ScreenRequest request, Inventory inventory, Results staged, ScreenJob.Outcome screened) {
    Map<String, Row> rows =
        staged
            .open(EstimateTables.LINES)
            .rows()
            .collect(Collectors.toMap(r -> r.text("line"), r -> r));
    Map<String, Long> counts = new HashMap<>(Map.of("rows_unscreened", 0L));
    for (LineSpec line : request.lines()) {
      List<TerminalExtent> extents =
          Compositions.names(request.study(), Couplings.of(line).own()).stream()
              .flatMap(inventory::timed)
              .map(Inventory.FileExtent::extent)
              .toList();
      TimeRange updated = screened.updated().get(line.id());
      if (screened.failures().containsKey(line.id())) {
        counts.merge("rows_unscreened", rowsOf(extents, request.range()::overlaps), Long::sum);
      } else if (updated == null) {
        requireRows(line, rows, rowsIn(extents, request.range()), rowsOf(extents, span -> true));
      } else {
        requireRows(line, rows, rowsIn(extents, updated), Long.MAX_VALUE);
      }
    }
    SUMMED.forEach(
        name -> counts.put(name, rows.values().stream().mapToLong(r -> r.integer(name)).sum()));
    Selection selection = request.selection();
    counts.put(
        "rows_mistimed",
        selection.terminals().stream()
            .flatMap(terminal -> inventory.mistimed(terminal).stream())
            .mapToLong(TerminalExtent::rows)
            .sum());
    counts.put(
        "rows_of_other_terminals",
        inventory.terminals().stream()
            .filter(terminal -> !selection.includes(terminal))
            .flatMap(inventory::timed)
            .mapToLong(inFile -> inFile.extent().rows())
            .sum());
    counts.put("files_skipped", (long) inventory.skipped().size());
    counts.put("line_days_screened", screened.daysScreened());
    return new Account(counts, new ArrayList<>(skipped(inventory)));
  }

  public long count(String name) {
    return counts.getOrDefault(name, 0L);
  }

  /** The files' own counts of their rows are a witness that nothing was dropped on the way. */
  private static void requireRows(LineSpec line, Map<String, Row> results, long least, long most) {
    Row result = results.get(line.id());
    long read = result == null ? -1 : result.integer("rows_read");
    if (read < least || read > most) {
      throw new JobFailedException(
          "Counting",
          new IllegalStateException(
              ("the files hold %s rows of line \"%s\", but %s were accounted for; a file may have"
                      + " changed during the run, or its statistics are wrong")
                  .formatted(least, line.id(), read)));
    }
  }

  private static long rowsIn(List<TerminalExtent> extents, TimeRange frames) {
    return rowsOf(extents, Selection.stampsOf(frames)::encloses);
  }

  private static long rowsOf(List<TerminalExtent> extents, Predicate<TimeRange> isCounted) {
    return extents.stream()
        .filter(e -> isCounted.test(e.span()))
        .mapToLong(TerminalExtent::rows)
        .sum();
  }

  /** A sentence on each damaged file that was left out. */
  static List<String> skipped(Inventory inventory) {
    return inventory.skipped().stream()
        .map(file -> "Skipped " + file.file().location() + ": " + file.damage() + ".")
        .toList();
  }
}
