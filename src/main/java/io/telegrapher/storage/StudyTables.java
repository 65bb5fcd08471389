package io.telegrapher.storage;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.telegrapher.error.InputException;
import io.telegrapher.study.Setting;
import io.telegrapher.study.StudyTable;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Optional;

/** Reads the CSV files and workbooks that stand for a study's lines or terminals. */
final class StudyTables {
  private static final String SEPARATORS = ",;\t|";

  /** Of a row, in characters; the header is looked for in as many. */
  private static final int LONGEST_ROW = 1 << 16;

  private StudyTables() {}

  /** Reads the table that a section names, which is at this location. */
  static StudyTable read(String key, Setting section, Location file) {
    Setting path = StudyTable.pathIn(section).orElseThrow();
    if (file.entry().filter(entry -> !entry.isFolder()).isEmpty()) {
      throw path.error(
          "no file is at " + file + ".",
          "Name a CSV or .xlsx file; a relative path starts at the study file.");
    }
    String start = new String(file.readUpTo(4), StandardCharsets.ISO_8859_1);
    if (start.equals("\u00D0\u00CF\u0011\u00E0")) {
      throw new InputException(
          file.path(),
          "this is an .xls workbook, or an encrypted one.",
          "Save it as .xlsx or CSV.");
    }
    if (start.equals("PK\u0003\u0004")) {
      Optional<Setting> sheet =
          section.isMapping() ? section.keys("path", "sheet").find("sheet") : Optional.empty();
      return Worksheets.read(file, key, sheet);
    }
    Optional<Setting> encoding =
        section.isMapping() ? section.keys("path", "encoding").find("encoding") : Optional.empty();
    try (Reader in =
        new BufferedReader(
            TextFiles.open(file, encoding.map(TextFiles::encodingOf).orElse(null)))) {
      return csv(in, file.path(), key);
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      throw new InputException(
          file.path(),
          "this cannot be read as CSV: " + e.getMessage() + ".",
          "Look for an unclosed quote, or save it again.",
          e);
    }
  }

  private static StudyTable csv(Reader in, String file, String key) throws IOException {
    char separator = separator(in);
    TableCells cells = new TableCells(file);
    CsvReader<CsvRecord> records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .maxBufferSize(LONGEST_ROW)
            .ofCsvRecord(in);
    for (CsvRecord record : records) {
      if (record.getFields().stream().anyMatch(cell -> cell.indexOf(TextFiles.UNDECODED) >= 0)) {
        throw new InputException(
            file + ":" + record.getStartingLineNumber(),
            "the row holds bytes that are not of the file's encoding.",
            "Save it as UTF-8, or write " + key + ": {path: ..., encoding: windows-1252}.");
      }
      cells.add(record.getStartingLineNumber(), record.getFields());
    }
    // A spreadsheet writes semicolons where the comma is its decimal mark.
    return new StudyTable(file, cells.rows(), separator == ';');
  }

  /** The commonest in the header, whose keys hold none. The rows' lists may hold many. */
  private static char separator(Reader in) throws IOException {
    char[] start = new char[LONGEST_ROW];
    in.mark(start.length);
    int length = Math.max(0, in.read(start));
    in.reset();
    String header =
        new String(start, 0, length)
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .findFirst()
            .orElse("");
    return SEPARATORS
        .chars()
        .mapToObj(separator -> (char) separator)
        .max(
            Comparator.comparingLong(
                separator -> header.chars().filter(c -> c == separator).count()))
        .orElseThrow();
  }
}
