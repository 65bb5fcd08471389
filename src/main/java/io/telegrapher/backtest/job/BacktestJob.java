package io.telegrapher.backtest.job;

import io.telegrapher.backtest.Rule;
import io.telegrapher.backtest.io.BacktestTables;
import io.telegrapher.backtest.io.EventFile;
import io.telegrapher.backtest.io.RuleFile;
import io.telegrapher.backtest.io.WindowValues;
import io.telegrapher.flink.Engine;
import io.telegrapher.flink.TableSink;
import io.telegrapher.flink.Work;
import io.telegrapher.results.SharedTable;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Manifest;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.TableFile;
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

  /** Refuses mistyped rules and events, before any work is done. */
  public BacktestJob(Study study, RuleFile ruleFile, Optional<Location> eventFile) {
    this.study = study;
    this.ruleFile = ruleFile;
    rules = ruleFile.rules(study, WindowValues.types());
    events = eventFile.map(file -> EventFile.read(file, ruleFile.eventFormat(), study));
  }

  /** Publishes the tables, and gives remarks for the user. */
  public List<String> run(Engine engine, Location folder) {
    Results results = new Results(folder);
    SharedTable.CONSTANTS.require(results);
    try (Publication out = new Publication(folder)) {
      Plan plan =
          Plan.of(
              study, results, events.map(EventFile::byLine).orElse(Map.of()), engine.parallelism());
      ReplaySettings settings =
          new ReplaySettings(study, ruleFile, results, out.staged(), events.isPresent());
      TableSink tables = new TableSink(out.staged());
      engine.run("Replaying", out, flink -> dataflow(flink, plan.tasks(), settings, tables));
      out.commit(BacktestTables.ALL, manifest(plan));
      List<String> remarks = new ArrayList<>(plan.remarks());
      remarks.addAll(Caveats.of(rules, results));
      return remarks;
    }
  }

  private void dataflow(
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
        .keyBy(RuleScores::rule)
        .reduce(RuleScores::plus)
        .filter(ruleScores -> ruleScores.lines() == count)
        .flatMap(new WriteScores(rules, settings.labelled()))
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
