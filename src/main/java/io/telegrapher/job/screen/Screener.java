package io.telegrapher.job.screen;

import io.telegrapher.job.Work;
import io.telegrapher.job.archive.OnDamage;
import io.telegrapher.lake.DamagedFileException;
import io.telegrapher.lake.moments.MomentFile;
import io.telegrapher.lake.table.Column;
import io.telegrapher.lake.table.Table;
import io.telegrapher.lake.table.TableFile;
import io.telegrapher.screen.Screened;
import io.telegrapher.study.PmuSource;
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
      Screened screened = task.run(study, PmuSource.of(study), out::countFrames);
      MomentFile.encode(task.lineId(), task.key(), screened).forEach(out::emit);
    } catch (DamagedFileException e) {
      if (onDamage == OnDamage.STOP) {
        throw e;
      }
      out.emit(DAMAGED.file(e.file().path(), List.of(e)));
    }
  }
}
