package io.telegrapher.lake.series;

import io.telegrapher.estimate.Quantity;
import io.telegrapher.estimate.Value;
import io.telegrapher.study.LineSpec;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The best that a results folder knows of one line over its whole archive.
 *
 * @param evidence {@code pmu}, {@code faults} or {@code faults+pmu}; empty if there is none
 * @param status as in the table {@code lines}; empty if the line was not estimated
 * @param r20Ohm R1 referred to 20 C, if {@code thermal} could tell
 * @param steps in time order; a whole-archive value is a blend of before and after
 * @param disagreement a sentence, if PMUs and fault records disagree
 */
public record BestConstants(
    LineSpec line,
    String evidence,
    String status,
    Map<Quantity, Value> values,
    @Nullable Value r20Ohm,
    List<Step> steps,
    @Nullable String disagreement) {

  /** A lasting change of a positive-sequence value. */
  public record Step(Quantity quantity, Instant time, double percent) {}

  /** A distributed value's name in a sentence, such as X1. */
  public static String symbol(Quantity quantity) {
    return quantity.name().substring(0, 2);
  }

  public Optional<Value> find(Quantity quantity) {
    return Optional.ofNullable(values.get(quantity));
  }

  public Optional<Step> lastStep() {
    return steps.stream().reduce((earlier, later) -> later);
  }
}
