package io.telegrapher.storage.input;

import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.Location;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** A worksheet's rows as the text that they would have in a CSV file, with no digit lost. */
final class SheetRows implements TextRows {
  /** The built-in formats of dates and times (ECMA-376 part 1, 18.8.30). */
  private static final Set<Integer> TIME_FORMATS =
      Set.of(14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47);

  /** What a number format prints as it stands, and its colours and conditions. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

  private static final Pattern TIME_CODE = Pattern.compile("(?i)[dmyhs]");

  /** The serial number of the year 10000, which no spreadsheet shows as a date. */
  private static final int LAST_SERIAL = 2_958_466;

  /** A serial date of 15 digits is good to 9 microseconds. */
  private static final long STEP_MICROS = 10;

  private final Location file;
  private final LocalDateTime dayZero;
  private final int width;
  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private final Map<String, Boolean> showsTime = new HashMap<>();

  /**
   * @param width to which rows are filled up, since a sheet does not store empty cells
   */
  SheetRows(Location file, Sheet sheet, boolean countsFrom1904, int width) {
    this.file = file;
    this.width = width;
    dayZero = (countsFrom1904 ? LocalDate.of(1904, 1, 1) : TimeCount.SERIAL_ZERO).atStartOfDay();
    try {
      stream = sheet.openStream();
      rows = stream.iterator();
    } catch (IOException | RuntimeException e) {
      throw Workbooks.damaged(file, e);
    }
  }

  @Override
  public @Nullable Line next() {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        String[] cells = new String[Math.min(Columns.MOST, Math.max(width, row.getCellCount()))];
        Arrays.setAll(cells, column -> row.getOptionalCell(column).map(this::text).orElse(""));
        Line line = new Line(row.getRowNum(), Arrays.asList(cells));
        if (line.reach() > 0) {
          return line;
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw Workbooks.damaged(file, e);
    }
  }

  @Override
  public void close() {
    stream.close();
  }

  /** A formula counts as the value that the spreadsheet last gave it. */
  private String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      double serial = number.doubleValue();
      return isTime(cell) && serial >= 0 && serial < LAST_SERIAL ? time(serial) : number.toString();
    }
    return value == null ? "" : value.toString().strip();
  }

  private boolean isTime(Cell cell) {
    return TIME_FORMATS.contains(Objects.requireNonNullElse(cell.getDataFormatId(), 0))
        || showsTime.computeIfAbsent(
            Objects.requireNonNullElse(cell.getDataFormatString(), ""),
            format -> TIME_CODE.matcher(LITERAL.matcher(format).replaceAll("")).find());
  }

  private String time(double serial) {
    long micros = Math.round(serial * Micros.DAY / STEP_MICROS) * STEP_MICROS;
    LocalDateTime shown = dayZero.plus(micros, ChronoUnit.MICROS);
    if (micros < Micros.DAY) {
      return shown.toLocalTime().toString();
    }
    return micros % Micros.DAY == 0 ? shown.toLocalDate().toString() : shown.toString();
  }
}
