package io.telegrapher.storage;

import io.telegrapher.error.InputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds an Iceberg table's latest version without its catalog. Each commit adds a metadata file
 * with the next number, as {@code v3.metadata.json} or {@code 00003-<uuid>.metadata.json}.
 */
final class IcebergVersions {
  static final String FOLDER = "metadata";

  private static final Pattern NUMBERED =
      Pattern.compile("v(\\d{1,18})\\..*|(\\d{5,18})-.{36}\\..*");
  private static final long NO_NUMBER = -1;

  private IcebergVersions() {}

  static boolean isMetadata(Location file) {
    return file.name().endsWith(".metadata.json") || file.name().endsWith(".metadata.json.gz");
  }

  /** The metadata files of the table with this root; none if it is no Iceberg table. */
  static List<FileEntry> of(Location root) {
    return root.child(FOLDER).children().stream()
        .filter(file -> !file.isHidden() && isMetadata(file.location()))
        .toList();
  }

  /**
   * A commit that lost a race leaves a second file of one number. So does a table that was dropped
   * and made again in the same folder, whose latest file need not have the highest.
   */
  static Location latest(Location root) {
    List<FileEntry> files = of(root);
    TreeMap<Long, List<Location>> byNumber =
        files.stream()
            .map(FileEntry::location)
            .collect(
                Collectors.groupingBy(IcebergVersions::number, TreeMap::new, Collectors.toList()));
    List<Location> highest = byNumber.lastEntry().getValue();
    Location newest =
        Collections.max(files, Comparator.comparingLong(FileEntry::modifiedMillis)).location();
    Stream<Location> doubled =
        byNumber.values().stream().filter(same -> same.size() > 1).flatMap(List::stream);
    List<Location> rivals =
        Stream.concat(Stream.of(highest.get(0), newest), doubled).distinct().toList();
    if (highest.size() > 1
        || (rivals.size() > 1
            && rivals.stream().map(IcebergSnapshot::tableId).distinct().count() > 1)) {
      throw new InputException(
          root.child(FOLDER).path(),
          "only its catalog can tell which version of this Iceberg table is the current one.",
          "Give the .metadata.json file that the catalog names as the path.");
    }
    return highest.get(0);
  }

  private static long number(Location file) {
    Matcher name = NUMBERED.matcher(file.name());
    return name.matches()
        ? Long.parseLong(Objects.requireNonNullElseGet(name.group(1), () -> name.group(2)))
        : NO_NUMBER;
  }
}
