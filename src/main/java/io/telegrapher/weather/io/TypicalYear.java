package io.telegrapher.weather.io;

import io.telegrapher.phasor.Micros;
import io.telegrapher.weather.StationReport;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;

/** A year that is made of months from several, and stands for any. */
final class TypicalYear {
  /** Typical years are kept in this one, which has no leap day. */
  private static final int YEAR = 2001;

  private static final long LENGTH_MICROS = 365 * Micros.DAY;
  private static final long START_MICROS =
      Micros.of(Year.of(YEAR).atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC));

  private TypicalYear() {}

  /** Whether one month of a file's reports runs on into the next of another year. */
  static boolean isSpliced(List<StationReport> reports, ZoneOffset zone) {
    List<YearMonth> months =
        reports.stream()
            .map(report -> YearMonth.from(local(report.micros() - 1, zone)))
            .distinct()
            .toList();
    return IntStream.range(1, months.size())
        .anyMatch(
            k -> {
              YearMonth next = months.get(k - 1).plusMonths(1);
              return months.get(k).getYear() != next.getYear()
                  && months.get(k).getMonth() == next.getMonth();
            });
  }

  /** The hour that ends at 24:00 belongs to the day before, which matters in a leap February. */
  static StationReport kept(StationReport report, ZoneOffset zone) {
    long moved = Micros.of(local(report.micros() - 1, zone).withYear(YEAR).toInstant()) + 1;
    return report.at(START_MICROS + Math.floorMod(moved - START_MICROS, LENGTH_MICROS));
  }

  /** The kept instant that stands for this one; a leap day repeats the day before. */
  static long standIn(long micros) {
    return Micros.of(local(micros, ZoneOffset.UTC).withYear(YEAR).toInstant());
  }

  private static OffsetDateTime local(long micros, ZoneOffset zone) {
    return Micros.toInstant(micros).atOffset(zone);
  }
}
