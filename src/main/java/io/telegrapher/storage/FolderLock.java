package io.telegrapher.storage;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Keeps other runs from writing a folder. A killed run's lock frees itself. */
public interface FolderLock extends AutoCloseable {
  String FILE_NAME = "_lock";

  static FolderLock acquire(Location folder) {
    return folder.isLocal()
        ? new SystemLock(folder.child(FILE_NAME))
        : new Lease(folder, Lease.USUAL_TERM);
  }

  boolean isHeld();

  default void requireHeld() {
    if (!isHeld()) {
      String cause = "another run took over the output folder while this one was stalled";
      throw new UncheckedIOException(cause, new IOException(cause));
    }
  }

  @Override
  void close();
}
