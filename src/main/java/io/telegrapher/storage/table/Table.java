package io.telegrapher.storage.table;

import io.telegrapher.storage.parquet.ParquetRows;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * The one declaration of a result table, from which its files and its reference page follow. A
 * table is a folder of files that each hold rows of one line; their names sort into reading order.
 *
 * @param meaning what one row is, as a sentence
 * @param <R> what its rows are made from
 */
public record Table<R>(String name, String meaning, List<Column<R>> columns) {

  /** All the rows that a line has in this table. */
  public TableFile file(String lineId, List<? extends R> rows) {
    return file(lineId, "all", rows);
  }

  /**
   * Some of a line's rows.
   *
   * @param part unique within the line, safe in a file name, and sorting as the rows should
   */
  public TableFile file(String lineId, String part, List<? extends R> rows) {
    return encode(LineFiles.name(lineId, part), rows);
  }

  /** The {@link TableFile#path} of those rows. */
  public String path(String lineId, String part) {
    return name + "/" + LineFiles.name(lineId, part);
  }

  /** All the rows of a table that is not divided by line. */
  public TableFile wholeFile(List<? extends R> rows) {
    return encode("all.parquet", rows);
  }

  private TableFile encode(String fileName, List<? extends R> rows) {
    List<Type> fields = columns.stream().<Type>map(c -> c.type().stored(c.name())).toList();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new ParquetRows<R>(new MessageType(name, fields), this::writeFields).write(rows, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new TableFile(name, fileName, bytes.toByteArray());
  }

  private void writeFields(R row, RecordConsumer out) {
    for (int index = 0; index < columns.size(); index++) {
      Column<R> column = columns.get(index);
      Object value = column.cell().of(row);
      if (value != null) {
        out.startField(column.name(), index);
        column.type().write(value, out);
        out.endField(column.name(), index);
      }
    }
  }
}
