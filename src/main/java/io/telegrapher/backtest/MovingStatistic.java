package io.telegrapher.backtest;

import io.telegrapher.phasor.TimeRange;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A statistic that moves along a line's windows. */
interface MovingStatistic extends Serializable {
  /** Takes the next window's value, if known, and gives the statistic at that window, if known. */
  @Nullable Double next(TimeRange window, @Nullable Double value);

  /** A value at the start of its window. */
  record Sample(long micros, double value) implements Serializable {}
}
