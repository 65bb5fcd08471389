package io.telegrapher.weather.io;

import io.telegrapher.storage.input.InputRow;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The cells TMP and WND of NOAA's Integrated Surface Database, as its format document has them. */
final class IsdCell {
  /** Tenths of a degree, and their quality. */
  private static final Pattern AIR = Pattern.compile("([-+]?\\d{1,4}),(\\w)");

  /** Degrees, their quality, the kind of wind, tenths of a metre a second, and their quality. */
  private static final Pattern WIND = Pattern.compile("(\\d{1,3}),(\\w),(\\w),(\\d{1,4}),(\\w)");

  private static final String SUSPECT_OR_ERRONEOUS = "2367";
  private static final String CALM = "C";

  private IsdCell() {}

  /** NaN for a value that is missing or failed its quality control. */
  static double read(InputRow row, int column, WeatherVariable variable) {
    if (row.text(column).isEmpty()) {
      return Double.NaN;
    }
    Matcher cell = (variable == WeatherVariable.AIR ? AIR : WIND).matcher(row.text(column));
    if (!cell.matches()) {
      throw row.error(
          column,
          "is not as NOAA's Integrated Surface Database has it.",
          "Use the file as it was published, or give this column another name.");
    }
    return switch (variable) {
      case AIR -> field(cell, 1, 9999) / 10;
      case DIRECTION -> field(cell, 1, 999);
      default -> cell.group(3).equals(CALM) ? 0 : field(cell, 4, 9999) / 10;
    };
  }

  private static double field(Matcher cell, int group, int missing) {
    int value = Integer.parseInt(cell.group(group));
    return value == missing || SUSPECT_OR_ERRONEOUS.contains(cell.group(group + 1))
        ? Double.NaN
        : value;
  }
}
