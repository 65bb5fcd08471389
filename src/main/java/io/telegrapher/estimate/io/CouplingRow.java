package io.telegrapher.estimate.io;

import io.telegrapher.estimate.Coupling;
import io.telegrapher.line.Quantity;
import io.telegrapher.results.ValueColumns;
import io.telegrapher.storage.table.Column;
import java.util.List;
import java.util.stream.Stream;

/** A line and the circuit that runs beside it. */
public record CouplingRow(String line, String neighbour, boolean isReversed, Coupling coupling) {
  static final List<Column<CouplingRow>> COLUMNS =
      ValueColumns.joined(
          Stream.of(
              Column.text("line", "The line's id.", CouplingRow::line),
              Column.text(
                  "neighbour",
                  "The id of the line that runs between the same stations.",
                  CouplingRow::neighbour),
              Column.bool(
                  "reversed",
                  "Whether its sending end is this line's receiving end. The mutuals count both currents this line's way.",
                  CouplingRow::isReversed),
              Column.bool(
                  "separated",
                  "Whether the data tell the line's own X from the mutual. If not, `lines` includes it, with a wide interval.",
                  row -> row.coupling.isSeparated())),
          Stream.of(
                  Quantity.R1_OHM,
                  Quantity.X1_OHM,
                  Quantity.B1_US,
                  Quantity.R0_OHM,
                  Quantity.X0_OHM)
              .flatMap(
                  quantity ->
                      ValueColumns.<CouplingRow>withSd(
                          "mutual_" + quantity.column(),
                          "Between the two, where the data determine it.",
                          row -> row.coupling.mutuals().get(quantity))),
          Stream.of(Quantity.values())
              .flatMap(
                  quantity ->
                      ValueColumns.<CouplingRow>withSd(
                          "both_" + quantity.column(),
                          "As in `lines`, but as the line behaves while both are in service.",
                          row -> row.coupling.withNeighbour().values().get(quantity))));
}
