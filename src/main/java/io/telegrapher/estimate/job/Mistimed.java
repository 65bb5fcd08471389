package io.telegrapher.estimate.job;

import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.estimate.io.FlagRow;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.pmu.io.archive.Inventory;
import io.telegrapher.pmu.io.archive.TerminalExtent;
import io.telegrapher.pmu.job.ScreenRequest;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.LineSpec;
import java.util.ArrayList;
import java.util.List;

/** Flags the rows whose times are impossible, and which so belong to no window. */
final class Mistimed {
  private Mistimed() {}

  static List<TableFile> flags(ScreenRequest request, Inventory inventory) {
    List<TableFile> files = new ArrayList<>();
    for (LineSpec line : request.lines()) {
      List<FlagRow> rows = new ArrayList<>();
      for (End end : End.values()) {
        request.study().terminal(line.terminal(end)).sources().stream()
            .flatMap(name -> inventory.mistimed(name).stream())
            .forEach(h -> rows.add(new FlagRow(line, flag(h, end))));
      }
      if (!rows.isEmpty()) {
        files.add(EstimateTables.FLAGS.file(line.id(), "mistimed", rows));
      }
    }
    return files;
  }

  private static Flag flag(TerminalExtent rows, End end) {
    long lastMicros = rows.span().endMicros() - 1;
    return new Flag(
        rows.span().startMicros(), lastMicros, rows.rows(), FlagKind.BAD_TIME, end, null, null);
  }
}
