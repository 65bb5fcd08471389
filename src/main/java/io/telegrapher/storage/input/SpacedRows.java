package io.telegrapher.storage.input;

import io.telegrapher.storage.Location;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows whose cells are set apart by runs of spaces, as simulators and loggers write them. */
final class SpacedRows implements TextRows {
  private static final String QUOTED = "\"([^\"]*+)\"(?!\\S)|'([^']*+)'(?!\\S)|";

  /** A date and its time of day are one cell, under one heading or under the usual two. */
  private static final String STAMP =
      "\\d[\\w./-]{5,10} ++\\d\\d?:\\d[^ ]*+(?: [AP]M\\b)?|(?i:date ++time)(?![^ ])|";

  private static final Pattern CELL = Pattern.compile(QUOTED + "(" + STAMP + "[^ ]++)");

  /** Where columns have fixed widths, a single space may stand within a heading. */
  private static final Pattern WIDE_CELL = Pattern.compile(QUOTED + "([^ ]++(?: [^ ]++)*+)");

  private final CsvRecords lines;
  private final int width;

  /**
   * @param width how many cells the data rows have; 0 if that is not yet known
   */
  SpacedRows(Location file, InputFormat format, int width) {
    lines = CsvRecords.wholeLines(file, format);
    this.width = width;
  }

  @Override
  public @Nullable Line next() {
    Line line = lines.next();
    return line == null ? null : new Line(line.number(), cells(line.cell(0)));
  }

  @Override
  public void close() {
    lines.close();
  }

  private List<String> cells(String text) {
    List<String> cells = split(CELL, text);
    if (width == 0 || cells.size() == width) {
      return cells;
    }
    String names = text.replaceFirst("^[#%] +(?=\\D)", "");
    return Stream.of(split(CELL, names), split(WIDE_CELL, names))
        .filter(other -> other.size() == width)
        .findFirst()
        .orElse(cells);
  }

  private static List<String> split(Pattern cell, String text) {
    return cell.matcher(text)
        .results()
        .limit(Columns.MOST)
        .map(found -> found.group(found.start(1) >= 0 ? 1 : found.start(2) >= 0 ? 2 : 3))
        .toList();
  }
}
