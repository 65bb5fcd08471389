package io.telegrapher.pmu.io.archive;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.archive.SurveyedFile.Access;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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

  /** The files that an earlier run read whole with one of these settings. */
  public static Map<FileEntry, SurveyedFile> known(
      Stream<Row> inputs, Collection<String> settings) {
    return inputs
        .filter(
            row -> settings.contains(row.text("settings")) && row.findText("terminal").isPresent())
        .map(InputTables::fileOf)
        .collect(Collectors.toMap(SurveyedFile::file, file -> file, InputTables::united));
  }

  private static SurveyedFile fileOf(Row row) {
    FileEntry file =
        new FileEntry(
            new Location(row.text("path")),
            row.integer("bytes"),
            row.time("modified").toEpochMilli(),
            false);
    Access access = row.findLabel("access", Access.class).orElse(Access.SORTED);
    return new SurveyedFile(file, access, new ArrayList<>(List.of(extentOf(row))), null);
  }

  private static SurveyedFile united(SurveyedFile gathered, SurveyedFile next) {
    gathered.extents().addAll(next.extents());
    return gathered;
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
