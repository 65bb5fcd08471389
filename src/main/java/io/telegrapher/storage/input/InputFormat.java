package io.telegrapher.storage.input;

import io.telegrapher.storage.TextFiles;
import io.telegrapher.study.Setting;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a source's files are written, as far as they do not show it themselves. What is null is
 * worked out from each file.
 *
 * @param section the source's key in the study, so that a message can name the setting to add
 * @param zone of times that state none
 * @param headerLine the line of a CSV file on which the column names start, from 1
 * @param start the instant from which times that are bare numbers count
 */
public record InputFormat(
    String section,
    ZoneId zone,
    @Nullable DateOrder dateOrder,
    @Nullable DecimalMark decimalMark,
    @Nullable String encoding,
    @Nullable Character separator,
    @Nullable Integer headerLine,
    @Nullable Integer headerRows,
    @Nullable Instant start,
    @Nullable CountUnit timeUnit)
    implements Serializable {
  /** The separator that stands for any run of spaces. */
  static final char SPACES = '\u2423';

  static final List<String> KEYS =
      List.of(
          "zone",
          "date-order",
          "decimal-mark",
          "encoding",
          "separator",
          "header-line",
          "header-rows",
          "start",
          "time-unit");

  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** What a time that is a bare number counts. */
  public enum CountUnit {
    S,
    MS,
    US,
    NS,
    /** Of .NET: 100 ns, from the year 1. */
    TICKS,
    SPREADSHEET_DAYS
  }

  /** Times in UTC, and all else as each file shows it. */
  public static InputFormat detected(String section) {
    return new InputFormat(section, ZoneOffset.UTC, null, null, null, null, null, null, null, null);
  }

  /** Reads the format keys of a source, and refuses any other key but the source's own. */
  public static InputFormat of(String section, Setting keys, String... ownKeys) {
    Setting source = keys.ahead();
    source.keys(Stream.concat(Stream.of(ownKeys), KEYS.stream()).toArray(String[]::new));
    return new InputFormat(
        section,
        source.find("zone").map(InputFormat::zoneOf).orElse(ZoneOffset.UTC),
        source.find("date-order").map(order -> order.choice(DateOrder.class)).orElse(null),
        source.find("decimal-mark").map(mark -> mark.choice(DecimalMark.class)).orElse(null),
        source.find("encoding").map(TextFiles::encodingOf).orElse(null),
        source.find("separator").map(InputFormat::separatorOf).orElse(null),
        source.find("header-line").map(line -> line.integer(1, 1000)).orElse(null),
        source.find("header-rows").map(rows -> rows.integer(0, 20)).orElse(null),
        source.find("start").map(Setting::time).orElse(null),
        source.find("time-unit").map(unit -> unit.choice(CountUnit.class)).orElse(null));
  }

  /** A key as a message names it, such as {@code pmu.zone}. */
  public String key(String name) {
    return section + "." + name;
  }

  private static ZoneId zoneOf(Setting zone) {
    try {
      return ZoneId.of(zone.text()).normalized();
    } catch (DateTimeException e) {
      throw zone.error(
          "there is no time zone \"" + zone.text() + "\".",
          "Write a region such as America/New_York, or a fixed offset such as \"-05:00\".");
    }
  }

  private static Character separatorOf(Setting separator) {
    if (separator.text().equalsIgnoreCase("spaces")) {
      return SPACES;
    }
    String text = separator.text().equalsIgnoreCase("tab") ? "\t" : separator.text();
    if (text.length() != 1 || "\"\r\n".contains(text)) {
      throw separator.error(
          "separator cannot be \"" + text + "\".", "Write one character in quotes, tab or spaces.");
    }
    return text.charAt(0);
  }
}
