package io.telegrapher.study;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Times and durations as options and study files spell them. Anything else throws an {@link
 * IllegalArgumentException} whose message is the remedy.
 */
public final class TimeText {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,9})([smhd])");
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private TimeText() {}

  public static Duration duration(String text) {
    Matcher parts = DURATION.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException("Write a duration as 30s, 10m, 2h or 1d.");
    }
    long count = Long.parseLong(parts.group(1));
    Duration duration =
        switch (parts.group(2)) {
          case "s" -> Duration.ofSeconds(count);
          case "m" -> Duration.ofMinutes(count);
          case "h" -> Duration.ofHours(count);
          default -> Duration.ofDays(count);
        };
    if (duration.compareTo(LONGEST) > 0) {
      throw new IllegalArgumentException("Give a duration of at most " + LONGEST.toDays() + "d.");
    }
    return duration;
  }

  /** An ISO 8601 date or time, in UTC unless it states an offset. */
  public static Instant instant(String text) {
    try {
      if (!text.contains(":")) {
        return LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
      }
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              text.replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from);
      return time instanceof LocalDateTime local
          ? local.toInstant(ZoneOffset.UTC)
          : Instant.from(time);
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException("Write a time as 2024-03-01 or 2024-03-01T14:30:00Z.", e);
    }
  }
}
