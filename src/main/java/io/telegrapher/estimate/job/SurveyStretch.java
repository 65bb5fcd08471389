package io.telegrapher.estimate.job;

import io.telegrapher.estimate.NetworkContext;
import io.telegrapher.flink.Work;
import io.telegrapher.phasor.Slot;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.LineSpec;

/** Fits a stretch for the sake of the lines around it, and writes no table. */
record SurveyStretch(FitSettings settings, NetworkPlan network, LineAir air)
    implements Work.Worker<Stretch, TableFile> {
  @Override
  public void run(Stretch stretch, Work.Output<TableFile> out) {
    LineSpec line = settings.study().line(stretch.line());
    TimeRange seen = stretch.seen(settings);
    // A line that fails here fails again when it is fitted, and is set aside then.
    FitJob.isolated(
            line.id(),
            () ->
                settings
                    .calibrated(
                        line,
                        air.of(line, settings.outlook()),
                        NetworkContext.beside(network.neighbour(stretch, seen)))
                    .survey(Slot.segments(stretch.slots(seen)), stretch.range()),
            failure -> {})
        .ifPresent(survey -> network.exchange().put(stretch, survey));
  }
}
