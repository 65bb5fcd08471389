package io.telegrapher.storage.table;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.Commit;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.FolderLock;
import io.telegrapher.storage.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;

/**
 * One run's hold on a results folder. What the run writes stays out of sight until {@link #commit};
 * closing without one leaves the earlier results as they were.
 */
public final class Publication implements AutoCloseable {
  private static final String PUBLISHED_FOLDERS = "_published";

  private final String runId = UUID.randomUUID().toString();
  private final Location folder;
  private final FolderLock lock;
  private final Commit commit;
  private final KeptFiles kept;
  private final List<String> superseded = new ArrayList<>();
  private final List<String> adopted = new ArrayList<>();

  public Publication(Location folder) {
    if (folder.entry().filter(entry -> !entry.isFolder()).isPresent()) {
      throw new InputException(folder.path(), "this is a file.", "Give a folder as --out.");
    }
    this.folder = folder;
    lock = FolderLock.acquire(folder);
    commit = new Commit(folder);
    kept = new KeptFiles(folder, commit.replacing(runId));
    try {
      commit.settle();
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /**
   * Finishes the moves of a run that was killed after its commit. A command that opens tables
   * before it takes hold of the folder does this first, or their files would move under it.
   */
  public static void finishPending(Location folder) {
    if (new Commit(folder).isPending()) {
      new Publication(folder).close();
    }
  }

  /** What earlier runs have published here. */
  public Results earlier() {
    return new Results(folder);
  }

  /** Where to put tables and plain files; each will replace its namesake in the results, whole. */
  public Location staged() {
    return commit.replacing(runId);
  }

  /** Where to put files that will join those already in their folder, or replace a namesake. */
  public Location stagedAdditions() {
    return commit.joining(runId);
  }

  /** A folder for temporary files, which goes when the run ends. */
  public Location scratch() {
    return commit.runFolder(runId).child("scratch");
  }

  /** The earlier files that stand beside the staged ones. */
  public KeptFiles kept() {
    return kept;
  }

  /** A table that this run replaces, as it will be published. */
  public StoredTable open(Table<?> table) {
    return kept.open(table.name());
  }

  public void write(TableFile file) {
    file.writeUnder(staged());
  }

  /** Has the commit delete one file of a table that is being added to. */
  public void supersede(Table<?> table, String fileName) {
    superseded.add(table.name() + "/" + fileName);
  }

  /** Has the commit treat a hidden folder of the results like {@link #stagedAdditions}. */
  public void adopt(String folderName) {
    adopted.add(folderName);
  }

  /** Publishes everything staged. A listed table that got no rows is published empty. */
  public void commit(List<? extends Table<?>> replaced, Manifest manifest) {
    for (Table<?> table : replaced) {
      if (!kept.hasAnyIn(table.name()) && !open(table).exists()) {
        write(table.wholeFile(List.of()));
      }
    }
    claimFolders();
    superseded.addAll(kept.stage(stagedAdditions()));
    manifest.writeUnder(stagedAdditions());
    requireFoldersToJoin();
    lock.requireHeld();
    commit.decide(runId, adopted, superseded);
    commit.settle();
  }

  /** Replacing a folder deletes what was in it, so it must be one that a run has published. */
  private void claimFolders() {
    Location list = folder.child(PUBLISHED_FOLDERS);
    Set<String> ours = new TreeSet<>(list.exists() ? list.readLines() : List.of());
    for (FileEntry entry : staged().children()) {
      Location target = folder.child(entry.location().name());
      if (entry.isFolder() && ours.add(target.name()) && isOccupied(target)) {
        throw new InputException(
            target.path(),
            "the results would replace this, and Telegrapher did not write it.",
            "Give another folder as --out.");
      }
    }
    staged().child(PUBLISHED_FOLDERS).writeLines(ours);
  }

  /** A commit that is decided must be able to finish. */
  private void requireFoldersToJoin() {
    for (FileEntry entry : stagedAdditions().children()) {
      Location target = folder.child(entry.location().name());
      if (target.entry().filter(found -> !found.isFolder()).isPresent()) {
        throw new InputException(
            target.path(),
            "the results need a folder here, and this is none.",
            "Move it, or give another folder as --out.");
      }
    }
  }

  private static boolean isOccupied(Location target) {
    return target
        .entry()
        .filter(entry -> !entry.isFolder() || !target.children().isEmpty())
        .isPresent();
  }

  @Override
  public void close() {
    try (lock) {
      if (lock.isHeld()) {
        commit.settle();
      }
    }
  }
}
