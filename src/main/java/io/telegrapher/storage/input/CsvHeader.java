package io.telegrapher.storage.input;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.input.TextRows.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The rows of a CSV file that name its columns. Unless the study says where they are, they are told
 * from titles by being full, and from data by having words where the data has numbers or times.
 *
 * @param firstLine where the header starts, or the data if there is no header
 */
record CsvHeader(long firstLine, List<Line> rows, int width) {
  private static final int MOST_ROWS = 8;
  private static final Pattern SPLIT_NUMBER = Pattern.compile("[1-9]\\d{0,2},\\d{3}(\\.\\d+)?");

  private enum Kind {
    NUMBER,
    TIME,
    OTHER
  }

  static CsvHeader of(CsvSample sample, Location file, InputFormat format) {
    List<Line> lines = sample.lines();
    Predicate<Line> isData = dataTest(sample);
    Integer headerLine = format.headerLine();
    Integer headerRows = format.headerRows();
    int first;
    if (headerLine != null) {
      first = (int) lines.stream().filter(line -> line.number() < headerLine).count();
    } else {
      first = headerRows != null && headerRows == 0 ? 0 : start(sample, isData, 1);
      // A tag's name may stand over only one of its two columns, the time and the value.
      first = first < lines.size() ? first : start(sample, isData, 0);
    }
    if (first >= lines.size()) {
      throw new InputException(
          file.path(),
          "no row of column names was found.",
          "If the file is a table, set "
              + format.key("header-line")
              + " or "
              + format.key("separator")
              + "; if it has no names, set "
              + format.key("header-rows")
              + ": 0. Otherwise leave it out of "
              + format.key("path")
              + ".");
    }
    int end =
        headerRows == null ? end(lines, first, isData) : Math.min(lines.size(), first + headerRows);
    List<Line> rows = lines.subList(first, end);
    int width = rows.stream().mapToInt(Line::reach).max().orElse(sample.width());
    List<Line> data = lines.subList(end, lines.size()).stream().filter(isData).toList();
    return new CsvHeader(
        lines.get(first).number(), List.copyOf(rows), withUnnamed(width, rows, data));
  }

  /**
   * The width with any unnamed columns at the end. Cells that are too many may also have slipped,
   * so the header must keep places for them, or else every row must have them and show no other
   * cause.
   */
  private static int withUnnamed(int named, List<Line> header, List<Line> data) {
    int reach = data.stream().mapToInt(Line::reach).max().orElse(0);
    if (reach <= named || header.isEmpty()) {
      return named;
    }
    int cells = data.get(0).cells().size();
    if (data.stream().anyMatch(line -> line.cells().size() != cells)) {
      return named;
    }
    boolean hasPlaces = header.stream().anyMatch(line -> line.cells().size() == cells);
    return hasPlaces || !mayHaveSlipped(data, named) ? reach : named;
  }

  /** By an unnamed first column of row numbers, or by commas that mark decimals or thousands. */
  private static boolean mayHaveSlipped(List<Line> data, int named) {
    IntPredicate isThousands =
        column ->
            data.stream()
                .allMatch(
                    line ->
                        SPLIT_NUMBER
                            .matcher(line.cell(column - 1) + "," + line.cell(column))
                            .matches());
    int first = data.get(0).cell(0).equals("0") ? 0 : 1;
    return IntStream.range(0, data.size())
            .allMatch(row -> data.get(row).cell(0).equals(String.valueOf(first + row)))
        || data.stream()
            .flatMap(line -> line.cells().stream().limit(named))
            .noneMatch(cell -> NumberText.isNumber(cell) && cell.matches(".*[.,].*"))
        || IntStream.range(1, data.get(0).reach()).anyMatch(isThousands);
  }

  long lastLine() {
    return rows.isEmpty() ? firstLine - 1 : rows.get(rows.size() - 1).number();
  }

  /** A name in a row above the fullest one spans the empty cells to its right, as if merged. */
  List<Heading> headings() {
    int fullest =
        rows.stream().max(Comparator.comparingInt(Line::filled)).map(rows::indexOf).orElse(0);
    String[] cells = new String[rows.size()];
    Arrays.fill(cells, "");
    List<Heading> headings = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      for (int row = 0; row < cells.length; row++) {
        String cell = rows.get(row).cell(column);
        cells[row] = cell.isEmpty() && row < fullest ? cells[row] : cell;
      }
      headings.add(Heading.of(cells));
    }
    return headings;
  }

  /**
   * @param margin by how much a header's names must outnumber its empty cells
   */
  private static int start(CsvSample sample, Predicate<Line> isData, int margin) {
    List<Line> lines = sample.lines();
    int usualReach = sample.tail().stream().mapToInt(Line::reach).max().orElse(0);
    for (int row = 0; row < lines.size(); row++) {
      Line line = lines.get(row);
      boolean full =
          line.filled() >= 2 && 2 * line.filled() >= Math.min(usualReach, sample.width()) + margin;
      if (full && !isData.test(line) && !isDetails(lines, row, isData)) {
        while (row > 0
            && isGroupRow(lines.get(row - 1), lines.get(row))
            && !isData.test(lines.get(row - 1))) {
          row--;
        }
        return row;
      }
    }
    return lines.size();
  }

  /** Names over one row of values and then other names: a station's details, not the table. */
  private static boolean isDetails(List<Line> lines, int row, Predicate<Line> isData) {
    if (row + 3 >= lines.size()) {
      return false;
    }
    Line names = lines.get(row + 2);
    return isData.test(lines.get(row + 1))
        && !isData.test(names)
        && 2 * names.filled() > lines.get(row + 3).reach()
        && !names.cells().equals(lines.get(row).cells());
  }

  private static boolean isGroupRow(Line above, Line names) {
    return above.number() + 1 == names.number()
        && above.cells().size() == names.cells().size()
        && above.filled() >= 2;
  }

  /** With no data in sight, there is no telling a second header row from a row of text. */
  private static int end(List<Line> lines, int first, Predicate<Line> isData) {
    return IntStream.range(first + 1, Math.min(lines.size(), first + MOST_ROWS + 1))
        .filter(row -> isData.test(lines.get(row)))
        .findFirst()
        .orElse(first + 1);
  }

  /** A row is data if any cell is a number or a time like those further down its column. */
  private static Predicate<Line> dataTest(CsvSample sample) {
    List<Line> tail = sample.tail();
    Kind[] kinds = new Kind[sample.width()];
    Arrays.setAll(
        kinds,
        column ->
            tail.stream()
                .map(line -> kind(line.cell(column)))
                .filter(kind -> kind != Kind.OTHER)
                .findFirst()
                .orElse(Kind.OTHER));
    return line ->
        IntStream.range(0, kinds.length)
            .anyMatch(
                column -> kinds[column] != Kind.OTHER && kind(line.cell(column)) == kinds[column]);
  }

  private static Kind kind(String cell) {
    return NumberText.isNumber(NumberText.withoutUnit(cell))
        ? Kind.NUMBER
        : ClockText.isTime(cell) ? Kind.TIME : Kind.OTHER;
  }
}
