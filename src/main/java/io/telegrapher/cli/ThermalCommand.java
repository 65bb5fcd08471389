package io.telegrapher.cli;

import io.telegrapher.flink.Engine;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.input.FormatKeyUse;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.KeyUse;
import io.telegrapher.study.Study;
import io.telegrapher.thermal.job.ThermalJob;
import io.telegrapher.thermal.job.WeatherAccount;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "thermal",
    description = "Turns estimated resistance into conductor temperature and sag.")
final class ThermalCommand implements Runnable {
  @Mixin private StudyAndOut paths;

  @Mixin private EngineOptions flink;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    Engine engine = flink.engine();
    Study study = paths.study();
    Location out = paths.out();
    WeatherAccount weather = new ThermalJob(study).run(engine, out);
    ThermalSummary.print(new Results(out), terminal.out());
    ThermalRemarks.of(study, new Results(out), weather).forEach(terminal::say);
    FormatKeyUse.withTimes(study, "weather");
    KeyUse.THERMAL.remarks(study).forEach(terminal::say);
  }
}
