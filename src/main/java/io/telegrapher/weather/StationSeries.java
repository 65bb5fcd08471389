package io.telegrapher.weather;

import io.telegrapher.phasor.Micros;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A station's reports at any instant. Each variable goes by its own reports. */
public final class StationSeries {
  /** Reports further apart leave the time between unknown; our choice, a quarter of a day. */
  public static final long LONGEST_GAP_MICROS = 6 * Micros.HOUR;

  /** How long a report holds beside a gap, and before the first or after the last. */
  private static final long HOLDS_MICROS = Micros.HOUR;

  private final NavigableMap<Long, Double> air = new TreeMap<>();
  private final NavigableMap<Long, Double> wind = new TreeMap<>();
  private final NavigableMap<Long, Double> direction = new TreeMap<>();
  private final NavigableMap<Long, Double> sun = new TreeMap<>();
  private final Between between;

  /** What stands for the time between two reports. */
  public enum Between {
    /** A straight line. A mean stands in the middle of its span. */
    INTERPOLATED,
    /** The earlier, from its stamp on, so that nothing later than an instant tells of it. */
    HELD
  }

  /** Of two reports for one instant, the one that heats a conductor more counts. */
  public StationSeries(Collection<StationReport> reports, Between between) {
    this.between = between;
    for (StationReport report : reports) {
      long earlierMicros = between == Between.HELD ? 0 : report.sunSpanMicros() / 2;
      add(air, report.micros(), report.airC(), Math::max);
      add(wind, report.micros(), report.windMPerS(), Math::min);
      add(direction, report.micros(), report.windDeg(), Math::min);
      add(sun, report.micros() - earlierMicros, report.solarWPerM2(), Math::max);
    }
  }

  /** The wind's direction is that of the nearer report. */
  public StationReport at(long micros) {
    return new StationReport(
        micros,
        value(air, micros, share -> share),
        value(wind, micros, share -> share),
        value(direction, micros, share -> share < 0.5 ? 0 : 1),
        value(sun, micros, share -> share),
        0);
  }

  private @Nullable Double value(
      NavigableMap<Long, Double> series, long micros, DoubleUnaryOperator weightOfLater) {
    Map.Entry<Long, Double> before = series.floorEntry(micros);
    if (between == Between.HELD) {
      return within(LONGEST_GAP_MICROS, before, micros);
    }
    Map.Entry<Long, Double> after = series.higherEntry(micros);
    if (before != null && after != null && after.getKey() - before.getKey() <= LONGEST_GAP_MICROS) {
      double share = (double) (micros - before.getKey()) / (after.getKey() - before.getKey());
      return before.getValue()
          + weightOfLater.applyAsDouble(share) * (after.getValue() - before.getValue());
    }
    Double held = within(HOLDS_MICROS, before, micros);
    return held != null ? held : within(HOLDS_MICROS, after, micros);
  }

  private static @Nullable Double within(
      long mostMicros, Map.@Nullable Entry<Long, Double> report, long micros) {
    return report != null && Math.abs(report.getKey() - micros) <= mostMicros
        ? report.getValue()
        : null;
  }

  private static void add(
      Map<Long, Double> series,
      long micros,
      @Nullable Double value,
      BinaryOperator<Double> choice) {
    if (value != null) {
      series.merge(micros, value, choice);
    }
  }
}
