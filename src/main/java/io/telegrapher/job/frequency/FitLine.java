package io.telegrapher.job.frequency;

import io.telegrapher.frequency.Mode;
import io.telegrapher.frequency.Reading;
import io.telegrapher.frequency.Response;
import io.telegrapher.frequency.ResponseFitting;
import io.telegrapher.frequency.fit.Fitter;
import io.telegrapher.job.Work;
import io.telegrapher.lake.Location;
import io.telegrapher.lake.frequency.FrequencyTables;
import io.telegrapher.lake.frequency.FrequencyTables.LineResponses;
import io.telegrapher.lake.frequency.Sweeps;
import io.telegrapher.lake.table.LineFiles;
import io.telegrapher.lake.table.TableFile;
import io.telegrapher.report.line.ResponsePlot;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import java.util.List;

/** Reads one line's sweep or records, fits them, and draws the result. */
record FitLine(Study study, Fitter fitter, Location plots)
    implements Work.Worker<LineTask, TableFile> {

  @Override
  public void run(LineTask task, Work.Output<TableFile> out) {
    LineSpec line = study.line(task.lineId());
    LineResponses fitted = fromSweep(line, task);
    FrequencyTables.files(fitted).forEach(out::emit);
    plots
        .child(LineFiles.key(line.id()) + ".svg")
        .write(ResponsePlot.of(line, fitted.responses()).bytes());
  }

  private LineResponses fromSweep(LineSpec line, LineTask task) {
    List<Reading> readings =
        Sweeps.read(study, line.id(), task.sweepFiles()).stream()
            .map(tone -> Reading.steady(tone, line.accuracyClassPercent()))
            .toList();
    Response response = ResponseFitting.fit(Mode.SWEEP, readings, line.lengthKm(), fitter);
    return new LineResponses(line, fitter.solver(), 0, 0, List.of(response));
  }
}
