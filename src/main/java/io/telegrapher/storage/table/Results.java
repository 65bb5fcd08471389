package io.telegrapher.storage.table;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Spelling;
import io.telegrapher.storage.Commit;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** A results folder, for reading. */
public record Results(Location folder) implements Serializable {

  /** The table, which has no rows if no run has written it. */
  public StoredTable open(Table<?> table) {
    return open(table.name());
  }

  public StoredTable open(String name) {
    return new StoredTable(new Commit(folder).filesOf(name));
  }

  /** The file of the {@link Manifest} that a command's latest run left. */
  public Optional<Location> manifest(String command) {
    return new Commit(folder)
        .filesOf(Manifest.FOLDER).stream()
            .map(FileEntry::location)
            .filter(file -> file.name().equals(Manifest.fileName(command)))
            .findAny();
  }

  /** The table, for a command that needs another one, such as "estimate", to have run. */
  public StoredTable require(String name, String writtenBy) {
    StoredTable stored = open(name);
    if (!stored.exists()) {
      throw new InputException(
          folder.path(),
          "there is no table \"" + name + "\" here.",
          "Run \"telegrapher " + writtenBy + "\" with this folder as --out first.");
    }
    return stored;
  }

  /** The table that a user named. */
  public StoredTable require(String name) {
    List<String> names = tableNames();
    StoredTable stored = open(name);
    if (name.contains("/") || !stored.exists()) {
      throw new InputException(
          folder.path(),
          "there is no table \"" + name + "\" here.",
          names.isEmpty()
              ? "Give the folder that a run had as --out."
              : Spelling.suggest(name, names));
    }
    return stored;
  }

  private List<String> tableNames() {
    return new Commit(folder).folderNames().stream().filter(name -> open(name).exists()).toList();
  }
}
