package io.telegrapher.storage;

import java.io.Serializable;

/** A file or folder as it was when listed. A file with the same entry is taken to be unchanged. */
public record FileEntry(Location location, long bytes, long modifiedMillis, boolean isFolder)
    implements Serializable {
  private static final long NO_SIZE = -1;

  static FileEntry brokenLink(Location link) {
    return new FileEntry(link, NO_SIZE, 0, false);
  }

  /** A symbolic link whose target is absent or out of reach. */
  boolean isBrokenLink() {
    return bytes == NO_SIZE;
  }

  /** Markers such as {@code _SUCCESS}, checksums and drafts, which are no data. */
  public boolean isHidden() {
    String name = location.name();
    return name.startsWith(".") || name.startsWith("_") || name.startsWith("~$");
  }
}
