package io.telegrapher.storage;

import io.telegrapher.error.InputException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the files that a path stands for: a file, a folder searched recursively, or a glob. */
public final class FileSearch {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private FileSearch() {}

  /**
   * The files in the order of their paths, without hidden ones; none if nothing is there. What
   * would give too few rows or too many is refused: see also {@link Lakes}.
   */
  public static List<FileEntry> find(Location pattern) {
    List<FileEntry> files =
        expand(pattern)
            .flatMap(entry -> tree(entry, List.of()))
            .filter(entry -> !entry.isFolder())
            .distinct()
            .toList();
    Lakes.requirePlain(files);
    return files;
  }

  private static Stream<FileEntry> expand(Location pattern) {
    Matcher wildcard = WILDCARD.matcher(pattern.path());
    if (!wildcard.find() || pattern.exists()) {
      return pattern.entry().stream().map(FileSearch::reachable);
    }
    Stream<FileEntry> parents = expand(pattern.parent()).filter(FileEntry::isFolder);
    if (pattern.name().equals("**")) {
      return parents.flatMap(parent -> tree(parent, List.of())).filter(FileEntry::isFolder);
    }
    PathMatcher matcher = matcher(pattern);
    return parents
        .flatMap(FileSearch::visibleIn)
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

  /** The entry and all below it. The folders that led to it are given in canonical form. */
  private static Stream<FileEntry> tree(FileEntry entry, List<Location> above) {
    if (!entry.isFolder()) {
      return Stream.of(reachable(entry));
    }
    Location folder = entry.location().canonical();
    if (above.contains(folder)) {
      throw new InputException(
          entry.location().path(),
          "symbolic links lead from here back to " + folder + ", in a loop.",
          "Remove the link, or give a path that does not take it in.");
    }
    List<Location> trail = new ArrayList<>(above);
    trail.add(folder);
    return Stream.concat(Stream.of(entry), visibleIn(entry).flatMap(child -> tree(child, trail)));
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

  private static Stream<FileEntry> visibleIn(FileEntry folder) {
    return folder.location().children().stream().filter(entry -> !entry.isHidden());
  }
}
