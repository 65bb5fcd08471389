package io.telegrapher.lake.series;

import io.telegrapher.lake.FileEntry;
import io.telegrapher.lake.estimate.EstimateTables;
import io.telegrapher.lake.series.WindowValues.Source;
import io.telegrapher.lake.table.Results;
import io.telegrapher.lake.table.Row;
import io.telegrapher.lake.table.RowCursor;
import io.telegrapher.lake.table.RunRecord;
import io.telegrapher.lake.table.StoredTable;
import io.telegrapher.lake.thermal.ThermalTables;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.study.LineSpec;
import java.util.Collection;
import java.util.List;
import java.util.Map;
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
  private final @Nullable StoredTable thermal;

  /** Temperatures from before the last {@code estimate} belong to other windows, so are left. */
  public StoredSeries(Results results) {
    constants = results.open(EstimateTables.CONSTANTS);
    flags = results.open(EstimateTables.FLAGS);
    thermal = RunRecord.isStale(results, "thermal") ? null : results.open(ThermalTables.WINDOWS);
  }

  /** Visits the line's windows, in which only the named {@link WindowValues} can be relied on. */
  public void forEach(LineSpec line, Collection<String> names, Consumer<StoredWindow> visit) {
    Map<String, Object> fromStudy = WindowValues.fromStudy(line);
    RowCursor temperatures = new RowCursor(thermalRows(line, names));
    FlagCounter counter =
        new FlagCounter(
            WindowValues.from(Source.FLAGS, names).isEmpty()
                ? Stream.of()
                : flags.rowsOf(line.id(), FlagCounter.COLUMNS));
    constants
        .rowsOf(line.id(), columns(Source.CONSTANTS, names, START, END, "method", "causal"))
        .forEachOrdered(
            row -> {
              TimeRange range = rangeOf(row);
              visit.accept(
                  new StoredWindow(
                      range, row, at(range, temperatures), counter.countIn(range), fromStudy));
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

  private Stream<Row> thermalRows(LineSpec line, Collection<String> names) {
    return thermal == null || WindowValues.from(Source.THERMAL, names).isEmpty()
        ? Stream.of()
        : thermal.rowsOf(line.id(), columns(Source.THERMAL, names, START));
  }

  private static @Nullable Row at(TimeRange window, RowCursor rows) {
    Optional<Row> row;
    do {
      row = rows.takeIf(next -> Micros.of(next.time(START)) <= window.startMicros());
    } while (row.isPresent() && Micros.of(row.get().time(START)) < window.startMicros());
    return row.orElse(null);
  }

  private static String[] columns(Source source, Collection<String> names, String... always) {
    return Stream.concat(Stream.of(always), WindowValues.from(source, names).stream())
        .distinct()
        .toArray(String[]::new);
  }

  private static TimeRange rangeOf(Row row) {
    return new TimeRange(Micros.of(row.time(START)), Micros.of(row.time(END)));
  }
}
