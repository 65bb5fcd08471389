package io.telegrapher.backtest;

import io.telegrapher.backtest.Expression.Trailing;
import io.telegrapher.phasor.TimeRange;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the names in a rule stand for on one line, under one set of thresholds. */
final class Scope implements Formula.Bindings {
  private final Map<String, Double> thresholds;
  private final Memory memory;
  private final Map<String, Cell> trailing = new HashMap<>();

  /**
   * The present window's values and trailing statistics. Each is kept once, however many rules use
   * it.
   */
  static final class Memory {
    private final Map<String, Cell> values = new HashMap<>();
    private final Map<Key, Tracker> innermostFirst = new LinkedHashMap<>();
    private final Map<Key, MovingStatistic> statistics;

    /** Carries on with these statistics, and adds to them those that it starts. */
    Memory(Map<Key, MovingStatistic> statistics) {
      this.statistics = statistics;
    }

    void advance(WindowView window) {
      values.forEach((name, cell) -> cell.set(window.value(name)));
      innermostFirst.values().forEach(tracker -> tracker.advance(window.range()));
    }
  }

  record Key(String call, Map<String, Double> thresholdsRead) implements Serializable {}

  private static final class Cell {
    private @Nullable Object value;
    private double number = Formula.UNKNOWN;

    void set(@Nullable Object next) {
      value = next;
      number = next instanceof Double known ? known : Formula.UNKNOWN;
    }
  }

  private record Tracker(DoubleSupplier argument, MovingStatistic moving, Cell cell) {
    void advance(TimeRange window) {
      double next = argument.getAsDouble();
      cell.set(moving.next(window, next != Formula.UNKNOWN && Double.isFinite(next) ? next : null));
    }
  }

  Scope(Map<String, Double> thresholds, Memory memory) {
    this.thresholds = thresholds;
    this.memory = memory;
  }

  /** The expression's value, as in {@link Formula}, in the window that the memory has come to. */
  DoubleSupplier bind(Expression expression) {
    new TreeMap<>(expression.trailing()).forEach(this::track);
    return expression.boundTo(this);
  }

  @Override
  public DoubleSupplier number(String name) {
    Cell cell = cell(name);
    return () -> cell.number;
  }

  @Override
  public Supplier<@Nullable Object> value(String name) {
    Cell cell = cell(name);
    return () -> cell.value;
  }

  private void track(String name, Trailing call) {
    DoubleSupplier argument = bind(call.argument());
    Map<String, Double> read = new HashMap<>(thresholds);
    read.keySet().retainAll(call.argument().names());
    Key key = new Key(name, read);
    MovingStatistic moving =
        memory.statistics.computeIfAbsent(key, any -> call.statistic().over(call.spanMicros()));
    Tracker tracker =
        memory.innermostFirst.computeIfAbsent(
            key, any -> new Tracker(argument, moving, new Cell()));
    trailing.put(name, tracker.cell);
  }

  private Cell cell(String name) {
    if (thresholds.containsKey(name)) {
      Cell threshold = new Cell();
      threshold.set(thresholds.get(name));
      return threshold;
    }
    Cell statistic = trailing.get(name);
    return statistic != null ? statistic : memory.values.computeIfAbsent(name, any -> new Cell());
  }
}
