package io.telegrapher.pmu.job;

import io.telegrapher.flink.Work;
import io.telegrapher.pmu.Screened;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.moments.MomentFile;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Table;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.Study;
import java.util.List;

/** Runs screening tasks in a Flink slot. */
record Screener(Study study, OnDamage onDamage) implements Work.Worker<ScreenTask, TableFile> {
  /** How a task tells the planner of a damaged file that is to be skipped; never published. */
  static final Table<DamagedFileException> DAMAGED =
      new Table<>(
          "damaged",
          "One row for each damaged file.",
          List.of(
              Column.text("path", "The file.", damaged -> damaged.file().path()),
              Column.text("damage", "What is wrong with it.", DamagedFileException::damage)));

  @Override
  public void run(ScreenTask task, Work.Output<TableFile> out) {
    try {
      // The progress bar counts frames, each of which is usually a row at either end.
      ScreenTask.Outcome outcome =
          task.run(study, PmuSource.of(study), rows -> out.countFrames(rows / 2));
      outcome.failures().forEach(failure -> out.emit(failure.file()));
      task.keys()
          .forEach(
              (id, key) -> {
                Screened screened = outcome.screened().get(id);
                if (screened != null) {
                  screened.slots().forEach(slot -> out.countFlagged(slot.counts().flagged()));
                  MomentFile.encode(id, key, screened).forEach(out::emit);
                }
              });
    } catch (DamagedFileException e) {
      if (onDamage == OnDamage.STOP) {
        throw e;
      }
      out.emit(DAMAGED.file(e.file().path(), List.of(e)));
    }
  }
}
