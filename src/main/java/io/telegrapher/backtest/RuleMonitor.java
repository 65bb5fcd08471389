package io.telegrapher.backtest;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** One rule watching one line, under one set of thresholds. */
final class RuleMonitor {
  private final Rule rule;
  private final DoubleSupplier when;
  private final @Nullable DoubleSupplier clear;
  private final PickupTimer hold;
  private final Tally tally;

  /** What has come of the windows so far. */
  static final class Tally implements Serializable {
    private static final long serialVersionUID = 1;

    private final PickupTimer hold;
    private long windowsJudged;
    private long windowsUnknown;
    private long judgedMicros;

    Tally(Rule rule) {
      hold = new PickupTimer(rule.holdMicros());
    }
  }

  RuleMonitor(Rule rule, Scope scope, Tally tally) {
    this.tally = tally;
    this.rule = rule;
    when = scope.bind(rule.when());
    clear = rule.clear() == null ? null : scope.bind(rule.clear());
    hold = tally.hold;
  }

  void observe(WindowView window) {
    double value = (hold.isRaised() && clear != null ? clear : when).getAsDouble();
    if (value == Formula.UNKNOWN) {
      tally.windowsUnknown++;
      return;
    }
    boolean truth = value == 1;
    tally.windowsJudged++;
    tally.judgedMicros += window.range().lengthMicros();
    if (hold.isRaised()) {
      if (clear == null ? !truth : truth) {
        hold.clear(window.range());
      }
    } else if (truth) {
      hold.extend(window.range());
    } else {
      hold.release();
    }
  }

  /** Scores the alarms so far against those of the events that the rule is meant to find. */
  Outcome outcome(List<Event> events) {
    return Outcome.of(
        rule.targets(),
        hold.alarms(),
        events,
        new Score.Coverage(tally.windowsJudged, tally.windowsUnknown, tally.judgedMicros));
  }
}
