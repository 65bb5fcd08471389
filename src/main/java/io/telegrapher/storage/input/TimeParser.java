package io.telegrapher.storage.input;

import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.input.InputFormat.DateOrder;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the times of consecutive rows from their text. */
final class TimeParser {
  private static final Pattern COMPACT_DATE =
      Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d(\\d{6}([.,]\\d+)?)?");

  private static final Pattern EPOCH_COUNT = Pattern.compile("\\d{10}");

  private static final Pattern SERIAL_DATE = Pattern.compile("(\\d{5})([.,]0*)?");
  private static final Pattern SERIAL_STAMP = Pattern.compile("\\d{5}([.,]\\d+)?");
  private static final Pattern DAY_FRACTION =
      Pattern.compile("0?[.,]\\d+|\\d([.,]\\d+)?[eE]-\\d\\d?");

  /**
   * How a spreadsheet shows, and then saves, a time with a fraction of a second and a long number.
   */
  private static final Pattern MINUTES_AND_SECONDS =
      Pattern.compile("[0-5]?\\d:[0-5]\\d([.,]\\d+)?");

  private static final Pattern SIX_DIGITS = Pattern.compile("\\d[.,]\\d{5}E\\+(09|1\\d)");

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
      return joined(parts[0][row], parts[1][row]);
    }
    StringBuilder text = new StringBuilder(parts[0][row]);
    for (int part = 1; part < parts.length; part++) {
      text.append("-- ::".charAt(part - 1)).append(parts[part][row]);
    }
    return parts.length == 4 ? text + ":00" : text.toString();
  }

  private static String joined(String day, String clock) {
    Matcher serial = SERIAL_DATE.matcher(day);
    boolean isSerial = serial.matches();
    if (clock.isEmpty()
        || clock.indexOf(':') > 2
        || EPOCH_COUNT.matcher(clock).lookingAt()
        || (isSerial && SERIAL_STAMP.matcher(clock).matches())) {
      return clock;
    }
    String date =
        isSerial ? TimeCount.SERIAL_ZERO.plusDays(Long.parseLong(serial.group(1))).toString() : day;
    if (DAY_FRACTION.matcher(clock).matches()) {
      long micros = Math.round(Double.parseDouble(clock.replace(',', '.')) * Micros.DAY);
      return date + " " + LocalTime.ofNanoOfDay(1000 * Math.min(micros, Micros.DAY - 1));
    }
    if (clock.length() > 2) {
      return date + " " + clock;
    }
    // A bare hour adds nothing to a date that has its time of day.
    return date.indexOf(':') >= 0 ? date : date + " " + clock + ":00";
  }

  long micros(String text) {
    if (text.contains("E+") && SIX_DIGITS.matcher(text).matches()) {
      throw spoilt(text, "has been rounded to six digits by a spreadsheet.");
    }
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
    if (text.indexOf(':') < 0 ? NumberText.isNothing(text) : HistorianStates.isOne(text)) {
      return Batches.NO_TIME;
    }
    ClockText time = ClockText.of(text).orElseThrow(() -> notATime(text));
    if (time.date().isBlank()) {
      if (format.start() == null) {
        throw new UnstatedTimeException(column, text);
      }
      column.noteApplied("start");
      return Micros.of(format.start()) + time.microsOfDay();
    }
    if (!time.date().equals(lastDate)) {
      lastMidnightMicros =
          date(DateText.of(time.date()).orElseThrow(() -> notATime(text)), text).toEpochDay()
              * Micros.DAY;
      lastDate = time.date();
    }
    long shown = lastMidnightMicros + time.microsOfDay();
    if (time.offset() != null) {
      return WallClock.at(shown, time.offset());
    }
    column.noteApplied("zone");
    return clock.utcMicros(shown);
  }

  private LocalDate date(DateText date, String text) {
    Collection<LocalDate> readings = date.readings().values();
    if (date.showsOrder()
        || (format.dateOrder() == null
            && readings.size() > 1
            && Set.copyOf(readings).size() == 1)) {
      return readings.iterator().next();
    }
    column.noteApplied("date-order");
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

  private static BadValue spoilt(String text, String cause) {
    return new BadValue(
        text,
        cause,
        "The times cannot be recovered from this file. Export it again, and do not save it from a spreadsheet as CSV; an .xlsx workbook keeps them.");
  }

  private static BadValue notATime(String text) {
    if (MINUTES_AND_SECONDS.matcher(text.substring(text.lastIndexOf(' ') + 1)).matches()) {
      return spoilt(
          text, "is only minutes and seconds: a spreadsheet has dropped the date and hour.");
    }
    return new BadValue(
        text,
        "is not a time.",
        "Write times as 2024-03-01T14:30:00.020Z, and remove rows that are not data, such as"
            + " totals.");
  }
}
