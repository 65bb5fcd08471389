package io.telegrapher.storage.input;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Spelling;
import io.telegrapher.storage.TextFiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A table's columns, counted from 0. A name is matched as written if it can be; then in any letter
 * case; then without spaces, punctuation and a unit in brackets. A number names a position, from 1.
 */
public final class Columns {
  /** The most that a table may have; a spreadsheet holds as many. */
  public static final int MOST = 16_384;

  private static final List<UnaryOperator<String>> FORMS =
      List.of(
          name -> name,
          Names::folded,
          Names::squeezed,
          name -> Names.squeezed(Heading.withoutNote(name)));

  private final String place;
  private final List<Heading> headings;
  private final InputFormat format;
  private final Map<UnaryOperator<String>, Map<String, Set<Integer>>> indexes = new HashMap<>();

  public Columns(String place, List<Heading> headings, InputFormat format) {
    this.place = place;
    this.headings = headings;
    this.format = format;
  }

  public List<Heading> headings() {
    return headings;
  }

  /** The same columns under other headings. */
  public Columns renamed(List<Heading> others) {
    return new Columns(place, others, format);
  }

  /** The column with the first of these names that the table has. */
  public OptionalInt find(String... names) {
    for (String name : names) {
      for (UnaryOperator<String> form : FORMS) {
        int[] found =
            indexes
                .computeIfAbsent(form, this::byName)
                .getOrDefault(form.apply(name), Set.of())
                .stream()
                .mapToInt(Integer::intValue)
                .toArray();
        if (found.length > 1) {
          throw repeated(name, found);
        }
        if (found.length == 1) {
          return OptionalInt.of(found[0]);
        }
      }
      if (isPosition(name)) {
        return OptionalInt.of(Integer.parseInt(name) - 1);
      }
    }
    return OptionalInt.empty();
  }

  public int require(String name) {
    return find(name)
        .orElseThrow(() -> absent(name, "Rename the column that holds it, or add one."));
  }

  /** The error for a column that the table lacks, with the columns that it has. */
  public InputException absent(String name, String remedy) {
    List<String> known = IntStream.range(0, headings.size()).mapToObj(this::quoted).toList();
    boolean undecoded = known.stream().anyMatch(text -> text.indexOf(TextFiles.UNDECODED) >= 0);
    return error(
        "there is no column " + Names.quoted(name) + " among " + Spelling.listed(known) + ".",
        undecoded ? BadValue.encodingRemedy(format) : remedy);
  }

  /** An error that is placed at the header. */
  public InputException error(String cause, String remedy) {
    return new InputException(place, cause, remedy);
  }

  /** A column as a message names it. */
  public String quoted(int column) {
    String text = headings.get(column).text();
    return text.isEmpty() ? String.valueOf(column + 1) : Names.quoted(text);
  }

  private Map<String, Set<Integer>> byName(UnaryOperator<String> form) {
    Map<String, Set<Integer>> columns = new HashMap<>();
    for (int column = 0; column < headings.size(); column++) {
      for (String name : headings.get(column).names()) {
        columns.computeIfAbsent(form.apply(name), unused -> new TreeSet<>()).add(column);
      }
    }
    columns.remove("");
    return columns;
  }

  private boolean isPosition(String name) {
    return name.length() <= 5
        && !name.isEmpty()
        && name.chars().allMatch(digit -> digit >= '0' && digit <= '9')
        && Integer.parseInt(name) >= 1
        && Integer.parseInt(name) <= headings.size();
  }

  private InputException repeated(String name, int[] found) {
    return error(
        "columns %s and %s are both called %s."
            .formatted(found[0] + 1, found[1] + 1, Names.quoted(name)),
        "Rename one, or say which is meant in "
            + format.key("columns")
            + ", by its whole heading or its number.");
  }
}
