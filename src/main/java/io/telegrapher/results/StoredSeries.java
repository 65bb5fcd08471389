package io.telegrapher.results;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Fingerprint;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.RowCursor;
import io.telegrapher.storage.table.StoredTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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

  /**
   * How far a line has been read: to the end of one of its files of {@code constants}.
   *
   * @param thermalFiles those opened, and one more if the table was found to end
   * @param lastSound the last window in which frames were used
   */
  public record Bookmark(
      int constantsFiles, int thermalFiles, long endMicros, @Nullable TimeRange lastSound)
      implements Serializable {
    public static final Bookmark START = new Bookmark(0, 0, Long.MIN_VALUE, null);
  }

  public StoredSeries(Results results) {
    constants = SharedTable.CONSTANTS.open(results);
    flags = SharedTable.FLAGS.open(results);
    findings = new StoredFindings(results);
    thermal = SharedTable.THERMAL.open(results);
  }

  /** Visits the line's windows, in which only what is wanted can be relied on. */
  public void forEach(String lineId, Wanted wanted, Consumer<StoredWindow> visit) {
    forEach(lineId, wanted, Bookmark.START, visit, any -> {});
  }

  /** Likewise those after a bookmark, and gives the next one at the end of each file. */
  public void forEach(
      String lineId,
      Wanted wanted,
      Bookmark from,
      Consumer<StoredWindow> visit,
      Consumer<Bookmark> passed) {
    AtomicInteger thermalFiles = new AtomicInteger(from.thermalFiles);
    RowCursor temperatures = new RowCursor(temperatures(lineId, wanted, thermalFiles));
    FlagCounter counter = new FlagCounter(flagsOf(lineId, wanted));
    StandingFindings standing = new StandingFindings(findingsOf(lineId, wanted));
    TimeRange lastSound = from.lastSound;
    if (lastSound != null) {
      standing.kindsIn(lastSound, 1);
    }

    long endMicros = from.endMicros;
    List<FileEntry> files = constants.filesOf(lineId);
    String[] columns = columns(wanted.constants, START, END, "frames_used", "causal");
    for (int file = from.constantsFiles; file < files.size(); file++) {
      for (Row row : StoredTable.read(files.get(file), columns)) {
        TimeRange range = rangeOf(row);
        double framesUsed = row.findNumber("frames_used").orElse(0.0);
        visit.accept(
            new StoredWindow(
                range,
                row,
                at(range, temperatures),
                counter.countIn(range),
                findings.exist() ? standing.kindsIn(range, framesUsed) : null));
        endMicros = range.endMicros();
        lastSound = framesUsed > 0 ? range : lastSound;
      }
      passed.accept(new Bookmark(file + 1, thermalFiles.get(), endMicros, lastSound));
    }
  }

  /**
   * For each of a line's bookmarks from its first on, the fingerprint of all that the windows
   * before it would now be read from. The large tables are known by their files, and not opened.
   */
  public List<String> fingerprints(String lineId, Wanted wanted, List<Bookmark> bookmarks) {
    RowCursor flagRows = new RowCursor(flagsOf(lineId, wanted));
    List<Row> findingRows = findingsOf(lineId, wanted).toList();
    List<String> fingerprints = new ArrayList<>();
    String last = Fingerprint.of(findings.exist());
    for (Bookmark mark : bookmarks) {
      Predicate<Row> begun = row -> Micros.of(row.time("first")) < mark.endMicros;
      last =
          Fingerprint.of(
              last,
              mark,
              identities(constants.filesOf(lineId), mark.constantsFiles),
              identities(thermal.filesOf(lineId), mark.thermalFiles),
              Stream.generate(() -> flagRows.takeIf(begun))
                  .takeWhile(Optional::isPresent)
                  .flatMap(Optional::stream)
                  .map(FlagCounter::essence)
                  .toList(),
              findingRows.stream()
                  .takeWhile(begun)
                  .map(row -> StandingFindings.essence(row, mark.endMicros))
                  .toList());
      fingerprints.add(last);
    }
    return fingerprints;
  }

  /** How many bookmarks a line has after its start. */
  public int fileCount(String lineId) {
    return constants.filesOf(lineId).size();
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

  /** From the last file that has been opened. Counts on as it opens more. */
  private Stream<Row> temperatures(String lineId, Wanted wanted, AtomicInteger opened) {
    if (wanted.thermal.isEmpty()) {
      return Stream.of();
    }
    List<FileEntry> files = thermal.filesOf(lineId);
    String[] columns = columns(wanted.thermal, START, "causal");
    return IntStream.rangeClosed(Math.max(0, opened.get() - 1), files.size())
        .boxed()
        .flatMap(
            file -> {
              opened.set(file + 1);
              return file < files.size()
                  ? StoredTable.read(files.get(file), columns).stream()
                  : Stream.of();
            });
  }

  private Stream<Row> flagsOf(String lineId, Wanted wanted) {
    return wanted.flags ? flags.rowsOf(lineId, FlagCounter.COLUMNS) : Stream.of();
  }

  private Stream<Row> findingsOf(String lineId, Wanted wanted) {
    return wanted.findings ? findings.seenBy(lineId, StandingFindings.COLUMNS) : Stream.of();
  }

  private static List<?> identities(List<FileEntry> files, int most) {
    return files.stream()
        .limit(most)
        .map(file -> List.of(file.location().name(), file.bytes(), file.modifiedMillis()))
        .toList();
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
