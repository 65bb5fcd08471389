package io.telegrapher.job.frequency;

import io.telegrapher.error.Labels;
import io.telegrapher.frequency.fit.Fitter;
import io.telegrapher.job.Engine;
import io.telegrapher.job.TableSink;
import io.telegrapher.job.Work;
import io.telegrapher.lake.FileEntry;
import io.telegrapher.lake.Location;
import io.telegrapher.lake.StudyFiles;
import io.telegrapher.lake.frequency.FrequencyTables;
import io.telegrapher.lake.frequency.Sweeps;
import io.telegrapher.lake.table.Manifest;
import io.telegrapher.lake.table.Publication;
import io.telegrapher.lake.table.TableFile;
import io.telegrapher.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Fits every line side by side: from its sweep if it has one, and else from its relay records.
 *
 * @param only the one source to use, if the user chose it
 */
public record FrequencyJob(Study study, Fitter fitter, @Nullable Source only) {
  /** The folder of plots, one for each line. */
  public static final String PLOTS = "frequency_plots";

  /** Where points come from, named as the study's sections are. */
  public enum Source {
    SWEEPS,
    FAULTS
  }

  /** Publishes the tables and plots, and says what became of the sweeps' rows. */
  public Sweeps.Survey run(Engine engine, Location folder) {
    if (!uses(Source.SWEEPS) && !uses(Source.FAULTS)) {
      throw study
          .root()
          .error(
              "the study has neither sweeps nor faults.",
              "Add sweeps: {path: ...} or faults: {path: ...}.");
    }
    Sweeps.Survey sweeps = uses(Source.SWEEPS) ? Sweeps.survey(study) : Sweeps.Survey.NONE;
    List<LineTask> tasks = plan(sweeps);
    try (Publication out = new Publication(folder)) {
      FitLine worker = new FitLine(study, fitter, out.staged().child(PLOTS));
      engine.run(
          "Fitting",
          out,
          flink ->
              Work.forEach(flink, "fit line", tasks, TableFile.class, worker)
                  .sinkTo(new TableSink(out.staged())));
      out.commit(FrequencyTables.ALL, manifest(sweeps, tasks));
    }
    return sweeps;
  }

  private List<LineTask> plan(Sweeps.Survey sweeps) {
    return study.lines().stream()
        .map(
            line -> {
              List<FileEntry> files = sweeps.filesOf(line.id());
              Source source =
                  files.isEmpty() && uses(Source.FAULTS) ? Source.FAULTS : Source.SWEEPS;
              return new LineTask(line.id(), source, files);
            })
        .toList();
  }

  private boolean uses(Source source) {
    return only == null ? study.root().find(Labels.of(source)).isPresent() : only == source;
  }

  private Manifest manifest(Sweeps.Survey sweeps, List<LineTask> tasks) {
    List<FileEntry> inputs = new ArrayList<>(sweeps.files());
    if (tasks.stream().anyMatch(task -> task.source() == Source.FAULTS)) {
      inputs.addAll(StudyFiles.find(study, study.root().get("faults").get("path")));
    }
    return new Manifest(
        "frequency",
        study,
        Map.of(
            "solver", Labels.of(fitter.solver()),
            "order", Objects.toString(fitter.order(), ""),
            "source", only == null ? "" : Labels.of(only)),
        inputs,
        Map.of(
            "sweep_rows", sweeps.rows(),
            "sweep_rows_incomplete", sweeps.incompleteRows(),
            "sweep_rows_of_other_lines", sweeps.strangeRows()));
  }
}
