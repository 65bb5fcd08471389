package io.telegrapher.backtest;

/** The functions that remember earlier windows. None can see a later one. */
enum Statistic {
  MEDIAN,
  MEAN,
  /** The interquartile range, over the 1.349 standard deviations that it spans in a Gaussian. */
  SPREAD,
  /** Page's cumulative sum, S = max(0, S + value), started afresh one span ago. */
  CUSUM;

  MovingStatistic over(long spanMicros) {
    return this == CUSUM ? new Cusum(spanMicros) : new Baseline(spanMicros, this);
  }

  double of(SortedSample sample) {
    return switch (this) {
      case MEDIAN -> sample.quantile(0.5);
      case MEAN -> sample.mean();
      case SPREAD -> (sample.quantile(0.75) - sample.quantile(0.25)) / 1.349;
      case CUSUM -> throw new IllegalStateException("it depends on the values' order");
    };
  }
}
