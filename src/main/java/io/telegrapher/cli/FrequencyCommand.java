package io.telegrapher.cli;

import io.telegrapher.flink.Engine;
import io.telegrapher.frequency.fit.Fitter;
import io.telegrapher.frequency.fit.Solver;
import io.telegrapher.frequency.io.Sweeps;
import io.telegrapher.frequency.job.FrequencyJob;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.input.FormatKeyUse;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.KeyUse;
import io.telegrapher.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "frequency",
    description = "Fits R(f) and L(f) to sweeps, or to the transients in relay records.")
final class FrequencyCommand implements Runnable {
  private static final int HIGHEST_ORDER = 30;

  @Mixin private StudyAndOut paths;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "vector (the default), or for Levy's form ls, ls-qr, wls, wls-qr or rls.")
  private Solver solver = Solver.VECTOR;

  @Option(
      names = "--order",
      paramLabel = "N",
      description = "The number of poles. Default: chosen from the data, or 3 for Levy's form.")
  private @Nullable Integer order;

  @Option(
      names = "--source",
      paramLabel = "NAME",
      description = "sweeps or faults. Default: a line's sweep if it has one, else its records.")
  private FrequencyJob.@Nullable Source source;

  @Mixin private EngineOptions engineOptions;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    Converters.requireFromOneTo(HIGHEST_ORDER, "--order", order);
    Study study = paths.study();
    Engine engine = engineOptions.engine();
    Location out = paths.out();
    Sweeps.Survey sweeps =
        new FrequencyJob(study, new Fitter(solver, order), source).run(engine, out);
    FrequencySummary.print(new Results(out), terminal);
    if (source != FrequencyJob.Source.FAULTS) {
      FormatKeyUse.withoutTimes(study, "sweeps");
      KeyUse.FREQUENCY.remarks(study).forEach(terminal::say);
    }
    if (sweeps.incompleteRows() + sweeps.strangeRows() > 0) {
      terminal.say(
          "Of %d sweep rows, %d were incomplete or at 0 Hz, and %d were of lines not in the study."
              .formatted(sweeps.rows(), sweeps.incompleteRows(), sweeps.strangeRows()));
    }
    terminal.say(
        "The curves are in frequency_response, and drawn in "
            + out.child(FrequencyJob.PLOTS)
            + ".");
  }
}
