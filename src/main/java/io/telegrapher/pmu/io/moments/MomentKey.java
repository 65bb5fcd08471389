package io.telegrapher.pmu.io.moments;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a file of moments holds, as its name says it. A listing is thus enough to tell which stored
 * files still stand for the archive.
 *
 * @param days whole UTC days
 * @param digest of the settings and of every input file that reaches into those days
 */
public record MomentKey(TimeRange days, long slotMicros, String digest) implements Serializable {
  private static final Pattern PART = Pattern.compile("(\\d{8})-(\\d{8})-(\\d{1,3})s-(\\w+)");

  /** Ends the digest of moments that only count the frames of a line that was set aside. */
  private static final String MARK = "_aside";

  static Optional<MomentKey> parse(String part) {
    Matcher fields = PART.matcher(part);
    if (!fields.matches()) {
      return Optional.empty();
    }
    TimeRange days = new TimeRange(micros(fields.group(1)), micros(fields.group(2)) + Micros.DAY);
    return Optional.of(
        new MomentKey(days, Long.parseLong(fields.group(3)) * Micros.SECOND, fields.group(4)));
  }

  public long dayCount() {
    return days.lengthMicros() / Micros.DAY;
  }

  /** This key for a line that was set aside. */
  public MomentKey marked() {
    return new MomentKey(days, slotMicros, digest + MARK);
  }

  MomentKey unmarked() {
    return new MomentKey(days, slotMicros, digest.replace(MARK, ""));
  }

  String part() {
    return String.join(
        "-",
        date(days.startMicros()),
        date(days.endMicros() - 1),
        slotMicros / Micros.SECOND + "s",
        digest);
  }

  private static String date(long micros) {
    return LocalDate.ofEpochDay(Math.floorDiv(micros, Micros.DAY))
        .format(DateTimeFormatter.BASIC_ISO_DATE);
  }

  private static long micros(String date) {
    return LocalDate.parse(date, DateTimeFormatter.BASIC_ISO_DATE).toEpochDay() * Micros.DAY;
  }
}
