package io.telegrapher.storage.input;

import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.input.InputFormat.DateOrder;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the times of consecutive rows from their text. */
final class TimeParser {
  private static final Pattern COMPACT_DATE =
      Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d(\\d{6}([.,]\\d+)?)?");

  private static final Pattern EPOCH_COUNT = Pattern.compile("\\d{10}");

  private final TimeColumn column;
  private final InputFormat format;
  private final NumberText numbers;
  private final WallClock clock;
  private String lastText = "";
  private long lastMicros = Batches.NO_TIME;
  private String lastDate = "";
  private long lastMidnightMicros;

  TimeParser(TimeColumn column, NumberText numbers) {
    this.column = column;
    this.numbers = numbers;
    format = column.format();
    clock = column.newClock();
  }

  /** One text from a date and a time of day, or from year, month, day, hour and so on. */
  static String joined(String[][] parts, int row) {
    if (parts.length == 2) {
      String time = parts[1][row];
      boolean standsAlone =
          time.isEmpty() || time.indexOf(':') > 2 || EPOCH_COUNT.matcher(time).lookingAt();
      if (standsAlone || time.length() > 2) {
        return standsAlone ? time : parts[0][row] + " " + time;
      }
      // A bare hour adds nothing to a date that has its time of day.
      return parts[0][row].indexOf(':') >= 0 ? parts[0][row] : parts[0][row] + " " + time + ":00";
    }
    StringBuilder text = new StringBuilder(parts[0][row]);
    for (int part = 1; part < parts.length; part++) {
      text.append("-- ::".charAt(part - 1)).append(parts[part][row]);
    }
    return parts.length == 4 ? text + ":00" : text.toString();
  }

  long micros(String text) {
    if (!text.equals(lastText)) {
      lastMicros = isCount(text) ? counted(numbers.parse(text)) : stamped(text);
      lastText = text;
    }
    return lastMicros;
  }

  long counted(double number) {
    if (Double.isNaN(number)) {
      return Batches.NO_TIME;
    }
    if (column.holdsDigitStamps()) {
      return stamped(DigitStamp.toTheSecond(number));
    }
    TimeCount count =
        column.count().orElseThrow(() -> new UnstatedTimeException(column, String.valueOf(number)));
    long micros = count.micros(number);
    return count.isLocal() && micros != Batches.NO_TIME ? clock.utcMicros(micros) : micros;
  }

  private boolean isCount(String text) {
    return text.indexOf(':') < 0
        && NumberText.isNumber(text)
        && (TimeCount.declared(format).isPresent() || !COMPACT_DATE.matcher(text).matches());
  }

  private long stamped(String text) {
    if (text.indexOf(':') < 0 && NumberText.isNothing(text)) {
      return Batches.NO_TIME;
    }
    ClockText time = ClockText.of(text).orElseThrow(() -> notATime(text));
    if (time.date().isBlank()) {
      if (format.start() == null) {
        throw new UnstatedTimeException(column, text);
      }
      return Micros.of(format.start()) + time.microsOfDay();
    }
    if (!time.date().equals(lastDate)) {
      lastMidnightMicros =
          date(DateText.of(time.date()).orElseThrow(() -> notATime(text)), text).toEpochDay()
              * Micros.DAY;
      lastDate = time.date();
    }
    long shown = lastMidnightMicros + time.microsOfDay();
    return time.offset() == null ? clock.utcMicros(shown) : WallClock.at(shown, time.offset());
  }

  private LocalDate date(DateText date, String text) {
    Collection<LocalDate> readings = date.readings().values();
    if (date.showsOrder()
        || (format.dateOrder() == null
            && readings.size() > 1
            && Set.copyOf(readings).size() == 1)) {
      return readings.iterator().next();
    }
    Set<DateOrder> orders =
        format.dateOrder() == null ? column.dateOrders() : Set.of(format.dateOrder());
    List<LocalDate> dates =
        orders.stream().flatMap(order -> date.in(order).stream()).distinct().toList();
    if (dates.size() == 1) {
      return dates.get(0);
    }
    throw new BadValue(
        text,
        dates.isEmpty()
            ? "is not in the order of the file's other dates."
            : "may be " + dates.get(0) + " or " + dates.get(1) + ".",
        "Set " + format.key("date-order") + " to dmy, mdy or ymd, as the file has it.");
  }

  private static BadValue notATime(String text) {
    return new BadValue(
        text,
        "is not a time.",
        "Write times as 2024-03-01T14:30:00.020Z, and remove rows that are not data, such as"
            + " totals.");
  }
}
