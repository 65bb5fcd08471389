package io.telegrapher.model;

import io.telegrapher.model.CaseRow.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The records of a RAW file, one a line. Commas or blanks separate fields, either kind of quote
 * encloses one, and a slash begins a comment, as does {@code @!} at a line's start.
 */
final class RawRecords {
  private static final String BLANKS = " \t\u001A";

  private final CaseText source;
  private final String text;
  private int next;
  private String comment = "";

  RawRecords(CaseText source) {
    this.source = source;
    text = source.text();
    next = source.start();
  }

  /** The next line that has a field; empty at the file's end. */
  Optional<CaseRow> next() {
    while (next < text.length()) {
      int start = next;
      int end = skipLine();
      List<Span> fields =
          text.startsWith("@!", afterBlanks(start, end)) ? List.of() : split(start, end);
      if (!fields.isEmpty()) {
        return Optional.of(new CaseRow(source, fields));
      }
    }
    return Optional.empty();
  }

  /** Passes over a line, whatever it holds, and gives the offset of its end. */
  int skipLine() {
    int end = find("\r\n", next, text.length());
    next = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
    return end;
  }

  /** That of the last record, in upper case. */
  String comment() {
    return comment.toUpperCase(Locale.ROOT);
  }

  private List<Span> split(int start, int end) {
    List<Span> fields = new ArrayList<>();
    int at = afterBlanks(start, end);
    while (at < end && text.charAt(at) != '/') {
      int stop = endOfField(at, end);
      fields.add(new Span(at, stop));
      at = afterBlanks(stop, end);
      if (at < end && text.charAt(at) == ',') {
        at = afterBlanks(at + 1, end);
      }
    }
    comment = text.substring(at, end);
    return fields;
  }

  private int endOfField(int start, int end) {
    char first = text.charAt(start);
    if (first != '\'' && first != '"') {
      return find(BLANKS + ",/", start, end);
    }
    // A name such as O'HARE holds its own quote, so only one before a separator closes it.
    for (int at = start + 1; at < end; at++) {
      if (text.charAt(at) == first
          && (at + 1 == end || (BLANKS + ",/").indexOf(text.charAt(at + 1)) >= 0)) {
        return at + 1;
      }
    }
    throw source.error(start, "a quote is not closed.", "Close it on the same line.");
  }

  private int find(String characters, int start, int end) {
    int at = start;
    while (at < end && characters.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return at;
  }

  private int afterBlanks(int start, int end) {
    int at = start;
    while (at < end && BLANKS.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at;
  }
}
