package io.telegrapher.storage.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.telegrapher.error.InputException;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.TextFiles;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file that are not blank, within limits that bound the memory of one. */
final class CsvRecords implements TextRows {
  static final int LONGEST_ROW = 1 << 20;

  private final Location file;
  private final Reader text;
  private final Iterator<CsvRecord> records;
  private long lastLine;

  CsvRecords(Location file, InputFormat format, char separator) {
    this(file, format, separator, '"');
  }

  private CsvRecords(Location file, InputFormat format, char separator, char quote) {
    this.file = file;
    try {
      text = TextFiles.open(file, format.encoding());
    } catch (IOException e) {
      throw failure(e);
    }
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .quoteCharacter(quote)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .maxBufferSize(LONGEST_ROW)
            .build(
                CsvRecordHandler.builder()
                    .maxFields(Columns.MOST)
                    .maxFieldSize(LONGEST_ROW)
                    .maxRecordSize(LONGEST_ROW)
                    .build(),
                text)
            .iterator();
  }

  /** Each line as one cell, since no text holds the two noncharacters that would part it. */
  static CsvRecords wholeLines(Location file, InputFormat format) {
    return new CsvRecords(file, format, '\uFFFF', '\uFFFE');
  }

  @Override
  public @Nullable Line next() {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        String[] cells = new String[record.getFieldCount()];
        Arrays.setAll(cells, column -> trimmed(record.getField(column)));
        lastLine = record.getStartingLineNumber();
        Line line = new Line(lastLine, Arrays.asList(cells));
        if (line.reach() > 0) {
          return line;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw failure(e.getCause());
    } catch (CsvParseException e) {
      throw new InputException(
          file + ":" + (lastLine + 1),
          "the row has more than " + Columns.MOST + " columns or " + LONGEST_ROW + " characters.",
          "Look for an unclosed quote there, or export fewer columns.",
          e);
    }
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Also drops the padding of fixed-width exports, and quotes that a space hid from the parser. */
  private static String trimmed(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isPadding(cell.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(cell.charAt(end - 1))) {
      end--;
    }
    boolean quoted =
        start > 0 && end - start >= 2 && cell.charAt(start) == '"' && cell.charAt(end - 1) == '"';
    return quoted ? cell.substring(start + 1, end - 1) : cell.substring(start, end);
  }

  private static boolean isPadding(char character) {
    return character <= ' '
        || character == '\u00A0'
        || character == '\uFEFF'
        || character == '\u3000';
  }

  private RuntimeException failure(@Nullable IOException cause) {
    if (cause instanceof EOFException || cause instanceof ZipException) {
      return new DamagedFileException(file, "its gzip data is corrupt or cut short", cause);
    }
    return new UncheckedIOException(file + ": cannot read: " + cause, cause);
  }
}
