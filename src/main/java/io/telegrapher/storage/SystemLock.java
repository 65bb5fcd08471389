package io.telegrapher.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A lock on a local file, which the operating system frees however the process ends. */
final class SystemLock implements FolderLock {
  /**
   * Closing any channel on a file frees the process's lock, so a second is never opened. The locks
   * held are system properties, since each jar in a JobManager has static fields of its own.
   */
  private static final String HELD = "telegrapher.lock:";

  private final Location file;
  private final String heldKey;
  private final FileChannel channel;

  SystemLock(Location file) {
    this.file = file;
    try {
      LocalStorage.createFolder(file.parent());
    } catch (IOException e) {
      throw unwritable(e);
    }
    heldKey = HELD + file.parent().canonical();
    if (System.setProperty(heldKey, "") != null) {
      throw new FolderBusyException(file);
    }
    try {
      channel =
          FileChannel.open(
              Path.of(file.path()), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        close();
        throw new FolderBusyException(file);
      }
    } catch (IOException e) {
      System.clearProperty(heldKey);
      throw unwritable(e);
    }
  }

  private UncheckedIOException unwritable(IOException cause) {
    return new UncheckedIOException(file.parent() + ": cannot write here: " + cause, cause);
  }

  @Override
  public boolean isHeld() {
    return channel.isOpen();
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": cannot unlock: " + e.getMessage(), e);
    } finally {
      System.clearProperty(heldKey);
    }
  }
}
