package io.telegrapher.model;

import io.telegrapher.error.InputException;
import io.telegrapher.math.Decimals;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** One record of a case, whose fields know where they stand. There is at least one. */
record CaseRow(CaseText source, List<Span> fields) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");

  /** As PSS/E writes them, and far finer than any measurement. */
  private static final int DIGITS = 6;

  /** Offsets in the text; an empty field has a place too. */
  record Span(int start, int end) {}

  /** New text for a span. */
  record Edit(Span span, String text) {}

  /** As written, with any quotes; empty if the record ends before it. */
  String written(int field) {
    return field < fields.size()
        ? source.text().substring(fields.get(field).start, fields.get(field).end)
        : "";
  }

  String name(int field) {
    return source.name(written(field).replaceAll("^(['\"])(.*)\\1$", "$2"));
  }

  boolean isNumber(int field) {
    return NUMBER.matcher(written(field)).matches();
  }

  double number(int field, String meaning) {
    double value =
        isNumber(field) ? Double.parseDouble(written(field).replaceAll("[dD]", "e")) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw error(
          "%s must be a number, but is \"%.40s\"."
              .formatted(meaning, written(field).replaceAll("\\p{Cc}", "?")),
          "Correct the record, or have the program that made the case write it again.");
    }
    return value;
  }

  double number(int field, String meaning, double byDefault) {
    return written(field).isEmpty() ? byDefault : number(field, meaning);
  }

  /** Gives a field a value in the notation that it has. One just past the last is appended. */
  Edit edit(int field, double value) {
    String old = written(field);
    String text =
        old.contains("E") || old.contains("e")
            ? String.format(
                Locale.ROOT, "%." + (DIGITS - 1) + (old.contains("E") ? "E" : "e"), value)
            : Decimals.text(value, DIGITS);
    if (field < fields.size()) {
      return new Edit(fields.get(field), text);
    }
    int end = fields.get(field - 1).end;
    String separator = source.text().substring(fields.get(0).end, fields.get(1).start);
    return new Edit(new Span(end, end), separator + text);
  }

  InputException error(String cause, String remedy) {
    return source.error(fields.get(0).start, cause, remedy);
  }
}
