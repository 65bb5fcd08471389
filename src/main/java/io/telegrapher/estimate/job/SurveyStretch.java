package io.telegrapher.estimate.job;

import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.NetworkContext;
import io.telegrapher.estimate.PeriodEvidence;
import io.telegrapher.flink.Work;
import io.telegrapher.phasor.Slot;
import io.telegrapher.storage.table.TableFile;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits a stretch for the sake of the lines around it, and writes no table. */
record SurveyStretch(FitSettings settings, LineAir air)
    implements Work.Worker<SurveyStretch.Task, TableFile> {

  record Task(Stretch stretch, FitSteps.Step step) implements Serializable {}

  private record Periods(List<PeriodEvidence> all) implements Serializable {}

  @Override
  public void run(Task task, Work.Output<TableFile> out) {
    Stretch stretch = task.stretch;
    // A line that fails here fails again when it is fitted, and is set aside then.
    LineSurvey survey =
        FitJob.isolated(
                stretch.line(),
                () ->
                    settings
                        .calibrated(
                            settings.study().line(stretch.line()),
                            air.of(stretch, settings.outlook()),
                            NetworkContext.beside(stretch.neighbour()))
                        .survey(Slot.segments(stretch.slots()), stretch.range()),
                failure -> {})
            .orElse(LineSurvey.NONE);
    task.step.note().write(survey);
    if (stretch.beside() != null) {
      boolean hasMutuals = survey.periods().stream().anyMatch(period -> period.mutuals() != null);
      task.step.periods().write(new Periods(hasMutuals ? survey.periods() : List.of()));
    }
  }

  /** A line has no survey of a stretch in which it has no frames. */
  static LineSurvey read(FitSteps.@Nullable Step step) {
    return step == null ? LineSurvey.NONE : step.note().read(LineSurvey.class);
  }

  static List<PeriodEvidence> readPeriods(FitSteps.Step step) {
    return step.periods().read(Periods.class).all;
  }
}
