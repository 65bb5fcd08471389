package io.telegrapher.storage;

import io.telegrapher.error.InputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.flink.util.ExceptionUtils;

/**
 * A Delta or Iceberg table. Its folder also holds files whose rows were deleted or replaced, and
 * only its log says which are current.
 */
final class VersionedTable {
  static final String EXPORT =
      "Export its current rows as plain Parquet, and give that as the path.";

  private final Location root;
  private final List<FileEntry> files;
  private final Set<Location> current;

  /** Refuses a table that has lost a file, which would otherwise go unnoticed. */
  VersionedTable(Location root, Collection<Location> listed) {
    this.root = root;
    Map<Location, FileEntry> found = new HashMap<>();
    current = new HashSet<>();
    listed.stream()
        .collect(Collectors.groupingBy(Location::parent))
        .forEach(
            (folder, members) -> {
              folder.children().forEach(entry -> found.put(entry.location(), entry));
              Location canonical = folder.canonical();
              members.forEach(file -> current.add(canonical.child(file.name())));
            });
    files =
        listed.stream()
            .sorted(Comparator.comparing(Location::path))
            .map(file -> Optional.ofNullable(found.get(file)).orElseThrow(() -> lost(file)))
            .toList();
  }

  /** The table whose root this is, if it is one. */
  static Optional<VersionedTable> at(Location folder) {
    // A Delta table may keep Iceberg metadata as well, which can lag.
    if (Lakes.isSeen(() -> folder.child(DeltaLog.FOLDER).exists())) {
      return Optional.of(new VersionedTable(folder, DeltaLog.currentFiles(folder)));
    }
    if (Lakes.isSeen(() -> !IcebergVersions.of(folder).isEmpty())) {
      return Optional.of(ofIceberg(IcebergVersions.latest(folder)));
    }
    if (Lakes.isSeen(() -> folder.child(".hoodie").exists())) {
      throw new InputException(
          folder.path(),
          "this is a Hudi table, whose files also hold rows that were deleted or replaced.",
          EXPORT);
    }
    return Optional.empty();
  }

  /** The version of an Iceberg table that one of its metadata files describes. */
  static VersionedTable ofIceberg(Location metadata) {
    return new VersionedTable(metadata.parent().parent(), IcebergSnapshot.currentFiles(metadata));
  }

  /** The current files, which may lie outside the root, in the order of their paths. */
  List<FileEntry> files() {
    return files;
  }

  /**
   * Whether a file in a table's folder would be the table's. Others, such as CSV, may lie there.
   */
  static boolean mayDisown(Location file) {
    return file.name().endsWith(".parquet")
        || !file.name().contains(".")
        || file.parent().name().equals(IcebergVersions.FOLDER);
  }

  boolean isCurrent(Location canonicalFile) {
    return current.contains(canonicalFile);
  }

  InputException nothingCurrentAt(Location pattern) {
    return new InputException(
        pattern.path(),
        "the table " + root + " counts none of these files among its current ones.",
        "Give the table's own folder as the path, or move files that are not its own out of it.");
  }

  /** A library's failure, in our words unless it already is in them. */
  static RuntimeException unreadable(Location log, String format, Exception failure) {
    return ExceptionUtils.findThrowable(failure, InputException.class)
        .orElseGet(
            () ->
                new InputException(
                    log.path(),
                    "the %s table cannot be read: %s".formatted(format, failure.getMessage()),
                    "See whether the program that wrote it can still read it. " + EXPORT,
                    failure));
  }

  private InputException lost(Location file) {
    return new InputException(
        file.path(),
        "this file is missing, though it is a current one of the table " + root + ".",
        "Restore it, or remove it from the table with the program that wrote it.");
  }
}
