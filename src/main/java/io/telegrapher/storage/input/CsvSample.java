package io.telegrapher.storage.input;

import io.telegrapher.storage.Location;
import io.telegrapher.storage.input.TextRows.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The first rows of a table of text. A file is split at the separator that gives most of them one
 * width.
 *
 * @param storage how the table is stored, in a few words for people
 * @param rows opens all rows anew
 * @param width the number of cells that most of the rows have
 */
record CsvSample(String storage, Supplier<TextRows> rows, List<Line> lines, int width) {
  private static final int MOST_LINES = 200;
  private static final int MOST_CHARACTERS = 1 << 18;
  private static final int FEWEST_LINES = 8;

  /** The comma is last because it also stands inside numbers, and loses a tie. */
  private static final String SEPARATORS = "\t;|,";

  static CsvSample of(Location file, InputFormat format) {
    if (format.separator() != null) {
      return format.separator() == InputFormat.SPACES
          ? spaced(file, format)
          : splitAt(format.separator(), file, format);
    }
    CsvSample best =
        SEPARATORS
            .chars()
            .mapToObj(separator -> splitAt((char) separator, file, format))
            .reduce((one, next) -> next.rowsOfWidth() > one.rowsOfWidth() ? next : one)
            .orElseThrow();
    if (best.rowsOfWidth() == best.lines.size()) {
      return best;
    }
    CsvSample spaced = spaced(file, format);
    return spaced.rowsOfWidth() > best.rowsOfWidth() && spaced.endsInBareNumbers() ? spaced : best;
  }

  static CsvSample of(String storage, Supplier<TextRows> rows, InputFormat format) {
    List<Line> lines = new ArrayList<>();
    int skipped = Objects.requireNonNullElse(format.headerLine(), 0);
    try (TextRows records = rows.get()) {
      int characters = 0;
      for (Line line; lines.size() < MOST_LINES + skipped && (line = records.next()) != null; ) {
        lines.add(line);
        characters += line.characters();
        if (characters > MOST_CHARACTERS && lines.size() >= FEWEST_LINES) {
          break;
        }
      }
    }
    return new CsvSample(storage, rows, lines, usualWidth(lines));
  }

  /** The lower half of the rows, which is taken to be clear of titles and headers. */
  List<Line> tail() {
    return lines.subList(lines.size() / 2, lines.size());
  }

  /** Whether most of the lower rows have a number beside a time or another number. */
  boolean hasNumbers() {
    Predicate<String> isDatum = cell -> NumberText.isNumber(cell) || ClockText.isTime(cell);
    return 2
            * tail().stream()
                .filter(line -> line.cells().stream().filter(isDatum).limit(2).count() == 2)
                .count()
        > tail().size();
  }

  /** The spaces that follow the commas of a CSV file would also give its rows one width. */
  private boolean endsInBareNumbers() {
    List<String> cells = lines.get(lines.size() - 1).cells();
    return cells.stream().anyMatch(NumberText::isNumber)
        && cells.stream().noneMatch(cell -> cell.matches("(?s).*([\t;|].*|,)|,.*"));
  }

  private long rowsOfWidth() {
    return width < 2 ? 0 : lines.stream().filter(line -> line.cells().size() == width).count();
  }

  private static CsvSample splitAt(char separator, Location file, InputFormat format) {
    return of(
        "CSV, separated by " + (separator == '\t' ? "tabs" : "\"" + separator + "\""),
        () -> new CsvRecords(file, format, separator),
        format);
  }

  private static CsvSample spaced(Location file, InputFormat format) {
    int width = of("", () -> new SpacedRows(file, format, 0), format).width;
    return of("text, separated by spaces", () -> new SpacedRows(file, format, width), format);
  }

  /** Of widths that are equally common, the one further down. */
  private static int usualWidth(List<Line> lines) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 1;
    int most = 0;
    for (Line line : lines) {
      int width = line.cells().size();
      if (width > 1 && counts.merge(width, 1, Integer::sum) >= most) {
        usual = width;
        most = counts.getOrDefault(width, 0);
      }
    }
    return usual;
  }
}
