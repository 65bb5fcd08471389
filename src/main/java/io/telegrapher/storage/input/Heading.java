package io.telegrapher.storage.input;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
    return notes().flatMap(note -> Unit.named(note, among).stream()).findFirst();
  }

  /** What stands in brackets after the name, and in the header rows below it. */
  public Stream<String> notes() {
    return Stream.concat(parts.stream().map(Heading::bracketed), parts.stream().skip(1));
  }

  /** What the column may be called: a part, two neighbouring ones, or all from the top to one. */
  Set<String> names() {
    Set<String> names = new HashSet<>(parts);
    for (int end = 2; end <= parts.size(); end++) {
      names.add(String.join(" ", parts.subList(0, end)));
      names.add(String.join(" ", parts.subList(end - 2, end)));
    }
    return names;
  }

  /** The name without a closing note in brackets, such as {@code [kV]}. */
  public static String withoutNote(String name) {
    return name.substring(0, noteStart(name));
  }

  /** The closing note without its brackets; empty if there is none. */
  public static String bracketed(String part) {
    int start = noteStart(part);
    return start == part.length() ? "" : part.substring(start + 1, part.length() - 1).strip();
  }

  private static int noteStart(String name) {
    int bracket = name.isEmpty() ? -1 : ")]）".indexOf(name.charAt(name.length() - 1));
    int start = bracket < 0 ? -1 : name.lastIndexOf("([（".charAt(bracket));
    return start < 0 ? name.length() : start;
  }
}
