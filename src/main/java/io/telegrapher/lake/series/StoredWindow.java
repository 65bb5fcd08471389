package io.telegrapher.lake.series;

import io.telegrapher.lake.table.Row;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.rule.Window;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One window of one line, across the tables.
 *
 * @param flags flagged frames by kind
 * @param fromStudy what the study says of the line
 */
public record StoredWindow(
    TimeRange range,
    Row constants,
    @Nullable Row thermal,
    Map<String, Long> flags,
    Map<String, Object> fromStudy)
    implements Window {

  @Override
  public @Nullable Object value(String name) {
    Object value =
        switch (WindowValues.sourceOf(name)) {
          case CONSTANTS -> constants.value(name);
          case THERMAL -> thermal == null ? null : thermal.value(name);
          case FLAGS -> flags.getOrDefault(WindowValues.flagKind(name), 0L);
          case STUDY -> fromStudy.get(name);
        };
    return value instanceof Long count ? (Object) count.doubleValue() : value;
  }

  /** NaN where the results do not tell. */
  public double number(String name) {
    return value(name) instanceof Double number ? number : Double.NaN;
  }

  /** Whether the constants owe nothing to later data. The papers' methods fit each window alone. */
  public boolean isCausal() {
    return constants.isTrue("causal") || !"calibrated".equals(constants.value("method"));
  }
}
