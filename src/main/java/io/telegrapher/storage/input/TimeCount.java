package io.telegrapher.storage.input;

import io.telegrapher.error.InputException;
import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.input.InputFormat.CountUnit;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the bare numbers in a time column count, and from when. */
record TimeCount(CountUnit unit, long startMicros) {
  static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
  private static final int TICKS_A_MICROSECOND = 10;

  /** 1985 to 2128, in which no count since 1970 could be taken for one in another unit. */
  private static final TimeRange PLAUSIBLE =
      new TimeRange(500_000_000 * Micros.SECOND, 5_000_000_000L * Micros.SECOND);

  /** No PMU reports this often, so a smaller step between rows is not in seconds. */
  private static final double SHORTEST_STEP_S = 0.003;

  static Optional<TimeCount> declared(InputFormat format) {
    CountUnit unit = format.timeUnit();
    if (format.start() != null && unit != CountUnit.SPREADSHEET_DAYS) {
      return Optional.of(
          new TimeCount(unit == null ? CountUnit.S : unit, Micros.of(format.start())));
    }
    return Optional.ofNullable(unit).map(TimeCount::usual);
  }

  /** The reading that makes the most of these times plausible, if any does. */
  static Optional<TimeCount> inferred(double[] sample, InputTable table) {
    return Stream.of(CountUnit.values())
        .map(TimeCount::usual)
        .filter(count -> count.plausible(sample) > 0 && (!count.isLocal() || hasShortSteps(sample)))
        .max(Comparator.comparingLong(count -> count.plausible(sample)))
        .map(
            count ->
                count.unit == CountUnit.NS
                        && usual(CountUnit.TICKS).plausible(sample) == count.plausible(sample)
                    ? nanosOrTicks(sample, table)
                    : count);
  }

  /**
   * Every plausible count of ticks is also one of nanoseconds, from 1989 to 1991. Ticks an hour
   * apart or less would then be rows under 36 s apart, and no such records of those years are kept.
   */
  private static TimeCount nanosOrTicks(double[] sample, InputTable table) {
    double step = Quantiles.median(steps(sample));
    if (Math.rint(step / TICKS_A_MICROSECOND / Micros.SECOND) * Micros.SECOND <= Micros.HOUR) {
      return usual(CountUnit.TICKS);
    }
    if (Math.rint(step / 1000 / Micros.SECOND) % 60 == 0) {
      return usual(CountUnit.NS);
    }
    throw new InputException(
        table.name(),
        "its times may be .NET ticks, or nanoseconds since 1970 that fall about 1990.",
        "Set " + table.format().key("time-unit") + " to ticks or ns.");
  }

  /** Whether the result is what a local clock showed, rather than UTC. */
  boolean isLocal() {
    return unit == CountUnit.SPREADSHEET_DAYS;
  }

  long micros(double count) {
    double micros =
        switch (unit) {
          case S -> count * Micros.SECOND;
          case MS -> count * Micros.MILLISECOND;
          case US -> count;
          case NS -> count / 1000;
          case TICKS -> count / TICKS_A_MICROSECOND;
          case SPREADSHEET_DAYS -> count * Micros.DAY;
        };
    return Math.abs(micros) < TimeColumn.FARTHEST_MICROS
        ? startMicros + Math.round(micros)
        : Batches.NO_TIME;
  }

  private static TimeCount usual(CountUnit unit) {
    LocalDate start =
        switch (unit) {
          case SPREADSHEET_DAYS -> SERIAL_ZERO;
          case TICKS -> LocalDate.of(1, 1, 1);
          default -> LocalDate.EPOCH;
        };
    return new TimeCount(unit, start.toEpochDay() * Micros.DAY);
  }

  private long plausible(double[] sample) {
    return DoubleStream.of(sample).filter(count -> PLAUSIBLE.contains(micros(count))).count();
  }

  private static boolean hasShortSteps(double[] sample) {
    double[] steps = steps(sample);
    long shortSteps = DoubleStream.of(steps).filter(step -> step < SHORTEST_STEP_S).count();
    return shortSteps > 0 && 2 * shortSteps >= steps.length;
  }

  private static double[] steps(double[] sample) {
    double[] sorted =
        DoubleStream.of(sample).filter(Double::isFinite).distinct().sorted().toArray();
    return IntStream.range(1, sorted.length).mapToDouble(i -> sorted[i] - sorted[i - 1]).toArray();
  }
}
