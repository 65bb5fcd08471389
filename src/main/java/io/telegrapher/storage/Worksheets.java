package io.telegrapher.storage;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Spelling;
import io.telegrapher.study.Setting;
import io.telegrapher.study.StudyTable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads one sheet of an .xlsx workbook as text. */
final class Worksheets {
  /** The reader holds the packed workbook in memory. */
  private static final long MOST_BYTES = 16 << 20;

  /** The built-in formats of percentages, dates and times (ECMA-376 part 1, 18.8.30). */
  private static final Set<Integer> NOT_AS_SHOWN =
      Set.of(9, 10, 14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47);

  /** What a number format prints as it stands, and its colours and conditions. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

  private static final Pattern PERCENT_OR_TIME = Pattern.compile("(?i)[%dmyh]");

  private Worksheets() {}

  /** The sheet that is named, or else the one called as the study's key, or else the first. */
  static StudyTable read(Location file, String key, Optional<Setting> named) {
    if (file.entry().orElseThrow().bytes() > MOST_BYTES) {
      throw new InputException(
          file.path(),
          "the workbook is over " + (MOST_BYTES >> 20) + " MiB.",
          "Save the sheet as CSV.");
    }
    ReadingOptions options =
        new ReadingOptions(/* withCellFormat= */ true, /* cellInErrorIfParseError= */ true);
    try (InputStream in = file.open();
        ReadableWorkbook workbook = new ReadableWorkbook(in, options)) {
      Sheet sheet = sheet(workbook.getSheets().toList(), key, named);
      String name = file + "[" + sheet.getName() + "]";
      TableCells cells = new TableCells(name);
      try (Stream<Row> rows = sheet.openStream()) {
        rows.forEach(row -> add(row, name, cells));
      }
      return new StudyTable(name, cells.rows(), /* hasDecimalComma= */ false);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          file.path(),
          "this is no .xlsx workbook, or a damaged one.",
          "Save it again as .xlsx or CSV.",
          e);
    }
  }

  private static Sheet sheet(List<Sheet> sheets, String key, Optional<Setting> named) {
    String wanted = named.map(Setting::text).orElse(key);
    Optional<Sheet> found =
        sheets.stream().filter(sheet -> sheet.getName().equalsIgnoreCase(wanted)).findFirst();
    if (found.isEmpty() && named.isPresent()) {
      throw named
          .get()
          .error(
              "the workbook has no sheet \"" + wanted + "\".",
              Spelling.suggest(wanted, sheets.stream().map(Sheet::getName).toList()));
    }
    return found
        .or(
            () ->
                sheets.stream()
                    .filter(s -> s.getVisibility() == SheetVisibility.VISIBLE)
                    .findFirst())
        .orElseThrow();
  }

  private static void add(Row row, String sheet, TableCells cells) {
    List<String> texts = new ArrayList<>();
    for (int column = 0; column < row.getCellCount(); column++) {
      String text = row.getOptionalCell(column).map(cell -> text(cell, sheet)).orElse("");
      if (!text.isEmpty()) {
        texts.addAll(Collections.nCopies(column - texts.size(), ""));
        texts.add(text);
      }
    }
    if (!texts.isEmpty()) {
      cells.add(row.getRowNum(), texts);
    }
  }

  /** A formula counts as the value that the spreadsheet last gave it. */
  private static String text(Cell cell, String sheet) {
    String place = sheet + ", cell " + cell.getAddress();
    Object value = cell.getValue();
    boolean isFormula = cell.getFormula() != null;
    if (cell.getType() == CellType.ERROR
        || (isFormula && (value == null || value.toString().startsWith("#")))) {
      throw new InputException(
          place,
          "the cell holds an error, or a formula that was never calculated.",
          "Correct it and save the workbook. Type ' before a name that starts with a minus.");
    }
    if (value instanceof BigDecimal number) {
      if (isNotAsShown(cell)) {
        throw new InputException(
            place,
            "the cell shows a date, a time or a percentage, but holds " + number + ".",
            "Format it as text or as a plain number, and type it again.");
      }
      // The file may give 0.2 as 0.20000000000000001, and a formula's 0.3 as 0.30000000000000004.
      return number.round(new MathContext(15)).stripTrailingZeros().toPlainString();
    }
    return value == null ? "" : value.toString();
  }

  private static boolean isNotAsShown(Cell cell) {
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return NOT_AS_SHOWN.contains(Objects.requireNonNullElse(cell.getDataFormatId(), 0))
        || PERCENT_OR_TIME.matcher(LITERAL.matcher(format).replaceAll("")).find();
  }
}
