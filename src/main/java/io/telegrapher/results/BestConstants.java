package io.telegrapher.results;

import io.telegrapher.line.Quantity;
import io.telegrapher.math.Value;
import io.telegrapher.study.LineSpec;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The best that a results folder knows of one line over its whole archive.
 *
 * @param evidence {@code pmu}, {@code faults} or {@code faults+pmu}; empty if there is none
 * @param status that of its whole-archive estimate; empty if the line was not estimated
 * @param r20Ohm R1 referred to 20 C, if {@code thermal} could tell
 * @param step the line's last change, by R or X if either stepped, after which the values hold
 * @param disagreement a sentence, if PMUs and fault records disagree
 * @param coupling the circuit beside it, without which the values hold
 */
public record BestConstants(
    LineSpec line,
    String evidence,
    String status,
    Map<Quantity, Value> values,
    @Nullable Value r20Ohm,
    Optional<Step> step,
    @Nullable String disagreement,
    Optional<StoredCoupling> coupling) {

  /** A lasting change of a positive-sequence value. */
  public record Step(Quantity quantity, Instant time, double percent) {
    /** Such as "X1 stepped by +5.0% on 2025-06-03". */
    public String inWords() {
      return String.format(
          Locale.ROOT,
          "%s stepped by %+.1f%% on %s",
          symbol(quantity),
          percent,
          LocalDate.ofInstant(time, ZoneOffset.UTC));
    }
  }

  /** A distributed value's name in a sentence, such as X1. */
  public static String symbol(Quantity quantity) {
    return quantity.name().substring(0, 2);
  }

  public Optional<Value> find(Quantity quantity) {
    return Optional.ofNullable(values.get(quantity));
  }
}
