package io.telegrapher.storage.table;

import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.parquet.FormatVersion;
import io.telegrapher.storage.parquet.ParquetFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** A table's files as they were when it was opened. Rows are read lazily, a file at a time. */
public final class StoredTable implements Serializable {
  private static final long serialVersionUID = 1;

  public static final StoredTable ABSENT = new StoredTable(List.of());

  private final List<FileEntry> files;
  private final Map<String, List<FileEntry>> filesByLineKey;

  public StoredTable(Location folder) {
    this(folder.children());
  }

  StoredTable(List<FileEntry> entries) {
    files =
        entries.stream()
            .filter(file -> !file.isHidden() && LineFiles.isTableFile(file.location().name()))
            .toList();
    filesByLineKey =
        files.stream().collect(Collectors.groupingBy(f -> LineFiles.keyOf(f.location().name())));
  }

  public boolean exists() {
    return !files.isEmpty();
  }

  public List<FileEntry> files() {
    return files;
  }

  public List<FileEntry> filesOf(String lineId) {
    return filesByLineKey.getOrDefault(LineFiles.key(lineId), List.of());
  }

  /** One line's part of it, to be sent to a worker. */
  public StoredTable only(String lineId) {
    return new StoredTable(filesOf(lineId));
  }

  public List<String> columns() {
    try (ParquetFile parquet = new ParquetFile(files.get(0))) {
      return parquet.columns().stream().map(PrimitiveType::getName).toList();
    }
  }

  /** Every row, line by line; with the named columns only, if any are named. */
  public Stream<Row> rows(String... columns) {
    return files.stream().flatMap(file -> read(file, columns).stream());
  }

  /** One line's rows in their stored order; with the named columns only, if any are named. */
  public Stream<Row> rowsOf(String lineId, String... columns) {
    return filesOf(lineId).stream().flatMap(file -> read(file, columns).stream());
  }

  public static List<Row> read(FileEntry file, String... columns) {
    Set<String> wanted = Set.of(columns);
    List<Row> rows = new ArrayList<>();
    try (ParquetFile parquet = new ParquetFile(file)) {
      FormatVersion.requireReadable(parquet);
      List<PrimitiveType> read =
          parquet.columns().stream()
              .filter(column -> wanted.isEmpty() || wanted.contains(column.getName()))
              .toList();
      read.forEach(parquet::expect);
      for (int group = 0; group < parquet.rowGroups(); group++) {
        int count = Math.toIntExact(parquet.rows(group));
        Map<String, @Nullable Object[]> values = new HashMap<>();
        for (PrimitiveType column : read) {
          values.put(
              column.getName(), ColumnType.of(column).read(parquet.cursor(group, column), count));
        }
        for (int index = 0; index < count; index++) {
          rows.add(new Row(values, index));
        }
      }
    }
    return rows;
  }
}
