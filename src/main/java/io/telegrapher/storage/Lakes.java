package io.telegrapher.storage;

import io.telegrapher.error.InputException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Refuses Parquet files whose folder is not simply the sum of its files. The signs lie in folders
 * above them, which a path or glob need not take in.
 */
final class Lakes {
  private Lakes() {}

  static void requirePlain(List<FileEntry> files) {
    Set<Location> seen = new HashSet<>();
    files.stream()
        .map(FileEntry::location)
        .filter(file -> file.name().endsWith(".parquet"))
        .map(Location::parent)
        .distinct()
        // The root is its own parent, so it is met twice.
        .flatMap(folder -> Stream.iterate(folder.canonical(), seen::add, Location::parent))
        .forEach(Lakes::requirePlain);
  }

  private static void requirePlain(Location folder) {
    // A partition's folder is no table's root, and a lake has very many of them.
    if (folder.name().contains("=")) {
      return;
    }
    if (isSeen(() -> folder.child("_delta_log").exists())) {
      throw versioned(folder, "a Delta");
    }
    if (isSeen(() -> hasIcebergMetadata(folder))) {
      throw versioned(folder, "an Iceberg");
    }
    if (isSeen(() -> folder.child(".hoodie").exists())) {
      throw versioned(folder, "a Hudi");
    }
    if (Set.of("pmu", "faults").contains(folder.name())
        && isSeen(() -> new Commit(folder.parent()).isAddingTo(folder.name()))) {
      throw new InputException(
          folder.path(),
          "an import has not finished moving its files into this folder.",
          "Wait for it to end. If it was stopped, run it again.");
    }
  }

  private static boolean hasIcebergMetadata(Location folder) {
    return folder.child("metadata").children().stream()
        .anyMatch(file -> file.location().name().matches(".*\\.metadata\\.json(\\.gz)?"));
  }

  private static InputException versioned(Location table, String format) {
    return new InputException(
        table.path(),
        "this is " + format + " table, whose files also hold rows that were deleted or replaced.",
        "Export its current rows as plain Parquet into another folder, and give that as the path.");
  }

  /** A user who may read some files need not be allowed to look into the folders above them. */
  private static boolean isSeen(BooleanSupplier sign) {
    try {
      return sign.getAsBoolean();
    } catch (UncheckedIOException e) {
      // HDFS's class is named, since a cluster may lack Hadoop.
      if (e.getCause() instanceof AccessDeniedException
          || String.valueOf(e.getCause()).startsWith("org.apache.hadoop.security.AccessControl")) {
        return false;
      }
      throw e;
    }
  }
}
