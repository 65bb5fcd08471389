package io.telegrapher.storage;

import io.delta.kernel.Snapshot;
import io.delta.kernel.Table;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.internal.InternalScanFileUtils;
import io.delta.kernel.internal.util.ColumnMapping;
import io.delta.kernel.types.StructField;
import io.delta.kernel.utils.CloseableIterator;
import io.telegrapher.error.InputException;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** Asks Delta Kernel for a table's current files, which are then read as plain Parquet. */
final class DeltaLog {
  static final String FOLDER = "_delta_log";

  private DeltaLog() {}

  static List<Location> currentFiles(Location root) {
    try {
      Engine engine = new DeltaEngine();
      Snapshot latest = Table.forPath(engine, root.path()).getLatestSnapshot(engine);
      latest.getSchema().fields().forEach(column -> requireOwnName(column, root));
      List<Location> files = new ArrayList<>();
      try (CloseableIterator<FilteredColumnarBatch> batches =
          latest.getScanBuilder().build().getScanFiles(engine)) {
        while (batches.hasNext()) {
          batches.next().getRows().toInMemoryList().forEach(row -> files.add(fileOf(row, root)));
        }
      }
      return files;
    } catch (IOException | RuntimeException e) {
      throw VersionedTable.unreadable(root.child(FOLDER), "Delta", e);
    }
  }

  private static void requireOwnName(StructField column, Location root) {
    String stored = ColumnMapping.getPhysicalName(column);
    if (!stored.equals(column.getName())) {
      throw new InputException(
          root.path(),
          "this Delta table uses column mapping: its files hold \"%s\" as \"%s\"."
              .formatted(column.getName(), stored),
          VersionedTable.EXPORT);
    }
  }

  /** The log has URIs, which are relative to the root unless the table is a shallow clone. */
  private static Location fileOf(Row added, Location root) {
    URI uri = URI.create(InternalScanFileUtils.getFilePath(added));
    Location file =
        uri.isAbsolute()
            ? Location.of(uri.getScheme() + ":" + uri.getSchemeSpecificPart())
            : uri.getPath().startsWith("/")
                ? Location.of(uri.getPath())
                : root.child(uri.getPath());
    if (InternalScanFileUtils.getDeletionVectorDescriptorFromRow(added) != null) {
      throw new InputException(
          file.path(),
          "the Delta table has deleted some of this file's rows by a deletion vector, which cannot be read.",
          "Have the table rewrite such files, as with REORG TABLE ... APPLY (PURGE).");
    }
    return file;
  }
}
