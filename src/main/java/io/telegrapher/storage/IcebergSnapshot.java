package io.telegrapher.storage;

import io.telegrapher.error.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.iceberg.BaseTable;
import org.apache.iceberg.DeleteFile;
import org.apache.iceberg.FileContent;
import org.apache.iceberg.FileFormat;
import org.apache.iceberg.FileScanTask;
import org.apache.iceberg.Schema;
import org.apache.iceberg.StaticTableOperations;
import org.apache.iceberg.TableMetadata;
import org.apache.iceberg.TableMetadataParser;
import org.apache.iceberg.io.CloseableIterable;
import org.apache.iceberg.types.Types.NestedField;

/** Asks Iceberg for a table's current files, which are then read as plain Parquet. */
final class IcebergSnapshot {
  private IcebergSnapshot() {}

  static List<Location> currentFiles(Location metadataFile) {
    Location root = metadataFile.parent().parent();
    TableMetadata metadata = read(metadataFile);
    metadata.schema().columns().forEach(column -> requireAsStored(column, metadata, root));
    IcebergFiles files = new IcebergFiles(metadata.location(), root);
    // Iceberg's own pool would outlive a command that runs in a JobManager.
    ExecutorService planner = Executors.newSingleThreadExecutor();
    try (CloseableIterable<FileScanTask> tasks =
        new BaseTable(new StaticTableOperations(metadata, files), root.name())
            .newScan()
            .planWith(planner)
            .planFiles()) {
      List<Location> current = new ArrayList<>();
      tasks.forEach(task -> current.add(plainFile(task, files.locate(task.file().location()))));
      return current;
    } catch (IOException | RuntimeException e) {
      throw VersionedTable.unreadable(metadataFile, "Iceberg", e);
    } finally {
      planner.shutdown();
    }
  }

  static String tableId(Location metadataFile) {
    return String.valueOf(read(metadataFile).uuid());
  }

  private static TableMetadata read(Location metadataFile) {
    try {
      return TableMetadataParser.read(IcebergFiles.input(metadataFile));
    } catch (RuntimeException e) {
      throw VersionedTable.unreadable(metadataFile, "Iceberg", e);
    }
  }

  /** Iceberg finds a column by its id, and our readers by the name that it had when written. */
  private static void requireAsStored(NestedField column, TableMetadata metadata, Location root) {
    boolean isRenamed =
        metadata.schemas().stream()
            .map(Schema::columns)
            .flatMap(List::stream)
            .anyMatch(
                earlier ->
                    (earlier.fieldId() == column.fieldId())
                        != earlier.name().equalsIgnoreCase(column.name()));
    if (isRenamed || column.initialDefaultLiteral() != null) {
      throw new InputException(
          root.path(),
          "this Iceberg table's older files do not hold \"%s\" under that name: the column was %s."
              .formatted(column.name(), isRenamed ? "renamed or replaced" : "added with a default"),
          VersionedTable.EXPORT);
    }
  }

  private static Location plainFile(FileScanTask task, Location file) {
    if (task.file().format() != FileFormat.PARQUET) {
      throw new InputException(
          file.path(),
          "this file of an Iceberg table is " + task.file().format() + ", which cannot be read.",
          VersionedTable.EXPORT);
    }
    if (!task.deletes().isEmpty()) {
      throw new InputException(
          file.path(),
          "the Iceberg table has deleted some of this file's rows by %s, which cannot be read."
              .formatted(kindOf(task.deletes().get(0))),
          "Have the table rewrite such files, as with rewrite_data_files and a delete-file-threshold of 1.");
    }
    return file;
  }

  private static String kindOf(DeleteFile deletes) {
    if (deletes.format() == FileFormat.PUFFIN) {
      return "a deletion vector";
    }
    return deletes.content() == FileContent.EQUALITY_DELETES
        ? "an equality delete"
        : "a position delete";
  }
}
