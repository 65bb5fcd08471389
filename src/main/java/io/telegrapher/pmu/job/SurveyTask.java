package io.telegrapher.pmu.job;

import io.telegrapher.flink.Work;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.archive.FooterSurvey;
import io.telegrapher.pmu.io.archive.InputTables;
import io.telegrapher.pmu.io.archive.SurveyedFile;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.Study;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Some files whose footers are to be read. */
record SurveyTask(int number, List<FileEntry> files) implements Serializable {
  /** Our choice: a few seconds of requests to an object store. */
  static final int MOST_FILES = 256;

  static Stream<SurveyTask> allFor(List<FileEntry> files) {
    return IntStream.iterate(0, from -> from < files.size(), from -> from + MOST_FILES)
        .mapToObj(
            from ->
                new SurveyTask(
                    from / MOST_FILES,
                    List.copyOf(files.subList(from, Math.min(files.size(), from + MOST_FILES)))));
  }

  /** Tells the planner what the files hold, in a file of {@link InputTables#INPUTS}. */
  record Surveyor(Study study, OnDamage onDamage) implements Work.Worker<SurveyTask, TableFile> {

    @Override
    public void run(SurveyTask task, Work.Output<TableFile> out) {
      PmuSource source = PmuSource.of(study);
      out.emit(
          InputTables.file(
              task.number,
              task.files.stream()
                  .flatMap(file -> InputTables.rowsOf(survey(file, source), "").stream())
                  .toList()));
    }

    /** A file whose footer does not say enough has no extents, and is to be sorted. */
    SurveyedFile survey(FileEntry file, PmuSource source) {
      try {
        return FooterSurvey.of(file, source).orElse(SurveyedFile.unknown(file));
      } catch (DamagedFileException e) {
        if (onDamage == OnDamage.STOP) {
          throw e;
        }
        return SurveyedFile.skipped(file, e.damage());
      }
    }
  }
}
