package io.telegrapher.backtest;

import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A statistic of the windows in the span before the present one, which has no part in it. */
final class Baseline implements MovingStatistic {
  private static final long serialVersionUID = 1;

  /** The fewest of which a median withstands one outlier. */
  private static final int FEWEST_VALUES = 3;

  private final long spanMicros;
  private final Statistic statistic;
  private final Deque<Sample> byTime = new ArrayDeque<>();
  private final SortedSample bySize = new SortedSample();

  Baseline(long spanMicros, Statistic statistic) {
    this.spanMicros = spanMicros;
    this.statistic = statistic;
  }

  @Override
  public @Nullable Double next(TimeRange window, @Nullable Double value) {
    while (!byTime.isEmpty() && byTime.getFirst().micros() < window.startMicros() - spanMicros) {
      bySize.remove(byTime.removeFirst().value());
    }
    Double baseline = byTime.size() < FEWEST_VALUES ? null : statistic.of(bySize);
    if (value != null) {
      byTime.addLast(new Sample(window.startMicros(), value));
      bySize.add(value);
    }
    return baseline;
  }
}
