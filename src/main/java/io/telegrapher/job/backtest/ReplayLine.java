package io.telegrapher.job.backtest;

import io.telegrapher.lake.backtest.BacktestTables;
import io.telegrapher.lake.backtest.BacktestTables.AlarmRow;
import io.telegrapher.lake.backtest.BacktestTables.DetectionRow;
import io.telegrapher.lake.series.StoredSeries;
import io.telegrapher.lake.series.WindowValues;
import io.telegrapher.lake.series.WindowValues.Source;
import io.telegrapher.lake.table.TableFile;
import io.telegrapher.rule.Outcome;
import io.telegrapher.rule.Replay;
import io.telegrapher.rule.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** Plays one line's stored windows to all rules in event time, and writes what came of it. */
final class ReplayLine extends KeyedProcessFunction<Integer, LineTask, TableFile> {
  static final OutputTag<Tally> TALLIES =
      new OutputTag<>("tallies", TypeInformation.of(Tally.class));

  private static final long serialVersionUID = 1;

  private final ReplaySettings settings;
  private transient List<Rule> rules;
  private transient StoredSeries series;

  ReplayLine(ReplaySettings settings) {
    this.settings = settings;
  }

  @Override
  public void open(OpenContext context) {
    rules = settings.rules();
    series = new StoredSeries(settings.results());
  }

  @Override
  public void processElement(LineTask task, Context context, Collector<TableFile> out) {
    Replay replay = new Replay(rules, task.line());
    boolean causalConstants = play(task.line(), replay);
    List<AlarmRow> alarms = new ArrayList<>();
    List<DetectionRow> detections = new ArrayList<>();
    for (Rule rule : rules) {
      // Temperatures are anchored to the weather over a whole period.
      boolean causal = causalConstants && WindowValues.from(Source.THERMAL, rule.reads()).isEmpty();
      List<Outcome> outcomes = replay.outcomes(rule, task.events());
      for (Outcome.Judged judged : outcomes.get(0).alarms()) {
        Boolean isFalse = settings.labelled() ? judged.isFalse() : null;
        alarms.add(new AlarmRow(rule.id(), task.line(), judged.alarm(), isFalse, causal));
      }
      for (Outcome.Detection detection : outcomes.get(0).detections()) {
        detections.add(new DetectionRow(rule.id(), task.line(), detection));
      }
      context.output(
          TALLIES,
          new Tally(
              rules.indexOf(rule), 1, causal, outcomes.stream().map(Outcome::score).toList()));
    }
    alarms.sort(Comparator.comparingLong(row -> row.alarm().raisedMicros()));
    out.collect(BacktestTables.ALARMS.file(task.line(), alarms));
    out.collect(BacktestTables.DETECTIONS.file(task.line(), detections));
  }

  /** Gives whether all the line's constants were causal. */
  private boolean play(String line, Replay replay) {
    AtomicBoolean causal = new AtomicBoolean(true);
    series.forEach(
        settings.study().line(line),
        rules.stream().flatMap(rule -> rule.reads().stream()).toList(),
        window -> {
          replay.play(window);
          if (!window.isCausal()) {
            causal.set(false);
          }
        });
    return causal.get();
  }
}
