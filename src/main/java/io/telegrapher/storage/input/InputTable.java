package io.telegrapher.storage.input;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.parquet.ParquetFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * An open Parquet file, text file, worksheet or COMTRADE record, for one thread. Large files are
 * read by {@link #groups()}, a batch of a column at a time; small ones more simply by {@link
 * #forEachRow}.
 */
public interface InputTable extends AutoCloseable {
  /** The table of a file that holds one. */
  static InputTable open(FileEntry file, InputFormat format) {
    List<InputTable> tables = openAll(file, format);
    if (tables.size() != 1) {
      throw new InputException(
          file.location().path(),
          "the file holds " + tables.size() + " tables, where one is expected.",
          "Save the one that is meant as a file of its own.");
    }
    return tables.get(0);
  }

  /** A workbook has a table for each sheet, and the files beside a COMTRADE header have none. */
  static List<InputTable> openAll(FileEntry file, InputFormat format) {
    Location location = file.location();
    if (ParquetFile.isParquet(location)) {
      return List.of(new ParquetTable(file, format));
    }
    if (Workbooks.isOne(location)) {
      return Workbooks.sheets(file, format);
    }
    if (PhasorRecord.isHeader(location)) {
      return List.of(new PhasorRecord(location, format));
    }
    if (PhasorRecord.isBesideHeader(location)) {
      return List.of();
    }
    BinaryFormats.refuse(location, format);
    return List.of(new CsvTable(location, null, format, CsvSample.of(location, format)));
  }

  default Optional<String> sheet() {
    return Optional.empty();
  }

  /** The file, and the sheet in it, as a message names them. */
  default String name() {
    return location() + sheet().map(sheet -> "[" + sheet + "]").orElse("");
  }

  /** The keys of its format that apply to a table stored so, but for those of its times. */
  default Set<String> formatKeys() {
    return Set.of();
  }

  /** Whether a column's type, or its first cells, show that it holds times. */
  boolean holdsTimes(int column);

  /** Whether a column's heading, or its first cells, show hexadecimal digits with no 0x. */
  default boolean holdsHexadecimal(int column) {
    return false;
  }

  Location location();

  InputFormat format();

  /** How the file is stored, in a few words for people. */
  String storage();

  Columns columns();

  /** The cells of the rows above a CSV file's header: titles, or a weather station's details. */
  List<List<String>> preamble();

  List<RowGroup> groups();

  /**
   * The times in the named column, or in the date and time columns, or in year, month, day, hour,
   * minute and second as far as they go. With no names, the columns are found by their usual ones.
   */
  default TimeColumn timeColumn(String... names) {
    List<Integer> parts =
        names.length == 0
            ? TimeColumn.usualColumns(columns(), format())
            : Stream.of(names).map(columns()::require).toList();
    return new TimeColumn(this, parts, format().zone());
  }

  /** Visits every row in order. A row is valid only during its visit. */
  default void forEachRow(Consumer<InputRow> action) {
    groups().forEach(group -> new InputRow(group.open()).visitAll(action));
  }

  @Override
  void close();
}
