package io.telegrapher.job.backtest;

import io.telegrapher.job.Engine;
import io.telegrapher.job.TableSink;
import io.telegrapher.job.Work;
import io.telegrapher.lake.Location;
import io.telegrapher.lake.backtest.BacktestTables;
import io.telegrapher.lake.backtest.EventFile;
import io.telegrapher.lake.estimate.EstimateTables;
import io.telegrapher.lake.series.WindowValues;
import io.telegrapher.lake.table.Manifest;
import io.telegrapher.lake.table.Publication;
import io.telegrapher.lake.table.Results;
import io.telegrapher.lake.table.TableFile;
import io.telegrapher.rule.Rule;
import io.telegrapher.study.RuleFile;
import io.telegrapher.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Replays rules over the stored windows of each line, and scores them against labelled events. */
public final class BacktestJob {
  private final Study study;
  private final RuleFile ruleFile;
  private final List<Rule> rules;
  private final Optional<EventFile> events;

  /** Refuses mistyped rules and events, before anything is started. */
  public BacktestJob(Study study, RuleFile ruleFile, Optional<Location> eventFile) {
    this.study = study;
    this.ruleFile = ruleFile;
    rules = ruleFile.rules(study, WindowValues.types());
    events = eventFile.map(file -> EventFile.read(file, ruleFile.eventFormat(), study));
  }

  /** Publishes the tables, and gives remarks for the user. */
  public List<String> run(Engine engine, Location folder) {
    Results results = new Results(folder);
    results.require(EstimateTables.CONSTANTS, "estimate");
    ReplaySettings settings = new ReplaySettings(study, ruleFile, results, events.isPresent());
    try (Publication out = new Publication(folder)) {
      Plan plan =
          Plan.of(
              study, results, events.map(EventFile::byLine).orElse(Map.of()), engine.parallelism());
      TableSink tables = new TableSink(out.staged());
      engine.run("Replaying", out, flink -> dataflow(flink, plan.tasks(), settings, tables));
      out.commit(BacktestTables.ALL, manifest(plan));
      List<String> remarks = new ArrayList<>(plan.remarks());
      remarks.addAll(Caveats.of(rules, results));
      return remarks;
    }
  }

  private static void dataflow(
      StreamExecutionEnvironment flink,
      List<LineTask> lines,
      ReplaySettings settings,
      TableSink tables) {
    int count = lines.size();
    SingleOutputStreamOperator<TableFile> alarms =
        Work.forEach(flink, "lines", lines, LineTask.class, (task, next) -> next.emit(task))
            .keyBy(LineTask::key)
            .process(new ReplayLine(settings))
            .name("replay line");
    alarms.sinkTo(tables);
    alarms
        .getSideOutput(ReplayLine.TALLIES)
        .keyBy(Tally::rule)
        .reduce(Tally::plus)
        .filter(tally -> tally.lines() == count)
        .flatMap(new WriteScores(settings))
        .name("score rule")
        .sinkTo(tables);
  }

  private Manifest manifest(Plan plan) {
    return new Manifest(
        "backtest",
        study,
        Map.of("rules", ruleFile.file(), "rules-text", ruleFile.text()),
        events.stream().map(EventFile::file).toList(),
        Map.of(
            "lines", (long) plan.tasks().size(),
            "events_scored", plan.eventsScored(),
            "events_unscored", plan.eventsUnscored()));
  }
}
