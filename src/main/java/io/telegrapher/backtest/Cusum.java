package io.telegrapher.backtest;

import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The largest sum of the latest values, the present one included, within the span; at least zero.
 * That is the running total less the lowest that it has been.
 */
final class Cusum implements MovingStatistic {
  private static final long serialVersionUID = 1;

  private final long spanMicros;

  /** Totals before each window, without those that a later and lower one outdoes. */
  private final Deque<Sample> lows = new ArrayDeque<>();

  private double total;

  Cusum(long spanMicros) {
    this.spanMicros = spanMicros;
  }

  @Override
  public @Nullable Double next(TimeRange window, @Nullable Double value) {
    if (value == null) {
      return null;
    }
    while (!lows.isEmpty() && lows.getFirst().micros() < window.endMicros() - spanMicros) {
      lows.removeFirst();
    }
    while (!lows.isEmpty() && lows.getLast().value() >= total) {
      lows.removeLast();
    }
    if (lows.isEmpty()) {
      total = 0;
    }
    lows.addLast(new Sample(window.startMicros(), total));
    total += value;
    return Math.max(0, total - lows.getFirst().value());
  }
}
