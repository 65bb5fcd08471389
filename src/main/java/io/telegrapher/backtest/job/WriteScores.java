package io.telegrapher.backtest.job;

import io.telegrapher.backtest.Rule;
import io.telegrapher.backtest.Thresholds.Trial;
import io.telegrapher.backtest.io.BacktestTables;
import io.telegrapher.backtest.io.BacktestTables.ScoreRow;
import io.telegrapher.storage.table.TableFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.util.Collector;

/** Writes a rule's scores over the fleet, and its trade-off curve. */
final class WriteScores implements FlatMapFunction<RuleScores, TableFile> {
  private static final long serialVersionUID = 1;

  private final List<Scored> rules;
  private final boolean labelled;

  private record Scored(String id, List<Trial> sweep) implements Serializable {}

  WriteScores(List<Rule> rules, boolean labelled) {
    this.rules =
        rules.stream().map(rule -> new Scored(rule.id(), rule.thresholds().sweep())).toList();
    this.labelled = labelled;
  }

  @Override
  public void flatMap(RuleScores ruleScores, Collector<TableFile> out) {
    Scored rule = rules.get(ruleScores.rule());
    List<ScoreRow> rows = new ArrayList<>();
    for (int variant = 0; variant < ruleScores.scores().size(); variant++) {
      Trial trial = variant == 0 ? null : rule.sweep().get(variant - 1);
      rows.add(
          new ScoreRow(
              rule.id(), trial, ruleScores.scores().get(variant), labelled, ruleScores.causal()));
    }
    String part = String.format(Locale.ROOT, "%06d", ruleScores.rule());
    out.collect(BacktestTables.SCORES.file("rules", part, rows.subList(0, 1)));
    out.collect(BacktestTables.TRADEOFFS.file("rules", part, rows.subList(1, rows.size())));
  }
}
