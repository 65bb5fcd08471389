package io.telegrapher.pmu.io.archive;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.archive.SurveyedFile.Access;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.Table;
import io.telegrapher.storage.table.TableFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The survey of an archive as rows, so that a later run need not open unchanged files. */
public final class InputTables {
  private static final List<Column<TerminalExtent>> EXTENT_COLUMNS =
      List.of(
          Column.text("terminal", "A terminal that the file holds.", TerminalExtent::terminal),
          Column.integer("phases", "3, or 1 for positive sequence.", TerminalExtent::conductors),
          Column.time("first", "No row is earlier.", h -> Micros.toInstant(h.span().startMicros())),
          Column.time("last", "No row is later.", h -> Micros.toInstant(h.span().endMicros() - 1)),
          Column.integer("rows", "The terminal's rows in the file.", TerminalExtent::rows),
          Column.bool(
              "mistimed", "These rows' times are outside the era.", TerminalExtent::isMistimed));

  public static final Table<Input> INPUTS =
      new Table<>(
          "inputs",
          "One row for each PMU file and terminal in it, and one for each file that was skipped.",
          Stream.of(
                  Stream.of(
                      Column.<Input>text("path", "The file.", i -> i.entry().location().path()),
                      Column.<Input>integer("bytes", "Its size.", i -> i.entry().bytes()),
                      Column.<Input>time(
                          "modified",
                          "When it was last written.",
                          i -> Instant.ofEpochMilli(i.entry().modifiedMillis())),
                      Column.<Input>label(
                          "access",
                          "`direct` (read in place), `sorted` (through temporary files) or"
                              + " `skipped`.",
                          i -> i.file().access()),
                      Column.<Input>text("damage", "Why it was skipped.", i -> i.file().damage())),
                  EXTENT_COLUMNS.stream().map(column -> column.within(Input::extent)),
                  Stream.of(
                      Column.<Input>text(
                          "settings",
                          "A digest of the settings it was read with.",
                          Input::settings)))
              .flatMap(columns -> columns)
              .toList());

  /** How sorting tasks tell the planner what they wrote; it is never published. */
  public static final Table<Piece> PIECES =
      new Table<>(
          "pieces",
          "One row for each sorted run, other holding or damaged file.",
          Stream.concat(
                  Stream.of(
                      Column.<Piece>text("damage", "What is wrong with the file.", Piece::damage),
                      Column.<InputSplit.SortedRun>text("run", "Its file.", r -> r.file().path())
                          .within(Piece::run),
                      Column.integer("offset", "Its first byte.", InputSplit.SortedRun::offset)
                          .within(Piece::run),
                      Column.integer("value_bytes", "4 or 8.", InputSplit.SortedRun::valueBytes)
                          .within(Piece::run)),
                  EXTENT_COLUMNS.stream().map(column -> column.within(Piece::extent)))
              .toList());

  private InputTables() {}

  /** A row of {@link #INPUTS}. */
  public record Input(SurveyedFile file, @Nullable TerminalExtent extent, String settings) {
    FileEntry entry() {
      return file.file();
    }
  }

  /** A row of {@link #PIECES}. */
  public record Piece(
      @Nullable TerminalExtent extent,
      InputSplit.@Nullable SortedRun run,
      @Nullable String damage) {

    public static Piece of(Row row, FileEntry origin) {
      if (row.findText("terminal").isEmpty()) {
        return new Piece(null, null, row.text("damage"));
      }
      TerminalExtent extent = extentOf(row);
      if (row.findText("run").isEmpty()) {
        return new Piece(extent, null, null);
      }
      Location file = new Location(row.text("run").intern());
      int valueBytes = (int) row.integer("value_bytes");
      InputSplit.SortedRun run =
          new InputSplit.SortedRun(origin, extent, file, row.integer("offset"), valueBytes);
      return new Piece(extent, run, null);
    }
  }

  public static List<Input> rowsOf(SurveyedFile file, String settings) {
    return file.extents().isEmpty()
        ? List.of(new Input(file, null, settings))
        : file.extents().stream().map(extent -> new Input(file, extent, settings)).toList();
  }

  /** One of the files of {@link #INPUTS}, which sort by their numbers. */
  public static TableFile file(int number, List<Input> rows) {
    return INPUTS.file("pmu", String.format(Locale.ROOT, "%06d", number), rows);
  }

  /** Whether an earlier run read a row's file whole, with one of these settings. */
  public static boolean isKnown(Row row, Collection<String> settings) {
    return settings.contains(row.text("settings")) && row.findText("terminal").isPresent();
  }

  /** Visits the files that some rows tell of, each of whose rows stand together. */
  public static void forEachFile(Stream<Row> inputs, Consumer<SurveyedFile> visit) {
    List<Row> rows = new ArrayList<>();
    inputs.forEachOrdered(
        row -> {
          if (!rows.isEmpty() && !rows.get(0).text("path").equals(row.text("path"))) {
            visit.accept(fileOf(rows));
            rows.clear();
          }
          rows.add(row);
        });
    if (!rows.isEmpty()) {
      visit.accept(fileOf(rows));
    }
  }

  private static SurveyedFile fileOf(List<Row> rows) {
    Row first = rows.get(0);
    return new SurveyedFile(
        new FileEntry(
            new Location(first.text("path")),
            first.integer("bytes"),
            first.time("modified").toEpochMilli(),
            false),
        first.findLabel("access", Access.class).orElse(Access.SORTED),
        List.copyOf(
            rows.stream()
                .filter(row -> row.findText("terminal").isPresent())
                .map(InputTables::extentOf)
                .toList()),
        first.findText("damage").orElse(null));
  }

  private static TerminalExtent extentOf(Row row) {
    return new TerminalExtent(
        row.text("terminal").intern(),
        (int) row.integer("phases"),
        new TimeRange(Micros.of(row.time("first")), Micros.of(row.time("last")) + 1),
        row.integer("rows"),
        row.isTrue("mistimed"));
  }
}
