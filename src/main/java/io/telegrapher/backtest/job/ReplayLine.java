package io.telegrapher.backtest.job;

import io.telegrapher.backtest.Outcome;
import io.telegrapher.backtest.Rule;
import io.telegrapher.backtest.io.BacktestTables;
import io.telegrapher.backtest.io.BacktestTables.AlarmRow;
import io.telegrapher.backtest.io.BacktestTables.DetectionRow;
import io.telegrapher.backtest.io.WindowValues;
import io.telegrapher.backtest.io.WindowValues.Source;
import io.telegrapher.results.StoredConstants;
import io.telegrapher.results.StoredSeries;
import io.telegrapher.storage.table.TableFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** Plays one line's stored windows to all rules in event time, and writes what came of it. */
final class ReplayLine extends KeyedProcessFunction<Integer, LineTask, TableFile> {
  static final OutputTag<RuleScores> TALLIES =
      new OutputTag<>("tallies", TypeInformation.of(RuleScores.class));

  private static final long serialVersionUID = 1;

  private final ReplaySettings settings;
  private transient List<Rule> rules;
  private transient StoredSeries series;
  private transient StoredConstants constants;

  ReplayLine(ReplaySettings settings) {
    this.settings = settings;
  }

  @Override
  public void open(OpenContext context) {
    rules = settings.rules();
    series = new StoredSeries(settings.results());
    constants = StoredConstants.ifAny(settings.results());
  }

  @Override
  public void processElement(LineTask task, Context context, Collector<TableFile> out) {
    LineReplay played =
        new LineReplay(settings, rules, series, constants.of(settings.study().line(task.line())));
    played.playToEnd();
    List<AlarmRow> alarms = new ArrayList<>();
    List<DetectionRow> detections = new ArrayList<>();
    for (Rule rule : rules) {
      boolean readsThermal = !WindowValues.from(Source.THERMAL, rule.reads()).isEmpty();
      boolean causal = played.isCausal(readsThermal ? Source.THERMAL : Source.CONSTANTS);
      List<Outcome> outcomes = played.outcomes(rule, task.events());
      for (Outcome.Judged judged : outcomes.get(0).alarms()) {
        Boolean isFalse = settings.labelled() ? judged.isFalse() : null;
        alarms.add(new AlarmRow(rule.id(), task.line(), judged.alarm(), isFalse, causal));
      }
      for (Outcome.Detection detection : outcomes.get(0).detections()) {
        detections.add(new DetectionRow(rule.id(), task.line(), detection));
      }
      context.output(
          TALLIES,
          new RuleScores(
              rules.indexOf(rule), 1, causal, outcomes.stream().map(Outcome::score).toList()));
    }
    alarms.sort(Comparator.comparingLong(row -> row.alarm().raisedMicros()));
    out.collect(BacktestTables.ALARMS.file(task.line(), alarms));
    out.collect(BacktestTables.DETECTIONS.file(task.line(), detections));
  }
}
