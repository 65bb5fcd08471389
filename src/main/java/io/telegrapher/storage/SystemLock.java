package io.telegrapher.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A lock on a local file, which the operating system frees however the process ends. */
final class SystemLock implements FolderLock {
  /** Closing any channel on a file frees the process's lock, so a second is never opened. */
  private static final Set<Location> HELD = ConcurrentHashMap.newKeySet();

  private final Location file;
  private final FileChannel channel;

  SystemLock(Location file) {
    this.file = file;
    if (!HELD.add(file)) {
      throw new FolderBusyException(file);
    }
    try {
      LocalStorage.createFolder(file.parent());
      channel =
          FileChannel.open(
              Path.of(file.path()), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        close();
        throw new FolderBusyException(file);
      }
    } catch (IOException e) {
      HELD.remove(file);
      throw new UncheckedIOException(file.parent() + ": cannot write here: " + e, e);
    }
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
      HELD.remove(file);
    }
  }
}
