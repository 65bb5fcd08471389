package io.telegrapher.cli;

import io.telegrapher.error.InputException;
import io.telegrapher.imports.job.ImportJob;
import io.telegrapher.pmu.io.survey.PmuKeyUse;
import io.telegrapher.storage.Location;
import io.telegrapher.study.Study;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(
    name = "import",
    description = "Converts a study's PMU files and relay records to standard Parquet.")
final class ImportCommand implements Callable<Integer> {
  @Mixin private StudyAndOut paths;

  @Mixin private EngineOptions flink;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() {
    Location lake = paths.out();
    Study study = paths.study();
    ImportJob.Outcome outcome = new ImportJob(study, lake).run(flink::engine);
    if (!outcome.terminals().isEmpty()) {
      TextTable table = new TextTable("terminal", "rows read", "frames written", "conflicting");
      outcome
          .terminals()
          .forEach(one -> table.add(one.terminal(), one.rows(), one.frames(), one.conflicts()));
      table.print(terminal.out());
      PmuKeyUse.remarks(study).forEach(terminal::say);
      terminal.say(
          "Read the frames with pmu.path: "
              + lake.child("pmu")
              + " and no format, unit or correction keys, which are already applied. Keep any voltages-from and currents-from.");
    }
    if (outcome.mistimedRows() > 0) {
      terminal.say(
          "Rows left out because their times are outside pmu.era: " + outcome.mistimedRows() + ".");
    }
    if (outcome.records() > 0) {
      Location folder = lake.child("faults");
      terminal.out().println("Relay records written to " + folder + ": " + outcome.records());
    }
    outcome.remarks().forEach(terminal::say);
    outcome.failures().forEach(terminal::say);
    if (outcome.terminals().isEmpty() && outcome.records() == 0) {
      throw new InputException(
          paths.studyFile,
          "there was nothing to import.",
          "See what a file holds with \"telegrapher inspect\".");
    }
    return outcome.failures().isEmpty() ? ExitCode.OK : ExitCode.USAGE;
  }
}
