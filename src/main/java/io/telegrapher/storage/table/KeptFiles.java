package io.telegrapher.storage.table;

import io.telegrapher.storage.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files of earlier runs that stand in this run's tables too, because it would only make them
 * again. Each has a {@link io.telegrapher.storage.Fingerprint} in its name, so a listing tells
 * which they are. Files are given as {@code folder/name}.
 */
public final class KeptFiles {
  private final Location results;
  private final Location staged;
  private final Map<String, Set<String>> earlierByFolder = new HashMap<>();
  private final Map<String, Set<String>> keptByFolder = new TreeMap<>();

  KeptFiles(Location results, Location staged) {
    this.results = results;
    this.staged = staged;
  }

  /** Whether the results have all these files. */
  public boolean areAtHand(Collection<String> files) {
    return files.stream().allMatch(file -> earlierIn(folderOf(file)).contains(nameOf(file)));
  }

  /** Keeps the files of one piece of work, unless the results lack any of them. */
  public boolean keep(Collection<String> files) {
    if (!areAtHand(files)) {
      return false;
    }
    files.forEach(
        file ->
            keptByFolder.computeIfAbsent(folderOf(file), any -> new HashSet<>()).add(nameOf(file)));
    return true;
  }

  /** Takes back all that was kept of a line in a table. */
  public void drop(Table<?> table, String lineId) {
    String key = LineFiles.key(lineId);
    keptByFolder.computeIfPresent(
        table.name(),
        (folder, names) -> {
          names.removeIf(name -> LineFiles.keyOf(name).equals(key));
          return names.isEmpty() ? null : names;
        });
  }

  /** Where a file is until the commit: among the results if it is kept, else staged. */
  public Location location(String file) {
    return (keptIn(folderOf(file)).contains(nameOf(file)) ? results : staged).child(file);
  }

  /** The files in some folders of the results, by {@link LineFiles#key}. */
  public Map<String, Set<String>> earlierByLineKey(List<String> folders) {
    return folders.stream()
        .flatMap(
            folder ->
                earlierIn(folder).stream()
                    .filter(name -> name.contains("."))
                    .map(name -> folder + "/" + name))
        .collect(Collectors.groupingBy(file -> LineFiles.keyOf(nameOf(file)), Collectors.toSet()));
  }

  private Set<String> earlierIn(String folder) {
    return earlierByFolder.computeIfAbsent(
        folder,
        any ->
            results.child(folder).children().stream()
                .map(file -> file.location().name())
                .collect(Collectors.toUnmodifiableSet()));
  }

  /** A table as it will be published. */
  StoredTable open(String table) {
    Set<String> kept = keptIn(table);
    return new StoredTable(
        Stream.concat(
                staged.child(table).children().stream(),
                kept.isEmpty()
                    ? Stream.of()
                    : results.child(table).children().stream()
                        .filter(file -> kept.contains(file.location().name())))
            .sorted(Comparator.comparing(file -> file.location().name()))
            .toList());
  }

  boolean hasAnyIn(String folder) {
    return keptByFolder.containsKey(folder);
  }

  /**
   * Readies the commit. On a local disk the kept files get a second name among the staged ones, so
   * that their table is still replaced in one step. Elsewhere that would copy them, so they stay,
   * and the new files join them.
   *
   * @return the files that the commit must delete
   */
  List<String> stage(Location joining) {
    List<String> superseded = new ArrayList<>();
    keptByFolder.forEach(
        (folder, kept) -> {
          if (results.isLocal()) {
            kept.forEach(
                name -> results.child(folder).child(name).linkAt(staged.child(folder).child(name)));
          } else {
            earlierIn(folder).stream()
                .filter(name -> !kept.contains(name))
                .forEach(name -> superseded.add(folder + "/" + name));
            if (staged.child(folder).exists()) {
              staged.child(folder).moveTo(joining.child(folder));
            }
          }
        });
    return superseded;
  }

  private Set<String> keptIn(String folder) {
    return keptByFolder.getOrDefault(folder, Set.of());
  }

  private static String folderOf(String file) {
    return file.substring(0, file.indexOf('/'));
  }

  private static String nameOf(String file) {
    return file.substring(file.indexOf('/') + 1);
  }
}
