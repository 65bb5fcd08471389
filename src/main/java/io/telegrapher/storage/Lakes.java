package io.telegrapher.storage;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Folders that are not simply the sum of their files, as one search meets them: versioned tables,
 * and lakes into which an import has yet to move the files that it has committed. The signs lie in
 * folders above the files, which a path or glob need not take in.
 */
final class Lakes {
  private static final Set<String> IMPORTED = Set.of("pmu", "faults");
  private static final Set<String> TABLE_SIGNS =
      Set.of(DeltaLog.FOLDER, IcebergVersions.FOLDER, ".hoodie");

  private final Map<Location, Location> canonical = new HashMap<>();
  private final Map<Location, Optional<VersionedTable>> tablesAround = new HashMap<>();
  private final Map<Location, Optional<Location>> staging = new HashMap<>();

  Location canonical(Location folder) {
    return canonical.computeIfAbsent(folder, Location::canonical);
  }

  /** Like {@link Location#entry}, as it will be once an import has finished its moves. */
  Optional<FileEntry> entry(Location location) {
    return stagingOf(location.parent())
        .map(staged -> staged.child(location.name()))
        .or(() -> stagingOfLake(location))
        .flatMap(Location::entry)
        .map(staged -> asMoved(staged, location))
        .or(location::entry);
  }

  /** Like {@link Location#children}. Looks in the order in which files move, so it misses none. */
  List<FileEntry> children(Location folder) {
    Map<String, FileEntry> entries = new TreeMap<>();
    for (FileEntry staged : stagingOf(folder).map(Location::children).orElse(List.of())) {
      String name = staged.location().name();
      entries.put(name, asMoved(staged, folder.child(name)));
    }
    folder.children().forEach(entry -> entries.putIfAbsent(entry.location().name(), entry));
    return List.copyOf(entries.values());
  }

  /** The table whose root is this folder, which has these entries. */
  Optional<VersionedTable> tableAt(Location folder, List<FileEntry> entries) {
    return entries.stream().anyMatch(entry -> TABLE_SIGNS.contains(entry.location().name()))
        ? VersionedTable.at(folder)
        : Optional.empty();
  }

  /** The table that this file lies in, if it is none of the table's current files. */
  Optional<VersionedTable> tableThatDisowns(Location file) {
    Location folder = canonical(file.parent());
    return VersionedTable.mayDisown(file)
        ? tableAround(folder).filter(table -> !table.isCurrent(folder.child(file.name())))
        : Optional.empty();
  }

  private Optional<VersionedTable> tableAround(Location folder) {
    // A partition's folder is no table's root, and a lake has very many of them.
    return nearest(
        folder,
        tablesAround,
        root -> root.name().contains("=") ? Optional.empty() : VersionedTable.at(root),
        (table, name) -> table);
  }

  /** Where a committed import holds the files that it has yet to move into this folder. */
  private Optional<Location> stagingOf(Location folder) {
    return nearest(canonical(folder), staging, Lakes::stagingOfLake, Location::child);
  }

  private static Optional<Location> stagingOfLake(Location folder) {
    Commit commit = new Commit(folder.parent());
    return IMPORTED.contains(folder.name()) && isSeen(commit::isPending)
        ? commit.stillToJoin(folder.name())
        : Optional.empty();
  }

  /** A user who may read some files need not be allowed to look into the folders above them. */
  static boolean isSeen(BooleanSupplier sign) {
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

  /** What this folder or the nearest above it has, handed down through the names between. */
  private static <T> Optional<T> nearest(
      Location folder,
      Map<Location, Optional<T>> known,
      Function<Location, Optional<T>> own,
      BiFunction<T, String, T> handDown) {
    if (!known.containsKey(folder)) {
      Optional<T> found = own.apply(folder);
      if (found.isEmpty() && !folder.parent().equals(folder)) {
        found =
            nearest(folder.parent(), known, own, handDown)
                .map(above -> handDown.apply(above, folder.name()));
      }
      known.put(folder, found);
    }
    return known.getOrDefault(folder, Optional.empty());
  }

  /** A file is read where it is; a folder is searched under its final name, which covers both. */
  private static FileEntry asMoved(FileEntry staged, Location target) {
    return staged.isFolder() ? new FileEntry(target, 0, staged.modifiedMillis(), true) : staged;
  }
}
