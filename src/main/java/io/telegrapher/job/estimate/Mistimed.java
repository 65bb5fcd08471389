package io.telegrapher.job.estimate;

import io.telegrapher.job.screen.ScreenRequest;
import io.telegrapher.lake.archive.Holding;
import io.telegrapher.lake.archive.Inventory;
import io.telegrapher.lake.estimate.EstimateTables;
import io.telegrapher.lake.estimate.FlagRow;
import io.telegrapher.lake.table.TableFile;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagKind;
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
        inventory
            .mistimed(line.terminal(end))
            .forEach(h -> rows.add(new FlagRow(line, flag(h, end))));
      }
      if (!rows.isEmpty()) {
        files.add(EstimateTables.FLAGS.file(line.id(), "mistimed", rows));
      }
    }
    return files;
  }

  private static Flag flag(Holding rows, End end) {
    long lastMicros = rows.span().endMicros() - 1;
    return new Flag(
        rows.span().startMicros(), lastMicros, rows.rows(), FlagKind.BAD_TIME, end, null, null);
  }
}
