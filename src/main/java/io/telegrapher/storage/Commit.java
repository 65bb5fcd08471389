package io.telegrapher.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Moves a finished run's files into a results folder. It relies on one thing only, that a small
 * file appears whole or not at all; any rename or delete may stop half way.
 *
 * <ol>
 *   <li>The record is written. Before that nothing has changed; after it the run counts.
 *   <li>All that the run outdates is removed, while nothing staged is touched.
 *   <li>The mark {@code cleared} is written. From then on the results hold nothing outdated.
 *   <li>The staged files are moved in, and the record is deleted.
 * </ol>
 *
 * <p>Steps 2 and 4 can be repeated from any point. Throughout, the results are the staged files
 * and, of the others, those that are not outdated.
 */
public record Commit(Location results) {
  private static final String RUNS = "_running";

  /** Starts a line of the record that names an adopted folder, and not a superseded file. */
  private static final String ADOPTED = "+";

  public Location runFolder(String runId) {
    return results.child(RUNS).child(runId);
  }

  /** Where a run stages folders and files that take the place of their namesakes, whole. */
  public Location replacing(String runId) {
    return runFolder(runId).child("replacing");
  }

  /** Where a run stages files that join those already in their folders. */
  public Location joining(String runId) {
    return runFolder(runId).child("joining");
  }

  /**
   * Decides that the run counts.
   *
   * @param adopted the names of folders in the results that are staged like {@link #joining}
   * @param superseded files to delete, as {@code table/name}
   */
  public void decide(String runId, List<String> adopted, List<String> superseded) {
    List<String> lines = new ArrayList<>(List.of(runId));
    adopted.forEach(name -> lines.add(ADOPTED + name));
    lines.addAll(superseded);
    record().writeLines(lines);
  }

  /** Whether a run has been decided and its moves are not finished. */
  public boolean isPending() {
    return record().exists();
  }

  /** Finishes a decided run, and clears away what any other run left behind. */
  public void settle() {
    decision().ifPresent(Decision::finish);
    results.child(RUNS).delete();
  }

  /** What a folder of the results holds, by name, wherever a crash has left each file. */
  public List<FileEntry> filesOf(String folder) {
    return decision()
        .map(decision -> decision.filesOf(folder))
        .orElseGet(() -> results.child(folder).children());
  }

  /** The names of the results' folders, in order, with those that are still to be moved in. */
  public List<String> folderNames() {
    return Stream.concat(decision().stream().flatMap(Decision::sources), Stream.of(results))
        .flatMap(source -> source.children().stream())
        .filter(entry -> entry.isFolder() && !entry.isHidden())
        .map(entry -> entry.location().name())
        .distinct()
        .sorted()
        .toList();
  }

  /** Where a decided run holds the files that it has yet to move into a folder of the results. */
  Optional<Location> stillToJoin(String folder) {
    return decision().map(run -> joining(run.runId).child(folder));
  }

  private Optional<Decision> decision() {
    return record().entry().map(record -> new Decision(this, record));
  }

  private Location record() {
    return results.child(RUNS).child("commit");
  }

  /** A run that counts, and whose moves may be unfinished. */
  private static final class Decision {
    private final Commit commit;
    private final FileEntry record;
    private final String runId;
    private final List<Location> adopted = new ArrayList<>();
    private final Set<Location> superseded;
    private final Location cleared;

    Decision(Commit commit, FileEntry record) {
      this.commit = commit;
      this.record = record;
      List<String> lines = record.location().readLines();
      runId = lines.get(0);
      lines.stream()
          .filter(line -> line.startsWith(ADOPTED))
          .forEach(line -> adopted.add(commit.results.child(line.substring(ADOPTED.length()))));
      superseded =
          lines.stream()
              .skip(1)
              .filter(line -> !line.startsWith(ADOPTED))
              .map(commit.results::child)
              .collect(Collectors.toSet());
      cleared = commit.runFolder(runId).child("cleared");
    }

    Stream<Location> sources() {
      return Stream.concat(
          Stream.of(commit.replacing(runId), commit.joining(runId)), adopted.stream());
    }

    void finish() {
      if (!cleared.exists()) {
        Requests.forEach(commit.results, superseded, Location::delete);
        commit.replacing(runId).children().stream()
            .filter(FileEntry::isFolder)
            .forEach(staged -> remove(staged.location().name()));
        cleared.write(new byte[0]);
      }
      sources().forEach(source -> merge(source, commit.results));
      adopted.forEach(Location::delete);
      record.location().delete();
    }

    /** Looks in the order in which files move, so that a commit under way hides none. */
    List<FileEntry> filesOf(String folder) {
      Map<String, FileEntry> files = new TreeMap<>();
      sources()
          .flatMap(source -> source.child(folder).children().stream())
          .forEach(file -> files.put(file.location().name(), file));
      boolean isReplaced = commit.replacing(runId).child(folder).exists();
      boolean isCleared = cleared.exists();
      List<FileEntry> inPlace =
          isReplaced && !isCleared ? movedEarly(folder) : commit.results.child(folder).children();
      inPlace.stream()
          .filter(file -> isCleared || !superseded.contains(file.location()))
          .forEach(file -> files.putIfAbsent(file.location().name(), file));
      return List.copyOf(files.values());
    }

    private void remove(String folder) {
      Location outdated = commit.results.child(folder);
      List<FileEntry> kept = movedEarly(folder);
      if (!kept.isEmpty()) {
        outdated.children().stream()
            .filter(file -> !kept.contains(file))
            .forEach(file -> file.location().delete());
      } else if (outdated.isOnObjectStore()) {
        outdated.delete();
      } else if (outdated.exists()) {
        // In one step, so that other programs see all of a table or none.
        outdated.moveTo(commit.runFolder(runId).child("outdated-" + UUID.randomUUID()));
      }
    }

    /**
     * Earlier releases wrote no mark: table by table, they parked the old files under {@code
     * replaced} and moved the new ones in. Only an object store can have stopped within a table,
     * and there a file that was moved in is a copy, no older than the record.
     */
    private List<FileEntry> movedEarly(String folder) {
      if (!commit.runFolder(runId).child("replaced").child(folder).exists()) {
        return List.of();
      }
      return commit.results.child(folder).children().stream()
          .filter(file -> file.modifiedMillis() >= record.modifiedMillis())
          .toList();
    }

    private static void merge(Location from, Location to) {
      List<FileEntry> entries = from.children();
      entries.stream()
          .filter(FileEntry::isFolder)
          .map(FileEntry::location)
          .forEach(folder -> mergeFolder(folder, to.child(folder.name())));
      Requests.forEach(
          to,
          entries.stream()
              .filter(entry -> !entry.isFolder() && !entry.location().isDraft())
              .map(FileEntry::location)
              .toList(),
          file -> file.moveTo(to.child(file.name())));
    }

    private static void mergeFolder(Location from, Location to) {
      if (to.exists()) {
        merge(from, to);
      } else {
        from.moveTo(to);
      }
    }
  }
}
