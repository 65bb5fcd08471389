package io.telegrapher.faults.io;

import io.telegrapher.comtrade.AnalogChannel;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Voltage or current, as relays label them. */
enum Measurand {
  VOLTAGE("v|volts?|в", "[VU]"),
  CURRENT("a|amps?|amperes?|а", "I");

  private final Pattern unit;
  private final Pattern name;

  Measurand(String units, String symbol) {
    unit = Pattern.compile("(?iu)([kкm]|kilo)?(?:" + units + ")(?![\\p{L}/]).*");
    name =
        Pattern.compile(
            "(?i)(?<![a-z])" + symbol + "[ _-]?L?([ABCRSTY123])(?![ABC]\\b|[123]\\b(?<=\\d\\d))");
  }

  /** By its unit; by its name only if it has no unit that we know. */
  boolean isMeasuredBy(AnalogChannel channel) {
    boolean hasUnit =
        Arrays.stream(values()).anyMatch(known -> known.unit.matcher(channel.unit()).matches());
    return hasUnit
        ? unit.matcher(channel.unit()).matches()
        : channel.unit().isEmpty() && !phaseInName(channel).isEmpty();
  }

  /** What turns the channel's unit into volts or amperes. */
  double factor(AnalogChannel channel) {
    Matcher parts = unit.matcher(channel.unit());
    if (!parts.matches() || parts.group(1) == null) {
      return 1;
    }
    return switch (parts.group(1)) {
      case "m" -> 1e-3;
      case "M" -> 1e6;
      default -> 1e3;
    };
  }

  /**
   * The B of {@code IBW} or the 2 of {@code UL2}; empty for {@code VAB}, {@code U12} or {@code
   * 3I0}.
   */
  String phaseInName(AnalogChannel channel) {
    return name.matcher(channel.name())
        .results()
        .reduce((first, last) -> last)
        .map(found -> found.group(1).toUpperCase(Locale.ROOT))
        .orElse("");
  }
}
