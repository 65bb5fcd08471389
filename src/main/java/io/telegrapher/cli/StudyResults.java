package io.telegrapher.cli;

import io.telegrapher.results.RunRecord;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A mixin for the commands that present finished results, which remember their own study. */
final class StudyResults {
  @Parameters(
      arity = "0..1",
      paramLabel = "STUDY",
      description = "The study file. Default: the one that the results were made from.")
  private @Nullable String studyFile;

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "The results folder.")
  private String folder;

  /** With its tables in their final places. */
  Location folder() {
    Location results = Location.of(folder);
    Publication.finishPending(results);
    return results;
  }

  Study study() {
    return studyFile == null
        ? RunRecord.studyOf(new Results(folder()))
        : StudyFiles.read(studyFile);
  }
}
