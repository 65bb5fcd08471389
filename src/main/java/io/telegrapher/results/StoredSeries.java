package io.telegrapher.results;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.RowCursor;
import io.telegrapher.storage.table.StoredTable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads lines' windows in time order, holding one file of each table at a time. */
public final class StoredSeries {
  private static final String START = "window_start";
  private static final String END = "window_end";

  private final StoredTable constants;
  private final StoredTable flags;
  private final StoredFindings findings;
  private final StoredTable thermal;

  /**
   * The columns to read of {@code constants} and {@code thermal}, and whether to read flags and
   * findings.
   */
  public record Wanted(
      List<String> constants, List<String> thermal, boolean flags, boolean findings) {}

  public StoredSeries(Results results) {
    constants = SharedTable.CONSTANTS.open(results);
    flags = SharedTable.FLAGS.open(results);
    findings = new StoredFindings(results);
    thermal = SharedTable.THERMAL.open(results);
  }

  /** Visits the line's windows, in which only what is wanted can be relied on. */
  public void forEach(String lineId, Wanted wanted, Consumer<StoredWindow> visit) {
    RowCursor temperatures =
        new RowCursor(
            wanted.thermal.isEmpty()
                ? Stream.of()
                : thermal.rowsOf(lineId, columns(wanted.thermal, START, "causal")));
    FlagCounter counter =
        new FlagCounter(wanted.flags ? flags.rowsOf(lineId, FlagCounter.COLUMNS) : Stream.of());
    StandingFindings standing =
        new StandingFindings(
            wanted.findings ? findings.seenBy(lineId, StandingFindings.COLUMNS) : Stream.of());
    constants
        .rowsOf(lineId, columns(wanted.constants, START, END, "frames_used", "causal"))
        .forEachOrdered(
            row -> {
              TimeRange range = rangeOf(row);
              visit.accept(
                  new StoredWindow(
                      range,
                      row,
                      at(range, temperatures),
                      counter.countIn(range),
                      findings.exist()
                          ? standing.kindsIn(range, row.findNumber("frames_used").orElse(0.0))
                          : null));
            });
  }

  /** The line's first window and its last; none if it has no windows. */
  public List<TimeRange> firstAndLast(String lineId) {
    List<FileEntry> files = constants.filesOf(lineId);
    Optional<TimeRange> first =
        constants.rowsOf(lineId, START, END).findFirst().map(StoredSeries::rangeOf);
    for (int file = files.size() - 1; file >= 0 && first.isPresent(); file--) {
      List<Row> rows = StoredTable.read(files.get(file), START, END);
      if (!rows.isEmpty()) {
        return List.of(first.get(), rangeOf(rows.get(rows.size() - 1)));
      }
    }
    return List.of();
  }

  private static @Nullable Row at(TimeRange window, RowCursor rows) {
    Optional<Row> row;
    do {
      row = rows.takeIf(next -> Micros.of(next.time(START)) <= window.startMicros());
    } while (row.isPresent() && Micros.of(row.get().time(START)) < window.startMicros());
    return row.orElse(null);
  }

  private static String[] columns(List<String> names, String... always) {
    return Stream.concat(Stream.of(always), names.stream()).distinct().toArray(String[]::new);
  }

  private static TimeRange rangeOf(Row row) {
    return new TimeRange(Micros.of(row.time(START)), Micros.of(row.time(END)));
  }
}
