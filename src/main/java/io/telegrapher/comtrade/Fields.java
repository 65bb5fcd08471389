package io.telegrapher.comtrade;

import io.telegrapher.error.InputException;

/** One line of a CFG or ASCII DAT file, split at its commas. Absent fields are empty. */
final class Fields {
  static final String REMEDY = "Export the record from the relay again, or correct this place.";

  private static final int LONGEST_QUOTED = 60;

  private final String[] fields;
  private final String file;
  private final int lineNumber;

  Fields(String line, String file, int lineNumber) {
    fields = line.split(",", -1);
    this.file = file;
    this.lineNumber = lineNumber;
  }

  int count() {
    return fields.length;
  }

  /** Without padding, of which 0x1A and NUL bytes are a kind. */
  String text(int index) {
    return index < fields.length ? fields[index].trim() : "";
  }

  double number(int index, String meaning) {
    try {
      double value = Double.parseDouble(text(index));
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw invalid(index, meaning);
    }
    throw invalid(index, meaning);
  }

  double numberOr(int index, String meaning, double ifEmpty) {
    return text(index).isEmpty() ? ifEmpty : number(index, meaning);
  }

  /** A whole number, which may have a letter after it, as the 6 of {@code 6A} has. */
  int count(int index, String meaning, int most) {
    String digits = text(index).replaceFirst("[AaDd]$", "").trim();
    if (!digits.matches("\\+?\\d{1,30}(\\.0{0,30})?")) {
      throw invalid(index, meaning);
    }
    double count = Double.parseDouble(digits);
    if (count > most) {
      throw error(meaning + " is " + digits + ", and at most " + most + " can be read.");
    }
    return (int) count;
  }

  InputException invalid(int index, String meaning) {
    String text = text(index).replaceAll("\\p{Cc}", "?");
    return error(
        meaning
            + " cannot be \""
            + text.substring(0, Math.min(text.length(), LONGEST_QUOTED))
            + "\".");
  }

  InputException error(String cause) {
    return new InputException(file + ":" + lineNumber, cause, REMEDY);
  }
}
