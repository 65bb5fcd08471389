package io.telegrapher.job.frequency;

import io.telegrapher.frequency.Mode;
import io.telegrapher.frequency.Reading;
import io.telegrapher.frequency.RecordReadings;
import io.telegrapher.frequency.RecordedLine;
import io.telegrapher.frequency.Response;
import io.telegrapher.frequency.ResponseFitting;
import io.telegrapher.frequency.fit.Fitter;
import io.telegrapher.job.Work;
import io.telegrapher.lake.Location;
import io.telegrapher.lake.fault.FaultArchive;
import io.telegrapher.lake.frequency.FrequencyTables;
import io.telegrapher.lake.frequency.FrequencyTables.LineResponses;
import io.telegrapher.lake.frequency.Sweeps;
import io.telegrapher.lake.table.LineFiles;
import io.telegrapher.lake.table.TableFile;
import io.telegrapher.line.Compensation;
import io.telegrapher.report.line.ResponsePlot;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import java.util.List;
import java.util.stream.Stream;

/** Reads one line's sweep or records, fits them, and draws the result. */
record FitLine(Study study, Fitter fitter, Location plots)
    implements Work.Worker<LineTask, TableFile> {

  @Override
  public void run(LineTask task, Work.Output<TableFile> out) {
    LineSpec line = study.line(task.lineId());
    LineResponses fitted =
        task.source() == FrequencyJob.Source.SWEEPS ? fromSweep(line, task) : fromRecords(line);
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

  private LineResponses fromRecords(LineSpec line) {
    RecordReadings readings =
        new RecordReadings(
            new RecordedLine(line.frequencyHz(), line.accuracyClassPercent(), line.sections()));
    new FaultArchive(study).alignedEvents(line).forEach(readings::add);
    boolean bare = line.compensation().equals(Compensation.NONE);
    List<Response> responses =
        Stream.of(Mode.GROUND, Mode.AERIAL)
            .map(
                mode ->
                    bare
                        ? ResponseFitting.fit(mode, readings.of(mode), line.lengthKm(), fitter)
                        : Response.none(mode, Response.Status.COMPENSATED))
            .toList();
    return new LineResponses(
        line, fitter.solver(), readings.events(), bare ? readings.eventsUsed() : 0, responses);
  }
}
