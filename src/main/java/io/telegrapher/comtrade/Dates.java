package io.telegrapher.comtrade;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The dates and time zones of a CFG file. */
final class Dates {
  private static final Pattern DATE =
      Pattern.compile("(\\d{1,4}) *[/.-] *(\\d{1,2}) *[/.-] *(\\d{1,4})");
  private static final Pattern TIME =
      Pattern.compile("(\\d{1,2}): *(\\d{1,2}): *(\\d{1,2})(?:[.:](\\d{0,12}))?");
  private static final Pattern ZONE = Pattern.compile("([-+]?)(\\d{1,2})(?:[hH](\\d{2})?)?");
  private static final int MICROSECOND_DIGITS = 6;

  private Dates() {}

  static LocalDateTime instant(Fields line, int revision) {
    Matcher date = DATE.matcher(line.text(0));
    Matcher time = TIME.matcher(line.text(1));
    if (!date.matches()) {
      throw line.invalid(0, "the date");
    }
    if (!time.matches()) {
      throw line.invalid(1, "the time");
    }
    String fraction = (Objects.requireNonNullElse(time.group(4), "") + "000000000").substring(0, 9);
    try {
      return day(date, revision)
          .atTime(part(time, 1), part(time, 2))
          .plusSeconds(part(time, 3))
          .plusNanos(Integer.parseInt(fraction));
    } catch (DateTimeException e) {
      throw line.error("there is no such time as " + date.group() + " " + time.group() + ".");
    }
  }

  /** Timestamps count nanoseconds where the dates do, and otherwise microseconds. */
  static double tickSeconds(Fields line) {
    String time = line.text(1);
    return time.contains(".") && time.length() - time.indexOf('.') - 1 > MICROSECOND_DIGITS
        ? 1e-9
        : 1e-6;
  }

  /** A time code such as {@code -5h30}; null for {@code x} and whatever else names no zone. */
  static @Nullable ZoneOffset zone(String code) {
    Matcher zone = ZONE.matcher(code);
    if (!zone.matches()) {
      return null;
    }
    int seconds = 3600 * part(zone, 2) + (zone.group(3) == null ? 0 : 60 * part(zone, 3));
    return seconds > ZoneOffset.MAX.getTotalSeconds()
        ? null
        : ZoneOffset.ofTotalSeconds(zone.group(1).equals("-") ? -seconds : seconds);
  }

  /** The month comes first in 1991 and second since, unless only the other order is a date. */
  private static LocalDate day(Matcher date, int revision) {
    if (date.group(1).length() == 4) {
      return LocalDate.of(part(date, 1), part(date, 2), part(date, 3));
    }
    int year = part(date, 3);
    if (year < 100) {
      year += year < 70 ? 2000 : 1900;
    }
    boolean monthFirst = revision == 1991 ? part(date, 1) <= 12 : part(date, 2) > 12;
    return LocalDate.of(year, part(date, monthFirst ? 1 : 2), part(date, monthFirst ? 2 : 1));
  }

  private static int part(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }
}
