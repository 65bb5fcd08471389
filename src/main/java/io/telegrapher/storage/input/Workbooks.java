package io.telegrapher.storage.input;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Opens the sheets of an .xlsx workbook as tables. */
final class Workbooks {
  /** The library holds the packed workbook in memory; a full sheet of phasors is about 100 MiB. */
  private static final int MOST_BYTES = 256 << 20;

  private Workbooks() {}

  static boolean isOne(Location file) {
    return file.name().matches("(?i).*\\.xls[xm]");
  }

  /** The visible sheets that hold a header and numbers below it; the others are notes. */
  static List<InputTable> sheets(FileEntry entry, InputFormat format) {
    Location file = entry.location();
    if (entry.bytes() > MOST_BYTES) {
      throw new InputException(
          file.path(),
          "the workbook is over " + (MOST_BYTES >> 20) + " MiB.",
          "Save its sheets as CSV.");
    }
    ReadableWorkbook workbook = open(file);
    List<InputTable> tables = new ArrayList<>();
    for (Sheet sheet : workbook.getSheets().toList()) {
      if (sheet.getVisibility() != SheetVisibility.HIDDEN
          && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN) {
        IntFunction<TextRows> rows =
            width -> new SheetRows(file, sheet, workbook.isDate1904(), width);
        int width =
            CsvSample.of("", () -> rows.apply(0), format).lines().stream()
                .mapToInt(TextRows.Line::reach)
                .max()
                .orElse(0);
        CsvSample sample =
            CsvSample.of("sheet " + Names.quoted(sheet.getName()), () -> rows.apply(width), format);
        if (sample.hasNumbers()) {
          tables.add(new CsvTable(file, sheet.getName(), format, sample));
        }
      }
    }
    if (tables.isEmpty()) {
      throw new InputException(
          file.path(),
          "no visible sheet holds a table of numbers.",
          "Leave the workbook out of " + format.key("path") + ".");
    }
    return tables;
  }

  static DamagedFileException damaged(Location file, Exception cause) {
    return new DamagedFileException(file, "it is no whole .xlsx workbook, or is encrypted", cause);
  }

  /** It lies in memory alone, and so needs no closing. */
  private static ReadableWorkbook open(Location file) {
    byte[] packed = file.readUpTo(MOST_BYTES);
    try {
      return new ReadableWorkbook(
          new ByteArrayInputStream(packed),
          new ReadingOptions(/* withCellFormat= */ true, /* cellInErrorIfParseError= */ true));
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }
}
