package io.telegrapher.job.backtest;

import io.telegrapher.lake.series.WindowValues;
import io.telegrapher.lake.table.Results;
import io.telegrapher.rule.Rule;
import io.telegrapher.study.RuleFile;
import io.telegrapher.study.Study;
import java.io.Serializable;
import java.util.List;

/**
 * What every worker needs.
 *
 * @param labelled whether there is a file of events to score against
 */
record ReplaySettings(Study study, RuleFile ruleFile, Results results, boolean labelled)
    implements Serializable {

  List<Rule> rules() {
    return ruleFile.rules(study, WindowValues.types());
  }
}
