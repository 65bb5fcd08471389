package io.telegrapher.storage.input;

import com.fasterxml.jackson.core.io.NumberInput;
import io.telegrapher.storage.TextFiles;
import io.telegrapher.storage.input.InputFormat.DecimalMark;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as spreadsheets and historians write them.
 *
 * @param mark null if the file does not show whether 1,234 is about one or about a thousand
 */
record NumberText(@Nullable DecimalMark mark, InputFormat format) {
  private static final int LONGEST = 400;
  private static final Pattern WITH_POINT = spelling("\\.", "[, ']");
  private static final Pattern WITH_COMMA = spelling(",", "[. ']");
  private static final Pattern HEXADECIMAL = Pattern.compile("0[xX]\\p{XDigit}{1,8}");
  private static final Pattern BARE_HEXADECIMAL = Pattern.compile("\\p{XDigit}{4}");
  private static final Pattern TWO_BYTES = Pattern.compile("\\p{XDigit}{2} \\p{XDigit}{2}");

  /** A number and then a unit, which may have a prefix. */
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.*[\\d.])\\h?([mkKM]?)(V|A|°|deg|rad|)");

  private static final Set<String> GOOD = Set.of("good", "ok", "valid", "normal", "locked");
  private static final Set<String> BAD =
      Set.of("bad", "invalid", "error", "questionable", "suspect", "uncertain", "unlocked");

  /** The STAT word of a frame whose values are not to be used. */
  private static final int DATA_ERROR = 0x8000;

  private static final Set<String> NOTHING =
      Set.of("", "nan", "nat", "na", "null", "none", "nonunnumero");

  /** With the declared decimal mark, or else the one that more of these cells can be read with. */
  static NumberText of(InputFormat format, Stream<String> cells) {
    if (format.decimalMark() != null) {
      return new NumberText(format.decimalMark(), format);
    }
    int forPoint =
        cells
            .map(NumberText::withoutUnit)
            .mapToInt(cell -> Boolean.compare(fits(WITH_POINT, cell), fits(WITH_COMMA, cell)))
            .sum();
    return new NumberText(
        forPoint == 0 ? null : forPoint > 0 ? DecimalMark.POINT : DecimalMark.COMMA, format);
  }

  static boolean isNumber(String text) {
    return fits(WITH_POINT, text) || fits(WITH_COMMA, text);
  }

  /** Whether the text is one of the usual ways to write that there is no value. */
  static boolean isNothing(String text) {
    return NOTHING.contains(Names.squeezed(text)) || HistorianStates.isOne(text);
  }

  /** NaN for text without digits, and for errors such as {@code #DIV/0!} and {@code 1.#QNAN}. */
  double parse(String text) {
    if (isPlain(text)) {
      return NumberInput.parseDouble(text.replace(',', '.'), /* useFastParser= */ true);
    }
    if (text.chars().noneMatch(Character::isDigit)
        || text.contains("#")
        || HistorianStates.isOne(text)) {
      return Double.NaN;
    }
    return parseSpelled(text);
  }

  /**
   * In the given unit, whichever of its kind the cell names. Grafana picks a prefix for each cell.
   */
  double parse(String text, Unit unit) {
    Matcher cell = isPlain(text) || text.length() > LONGEST ? null : WITH_UNIT.matcher(text);
    if (cell == null || !cell.matches() || (cell.group(2) + cell.group(3)).isEmpty()) {
      return parse(text);
    }
    Unit written =
        cell.group(3).isEmpty()
            ? unit
            : Unit.named(cell.group(3), unit.kind())
                .orElseThrow(
                    () ->
                        new BadValue(
                            text,
                            "is in a unit of another kind than " + unit.symbol() + ".",
                            "Check which signal the column holds."));
    double prefix =
        switch (cell.group(2)) {
          case "m" -> 1e-3;
          case "k", "K" -> 1e3;
          case "M" -> 1e6;
          default -> 1;
        };
    return parse(cell.group(1)) * prefix * written.inStandardUnits() / unit.inStandardUnits();
  }

  static String withoutUnit(String text) {
    Matcher cell = WITH_UNIT.matcher(text);
    return text.length() < LONGEST && cell.matches() ? cell.group(1) : text;
  }

  static String markedHexadecimal(String text) {
    return BARE_HEXADECIMAL.matcher(text).matches() ? "0x" + text : text;
  }

  /** OPC writes its reason after the word, as in {@code BadCommunicationError}. */
  static double parseGrade(String text) {
    return BAD.stream().anyMatch(Names.squeezed(text)::startsWith) ? DATA_ERROR : 0;
  }

  /** 1 or 0, or NaN if the cell is empty. */
  double parseTruth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes" -> 1;
      case "false", "f", "no" -> 0;
      default -> parseCode(text);
    };
  }

  /** A STAT word, also from a historian's word for the frame's quality. */
  double parseCode(String text) {
    if (isPlain(text)) {
      return parse(text);
    }
    if (HEXADECIMAL.matcher(text).matches()) {
      return Long.parseLong(text.substring(2), 16);
    }
    if (TWO_BYTES.matcher(text).matches()) {
      return Integer.parseInt(text.replace(" ", ""), 16);
    }
    String word = Names.squeezed(text);
    if (GOOD.contains(word) || BAD.contains(word)) {
      return BAD.contains(word) ? DATA_ERROR : 0;
    }
    if (!isNothing(text) && !isNumber(text)) {
      throw new BadValue(
          text,
          "is not a number.",
          "Write it in decimal, or in hexadecimal after 0x. If the column holds something else,"
              + " rename it or set "
              + format.key("columns")
              + ": {stat: none}.");
    }
    return parse(text);
  }

  /** Digits with at most a minus sign and a decimal mark, as nearly every cell is. */
  private boolean isPlain(String text) {
    char point = mark == DecimalMark.COMMA ? ',' : '.';
    int digits = 0;
    int points = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next >= '0' && next <= '9') {
        digits++;
      } else if (next != point || ++points > 1) {
        return false;
      }
    }
    return digits > 0 && digits < LONGEST;
  }

  private double parseSpelled(String text) {
    if (text.indexOf(TextFiles.UNDECODED) >= 0) {
      throw BadValue.undecoded(text, format);
    }
    String setting = format.key("decimal-mark");
    if (mark == null && text.contains(",") && fits(WITH_COMMA, text)) {
      throw new BadValue(
          text,
          "has a comma that may mark decimals or thousands.",
          "Set " + setting + " to comma or point.");
    }
    boolean comma = mark == DecimalMark.COMMA;
    if (!fits(comma ? WITH_COMMA : WITH_POINT, text)) {
      throw isNumber(text)
          ? new BadValue(
              text,
              "does not have the decimal "
                  + (comma ? "comma" : "point")
                  + " of the rest of the file.",
              "Correct it, or set " + setting + ".")
          : new BadValue(
              text, "is not a number.", "Write the number alone, or leave the cell empty.");
    }
    String signed = signInFront(text);
    return Double.parseDouble(
        comma ? signed.replaceAll("[. ']", "").replace(',', '.') : signed.replaceAll("[, ']", ""));
  }

  private static boolean fits(Pattern spelling, String text) {
    return text.length() < LONGEST && spelling.matcher(signInFront(text)).matches();
  }

  private static String signInFront(String text) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .replace('\u2212', '-')
            .replace('\u2019', '\'');
    if (plain.startsWith("(") && plain.endsWith(")")) {
      return "-" + plain.substring(1, plain.length() - 1);
    }
    return plain.endsWith("-") ? "-" + plain.substring(0, plain.length() - 1) : plain;
  }

  private static Pattern spelling(String point, String thousands) {
    String whole = "(?:\\d+|[1-9]\\d{0,2}(?:" + thousands + "\\d{3})+)";
    return Pattern.compile(
        "[-+]?(?:" + whole + "(?:" + point + "\\d*)?|" + point + "\\d+)(?:[eE][-+]?\\d+)?");
  }
}
