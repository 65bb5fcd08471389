package io.telegrapher.cli;

import io.telegrapher.backtest.io.BacktestTables;
import io.telegrapher.backtest.io.RuleFile;
import io.telegrapher.backtest.job.BacktestJob;
import io.telegrapher.flink.Engine;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "backtest",
    description = "Replays alarm rules over stored results, and scores them.")
final class BacktestCommand implements Runnable {
  @Mixin private StudyAndOut paths;

  @Option(names = "--rules", required = true, paramLabel = "FILE", description = "The rules file.")
  private String rulesFile;

  @Option(
      names = "--events",
      paramLabel = "FILE",
      description = "Labelled events to score against: line, start, end and perhaps kind.")
  private @Nullable String eventsFile;

  @Mixin private EngineOptions flink;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    Engine engine = flink.engine();
    BacktestJob job =
        new BacktestJob(
            paths.study(),
            new RuleFile(StudyFiles.text(rulesFile), rulesFile),
            Optional.ofNullable(eventsFile).map(Location::of));
    Location out = paths.out();
    List<String> remarks = job.run(engine, out);
    printSummary(new Results(out), terminal.out());
    remarks.forEach(terminal::say);
  }

  static void printSummary(Results results, PrintWriter out) {
    TextTable table =
        new TextTable(
            "rule", "alarms", "hits", "misses", "false", "per line-year", "delay min", "causal");
    for (Row row : results.open(BacktestTables.SCORES).rows().toList()) {
      table.add(
          row.text("rule"),
          row.value("alarms"),
          row.value("hits"),
          row.value("misses"),
          row.value("false_alarms"),
          row.findNumber("false_alarms_per_line_year").map(BacktestCommand::tenths).orElse(null),
          row.findNumber("mean_delay_s").map(seconds -> tenths(seconds / 60)).orElse(null),
          row.isTrue("causal") ? "yes" : "no");
    }
    table.print(out);
  }

  private static double tenths(double number) {
    return Math.rint(10 * number) / 10;
  }
}
