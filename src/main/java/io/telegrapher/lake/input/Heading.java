package io.telegrapher.lake.input;

import io.telegrapher.study.Unit;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What a file calls a column.
 *
 * @param parts its cells in the header rows, from the top down and without the empty ones
 */
public record Heading(List<String> parts) {
  public static Heading of(String... parts) {
    return new Heading(Stream.of(parts).filter(part -> !part.isEmpty()).toList());
  }

  public String text() {
    return String.join(" ", parts);
  }

  /** The one of these units that stands in brackets after the name, or in a header row below it. */
  public Optional<Unit> unit(List<Unit> among) {
    return Stream.concat(parts.stream().map(Heading::bracketed), parts.stream().skip(1))
        .flatMap(note -> Unit.named(note, among).stream())
        .findFirst();
  }

  /** Whether neighbouring parts spell the name, once both are put in the same form. */
  boolean spells(String name, UnaryOperator<String> form) {
    for (int first = 0; first < parts.size(); first++) {
      for (int end = first + 1; end <= parts.size(); end++) {
        if (form.apply(String.join(" ", parts.subList(first, end))).equals(name)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The name without a closing note in brackets, such as {@code [kV]}. */
  public static String withoutNote(String name) {
    return name.substring(0, noteStart(name));
  }

  private static String bracketed(String part) {
    int start = noteStart(part);
    return start == part.length() ? "" : part.substring(start + 1, part.length() - 1).strip();
  }

  private static int noteStart(String name) {
    int start =
        name.endsWith(")")
            ? name.lastIndexOf('(')
            : name.endsWith("]") ? name.lastIndexOf('[') : -1;
    return start < 0 ? name.length() : start;
  }
}
