package io.telegrapher.backtest;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** One rule watching one line, under one set of thresholds. */
final class RuleMonitor {
  private final Rule rule;
  private final DoubleSupplier when;
  private final @Nullable DoubleSupplier clear;
  private final PickupTimer hold;
  private long windowsJudged;
  private long windowsUnknown;
  private long judgedMicros;

  RuleMonitor(Rule rule, Scope scope) {
    this.rule = rule;
    when = scope.bind(rule.when());
    clear = rule.clear() == null ? null : scope.bind(rule.clear());
    hold = new PickupTimer(rule.holdMicros());
  }

  void observe(WindowView window) {
    double value = (hold.isRaised() && clear != null ? clear : when).getAsDouble();
    if (value == Formula.UNKNOWN) {
      windowsUnknown++;
      return;
    }
    boolean truth = value == 1;
    windowsJudged++;
    judgedMicros += window.range().lengthMicros();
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
        new Score.Coverage(windowsJudged, windowsUnknown, judgedMicros));
  }
}
