package io.telegrapher.backtest;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Plays one line's windows to every rule, and to every trial of its sweep, in one pass. A rule is
 * shown nothing but the present window, so it cannot see the future.
 */
public final class Replay {
  private final State state;
  private final Scope.Memory memory;
  private final Map<String, List<RuleMonitor>> watchesByRule = new LinkedHashMap<>();

  /** All that a replay remembers of the windows so far. */
  public static final class State implements Serializable {
    private static final long serialVersionUID = 1;

    private final Map<Scope.Key, MovingStatistic> statistics = new HashMap<>();
    private final Map<Variant, RuleMonitor.Tally> tallies = new HashMap<>();
    private long reachedMicros = Long.MIN_VALUE;
  }

  private record Variant(String rule, int number) implements Serializable {}

  public Replay(List<Rule> rules, String line) {
    this(rules, line, new State());
  }

  /** Carries on from the state of a replay of the same rules and line, and changes it. */
  public Replay(List<Rule> rules, String line, State state) {
    this.state = state;
    memory = new Scope.Memory(state.statistics);
    for (Rule rule : rules) {
      List<RuleMonitor> monitors = new ArrayList<>();
      for (Map<String, Double> thresholds : rule.thresholds().variants(line)) {
        RuleMonitor.Tally tally =
            state.tallies.computeIfAbsent(
                new Variant(rule.id(), monitors.size()), any -> new RuleMonitor.Tally(rule));
        monitors.add(new RuleMonitor(rule, new Scope(thresholds, memory), tally));
      }
      watchesByRule.put(rule.id(), monitors);
    }
  }

  public void play(WindowView window) {
    if (window.range().startMicros() < state.reachedMicros) {
      throw new IllegalArgumentException("the window " + window.range() + " is out of order");
    }
    state.reachedMicros = window.range().endMicros();
    memory.advance(window);
    watchesByRule
        .values()
        .forEach(monitors -> monitors.forEach(monitor -> monitor.observe(window)));
  }

  /** The outcome of the rule as written, and then that of each trial of its sweep. */
  public List<Outcome> outcomes(Rule rule, List<Event> events) {
    return Objects.requireNonNull(watchesByRule.get(rule.id())).stream()
        .map(monitor -> monitor.outcome(events))
        .toList();
  }
}
