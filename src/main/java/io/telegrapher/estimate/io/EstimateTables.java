package io.telegrapher.estimate.io;

import io.telegrapher.estimate.Outlook;
import io.telegrapher.line.Status;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Micros;
import io.telegrapher.results.MatrixRow;
import io.telegrapher.results.SharedTable;
import io.telegrapher.results.ValueColumns;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Table;
import java.util.List;
import java.util.stream.Stream;

/** The declarations of the main job's results. */
public final class EstimateTables {
  private static final Column<EstimateRow> LINE =
      Column.text("line", "The line's id.", EstimateRow::line);

  public static final Table<WindowRow> CONSTANTS =
      new Table<>(
          SharedTable.CONSTANTS.tableName(),
          "One row for each line and window in which either end has a frame.",
          ValueColumns.joined(
              Stream.of(
                  LINE.within(WindowRow::row),
                  Column.time("window_start", "", r -> Micros.toInstant(r.range().startMicros())),
                  Column.time("window_end", "", r -> Micros.toInstant(r.range().endMicros()))),
              estimateColumns().map(column -> column.within(WindowRow::row)),
              Stream.of(
                  Column.bool(
                      "causal",
                      "Whether the run had `--causal`, so that no later data went into the row.",
                      r -> r.outlook() == Outlook.CAUSAL)),
              DetailColumns.ALL.stream().map(column -> column.within(WindowRow::detail))));

  public static final Table<EstimateRow> LINES =
      new Table<>(
          SharedTable.LINES.tableName(),
          "One row for each line, over the whole archive. R is that of the mean conductor"
              + " temperature. If `calibrated` finds a step in the line, the values are those after"
              + " the last one.",
          ValueColumns.joined(
              Stream.of(LINE),
              estimateColumns(),
              Stream.of(
                  Column.integer(
                      "rows_read",
                      "Rows of the line's terminals, or of the buses and breakers that they are made from.",
                      r -> r.counts().rows()),
                  Column.integer(
                      "rows_duplicate",
                      "Those merged into another row of their terminal and instant.",
                      r -> r.counts().duplicateRows()))));

  public static final Table<MatrixRow> MATRICES =
      new Table<>(
          SharedTable.MATRICES.tableName(),
          "One row for each entry of an estimated matrix.",
          MatrixRow.COLUMNS);

  public static final Table<FlagRow> FLAGS =
      new Table<>(
          SharedTable.FLAGS.tableName(),
          "One row for each run of frames that were kept out of the fit for one reason.",
          List.of(
              Column.text("line", "The line's id.", r -> r.line().id()),
              Column.time(
                  "first", "The run's first frame.", r -> Micros.toInstant(r.flag().firstMicros())),
              Column.time("last", "Its last frame.", r -> Micros.toInstant(r.flag().lastMicros())),
              Column.integer("frames", "The frames in it.", r -> r.flag().frames()),
              Column.label("kind", ValueColumns.oneOf(FlagKind.class), r -> r.flag().kind()),
              Column.text(
                  "terminal", "Where the bad data are, if that can be told.", FlagRow::terminal),
              Column.text("channel", "Such as `ib`, if that can be told.", r -> r.flag().channel()),
              Column.number(
                  "score",
                  "The error's size, in a unit that depends on its kind.",
                  r -> r.flag().score())));

  public static final Table<ChangeRow> CHANGES =
      new Table<>(
          SharedTable.CHANGES.tableName(),
          "One row for each step in a line's constants or in a transformer that `calibrated`"
              + " finds.",
          ChangeRow.COLUMNS);

  public static final Table<InstrumentRow> INSTRUMENTS =
      new Table<>(
          SharedTable.INSTRUMENTS.tableName(),
          "One row for each channel and period that `calibrated` fits.",
          InstrumentRow.COLUMNS);

  public static final Table<FindingRow> FINDINGS =
      new Table<>(
          SharedTable.FINDINGS.tableName(),
          "One row for each thing that someone should know or mend. A fault that several lines see is one row. A line's own starts a new row every four weeks. The papers' methods find only what spoils frames or shifts their stamps.",
          FindingRow.COLUMNS);

  public static final Table<FindingRow> SIGHTINGS =
      new Table<>(
          SharedTable.SIGHTINGS.tableName(),
          "For the lines of a network, one row for each line and finding that reaches it, before `findings` makes one row of what several see. Rules read these.",
          FindingRow.COLUMNS);

  public static final Table<CouplingRow> COUPLINGS =
      new Table<>(
          SharedTable.COUPLINGS.tableName(),
          "One row for each line that `calibrated` has fitted beside a parallel circuit.",
          CouplingRow.COLUMNS);

  public static final List<Table<?>> ALL =
      List.of(
          CONSTANTS, LINES, MATRICES, FLAGS, CHANGES, INSTRUMENTS, FINDINGS, SIGHTINGS, COUPLINGS);

  private EstimateTables() {}

  private static Stream<Column<EstimateRow>> estimateColumns() {
    Stream<Column<EstimateRow>> heading =
        Stream.of(
            Column.label("method", "The method that made the estimate.", EstimateRow::method),
            Column.label("status", ValueColumns.oneOf(Status.class), r -> r.estimate().status()),
            Column.integer("frames", "Instants seen at either end.", r -> r.counts().frames()),
            Column.integer("frames_used", "Those in the fit.", r -> r.counts().used()),
            Column.integer(
                "frames_flagged", "Those paired but kept out.", r -> r.counts().flagged()),
            Column.integer(
                "frames_unpaired", "Those seen at one end only.", r -> r.counts().unpaired()));
    return Stream.concat(
        heading, ValueColumns.ofEstimate().map(column -> column.within(EstimateRow::estimate)));
  }
}
