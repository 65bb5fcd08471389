package io.telegrapher.storage.table;

import io.telegrapher.storage.Location;

/**
 * One encoded file of a table. Its name follows from what it holds, so work that is repeated after
 * a crash replaces the file and never doubles its rows.
 */
public record TableFile(String table, String name, byte[] parquet) {

  /** Writes the file under a folder of tables. */
  public void writeUnder(Location tables) {
    tables.child(table).child(name).write(parquet);
  }

  /** As {@code table/name}. */
  public String path() {
    return table + "/" + name;
  }
}
