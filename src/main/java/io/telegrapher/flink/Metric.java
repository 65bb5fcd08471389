package io.telegrapher.flink;

import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;

/**
 * What a job counts for those who watch the cluster. Each is a Flink counter, for reporters such as
 * Prometheus, and an accumulator of the same name, which Flink still shows once the job has ended.
 */
public enum Metric {
  FRAMES_READ("framesRead"),
  FRAMES_FLAGGED("framesFlagged"),
  LINES_DONE("linesDone");

  private static final String GROUP = "telegrapher";

  private final String label;

  Metric(String label) {
    this.label = label;
  }

  /** Registers the count, from a function's {@code open}; what is returned adds to it. */
  public LongConsumer countIn(RuntimeContext subtask) {
    Counter counter = subtask.getMetricGroup().addGroup(GROUP).counter(label);
    LongCounter accumulator = subtask.getLongCounter(label);
    return count -> {
      counter.inc(count);
      accumulator.add(count);
    };
  }

  long totalIn(Map<String, Object> accumulators) {
    return (Long) accumulators.getOrDefault(label, 0L);
  }
}
