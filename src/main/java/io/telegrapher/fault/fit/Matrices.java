package io.telegrapher.fault.fit;

import io.telegrapher.estimate.MatrixEntry;
import io.telegrapher.estimate.MatrixKind;
import io.telegrapher.estimate.Quantity;
import io.telegrapher.estimate.Status;
import io.telegrapher.estimate.Value;
import io.telegrapher.line.LineConstants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Decides from the sequence values that a method has found what else it may report. */
final class Matrices {
  private static final List<Quantity> POSITIVE =
      List.of(Quantity.R1_OHM, Quantity.X1_OHM, Quantity.B1_US);

  private Matrices() {}

  static Status status(Set<Quantity> found) {
    if (found.containsAll(POSITIVE)) {
      return Status.OK;
    }
    return Collections.disjoint(found, POSITIVE) ? Status.UNDETERMINED : Status.PARTIAL;
  }

  /** A matrix needs both of its sequence values. Conductance is taken to be 0. */
  static List<MatrixEntry> entries(
      Set<Quantity> found, Function<ToDoubleFunction<LineConstants>, Value> valueOf) {
    List<MatrixEntry> entries = new ArrayList<>();
    if (found.containsAll(List.of(Quantity.X1_OHM, Quantity.X0_OHM))) {
      for (int at = 0; at < 9; at++) {
        int row = at / 3;
        int col = at % 3;
        Value r =
            found.contains(Quantity.R0_OHM)
                ? valueOf.apply(line -> line.seriesOhm().at(row, col).re())
                : null;
        entries.add(
            new MatrixEntry(
                MatrixKind.Z,
                row + 1,
                col + 1,
                r,
                valueOf.apply(line -> line.seriesOhm().at(row, col).im())));
      }
    }
    if (found.containsAll(List.of(Quantity.B1_US, Quantity.B0_US))) {
      for (int at = 0; at < 9; at++) {
        int row = at / 3;
        int col = at % 3;
        entries.add(
            new MatrixEntry(
                MatrixKind.Y,
                row + 1,
                col + 1,
                new Value(0, null),
                valueOf.apply(line -> line.shuntSiemens().at(row, col).im())));
      }
    }
    return entries;
  }
}
