package io.telegrapher.storage;

import io.telegrapher.error.InputException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the files that a path stands for: a file, a folder searched recursively, or a glob. */
public final class FileSearch {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private final Lakes lakes = new Lakes();
  private @Nullable VersionedTable withOutdatedFiles;

  private FileSearch() {}

  /**
   * The files in the order of their paths, without hidden ones; none if nothing is there. Of a
   * versioned table, only the current files count: see {@link Lakes}.
   */
  public static List<FileEntry> find(Location pattern) {
    if (IcebergVersions.isMetadata(pattern) && pattern.exists()) {
      return VersionedTable.ofIceberg(pattern).files();
    }
    FileSearch search = new FileSearch();
    List<FileEntry> files =
        search.expand(pattern).flatMap(entry -> search.files(entry, List.of())).distinct().toList();
    if (files.isEmpty() && search.withOutdatedFiles != null) {
      throw search.withOutdatedFiles.nothingCurrentAt(pattern);
    }
    return files;
  }

  private Stream<FileEntry> expand(Location pattern) {
    Matcher wildcard = WILDCARD.matcher(pattern.path());
    if (!wildcard.find() || pattern.exists()) {
      return lakes.entry(pattern).stream().map(FileSearch::reachable);
    }
    Stream<FileEntry> parents = expand(pattern.parent()).filter(FileEntry::isFolder);
    if (pattern.name().equals("**")) {
      return parents.flatMap(parent -> folders(parent, List.of()));
    }
    PathMatcher matcher = matcher(pattern);
    return parents
        .flatMap(parent -> visible(lakes.children(parent.location())))
        .filter(entry -> matcher.matches(Path.of(entry.location().name())))
        .map(FileSearch::reachable);
  }

  private static PathMatcher matcher(Location pattern) {
    try {
      return FileSystems.getDefault().getPathMatcher("glob:" + pattern.name());
    } catch (PatternSyntaxException e) {
      throw new InputException(
          pattern.path(), "no such file, and not a valid glob.", "Close each [ and {.", e);
    }
  }

  /** The folder and all folders below it. */
  private Stream<FileEntry> folders(FileEntry folder, List<Location> above) {
    List<Location> trail = trail(above, folder.location());
    return Stream.concat(
        Stream.of(folder),
        visible(lakes.children(folder.location()))
            .map(FileSearch::reachable)
            .filter(FileEntry::isFolder)
            .flatMap(child -> folders(child, trail)));
  }

  /** The file, or all files below the folder. */
  private Stream<FileEntry> files(FileEntry entry, List<Location> above) {
    if (!entry.isFolder()) {
      return Stream.of(reachable(entry)).filter(this::isCurrent);
    }
    List<Location> trail = trail(above, entry.location());
    List<FileEntry> children = lakes.children(entry.location());
    return lakes
        .tableAt(entry.location(), children)
        .map(table -> table.files().stream().map(FileSearch::reachable))
        .orElseGet(() -> visible(children).flatMap(child -> files(child, trail)));
  }

  private boolean isCurrent(FileEntry file) {
    Optional<VersionedTable> table = lakes.tableThatDisowns(file.location());
    table.ifPresent(found -> withOutdatedFiles = found);
    return table.isEmpty();
  }

  /** The folders that led to this one and then itself, in canonical form. */
  private List<Location> trail(List<Location> above, Location folder) {
    Location canonical = lakes.canonical(folder);
    if (above.contains(canonical)) {
      throw new InputException(
          folder.path(),
          "symbolic links lead from here back to " + canonical + ", in a loop.",
          "Remove the link, or give a path that does not take it in.");
    }
    return Stream.concat(above.stream(), Stream.of(canonical)).toList();
  }

  private static FileEntry reachable(FileEntry entry) {
    if (entry.isBrokenLink()) {
      throw new InputException(
          entry.location().path(),
          "this symbolic link leads to nothing that can be read.",
          "Restore or mount its target, or remove the link.");
    }
    return entry;
  }

  private static Stream<FileEntry> visible(List<FileEntry> entries) {
    return entries.stream().filter(entry -> !entry.isHidden());
  }
}
