package io.telegrapher.backtest.job;

import io.telegrapher.backtest.Rule;
import io.telegrapher.backtest.io.RuleFile;
import io.telegrapher.backtest.io.WindowValues;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.Study;
import java.io.Serializable;
import java.util.List;

/**
 * What every worker needs.
 *
 * @param staged where this run's files go
 * @param labelled whether there is a file of events to score against
 */
record ReplaySettings(
    Study study, RuleFile ruleFile, Results results, Location staged, boolean labelled)
    implements Serializable {

  List<Rule> rules() {
    return ruleFile.rules(study, WindowValues.types());
  }
}
