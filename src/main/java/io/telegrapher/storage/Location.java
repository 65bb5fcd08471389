package io.telegrapher.storage;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.Path;

/**
 * A file or folder on the local disk, HDFS or S3. Failures are {@link UncheckedIOException}s that
 * name it.
 *
 * @param path an absolute local path, or a URI without escapes
 */
public record Location(String path) implements Serializable {
  private static final Pattern URI_START = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");
  private static final String DRAFT = ".draft";
  private static final Storage LOCAL = new LocalStorage();
  private static final Storage REMOTE = new RemoteStorage();

  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** A path or URI as a user gave it; a relative path starts at the working directory. */
  public static Location of(String given) {
    return URI_START.matcher(given).lookingAt()
        ? of(new Path(given))
        : new Location(new File(given).toPath().toAbsolutePath().normalize().toString());
  }

  private static Location of(Path path) {
    return new Location("file".equals(path.toUri().getScheme()) ? path.getPath() : path.toString());
  }

  public boolean isLocal() {
    return !URI_START.matcher(path).lookingAt();
  }

  /** An object store shows a file only once it is whole, and renames by copying file by file. */
  boolean isOnObjectStore() {
    return path.startsWith("s3");
  }

  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  public Location child(String name) {
    return new Location(path.endsWith("/") ? path + name : path + "/" + name);
  }

  public Location parent() {
    if (isLocal()) {
      return new Location(Objects.requireNonNullElse(new File(path).getParent(), path));
    }
    Path remote = new Path(path);
    return of(Objects.requireNonNullElse(remote.getParent(), remote));
  }

  /** One spelling for comparisons: without symbolic links, and with the server's name. */
  public Location canonical() {
    try {
      return storage().canonical(this);
    } catch (IOException e) {
      throw failure("look up", e);
    }
  }

  public boolean exists() {
    return entry().isPresent();
  }

  /** What the file system says of this location, if anything is there. */
  public Optional<FileEntry> entry() {
    try {
      return storage().entry(this);
    } catch (IOException e) {
      throw failure("look up", e);
    }
  }

  /** The entries of this folder by name, spelled as its children; none if it is no folder. */
  public List<FileEntry> children() {
    try {
      return storage().children(this).stream()
          .sorted(Comparator.comparing(entry -> entry.location().path()))
          .toList();
    } catch (IOException e) {
      throw failure("list", e);
    }
  }

  /** An unbuffered stream that can seek. */
  public FSDataInputStream open() {
    try {
      return storage().open(this);
    } catch (IOException e) {
      throw failure("read", e);
    }
  }

  /** The file's first bytes, or all of them if it is shorter. */
  public byte[] readUpTo(int bytes) {
    try (InputStream in = open()) {
      return in.readNBytes(bytes);
    } catch (IOException e) {
      throw failure("read", e);
    }
  }

  /** Exactly so many bytes from a position in the file. */
  public byte[] read(long position, int length) {
    try (FSDataInputStream in = open()) {
      in.seek(position);
      byte[] bytes = new byte[length];
      new DataInputStream(in).readFully(bytes);
      return bytes;
    } catch (IOException e) {
      throw failure("read", e);
    }
  }

  public List<String> readLines() {
    return new String(readUpTo(Integer.MAX_VALUE), StandardCharsets.UTF_8).lines().toList();
  }

  public void writeLines(Collection<String> lines) {
    write(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
  }

  public void write(byte[] bytes) {
    write(out -> out.write(bytes));
  }

  /** Replaces the file, creating its folders; it is never seen half written. */
  public void write(Content content) {
    try {
      boolean direct = isOnObjectStore();
      Location draft = direct ? this : parent().child("." + UUID.randomUUID() + DRAFT);
      try (OutputStream out = storage().create(draft)) {
        content.writeTo(out);
      } catch (IOException | RuntimeException e) {
        draft.delete();
        throw e;
      }
      if (!direct) {
        draft.moveTo(this);
      }
    } catch (IOException e) {
      throw failure("write", e);
    }
  }

  /** Whether this is what a {@link #write} that was killed leaves behind. */
  boolean isDraft() {
    return name().startsWith(".") && name().endsWith(DRAFT);
  }

  /** Rewrites this file where it is, so that it is never absent. */
  void overwrite(byte[] bytes) {
    try (OutputStream out = storage().create(this)) {
      out.write(bytes);
    } catch (IOException e) {
      throw failure("write", e);
    }
  }

  /**
   * Renames this file, replacing any at the target, or this folder to a name that is free. A crash
   * may leave each file in either place or both, and a replaced file gone.
   */
  public void moveTo(Location target) {
    try {
      storage().move(this, target);
    } catch (IOException e) {
      throw failure("move", e);
    }
  }

  /** Gives this local file a second name, or else copies it there. */
  public void linkAt(Location target) {
    try {
      LocalStorage.link(this, target);
    } catch (IOException e) {
      throw failure("copy", e);
    }
  }

  /** Deletes this file, or this folder with all that is in it. Links are not followed. */
  public void delete() {
    try {
      storage().delete(this);
    } catch (IOException e) {
      throw failure("delete", e);
    }
  }

  /** This location as Flink's settings want it. */
  public String uri() {
    return isLocal() ? "file://" + path : path;
  }

  @Override
  public String toString() {
    return path;
  }

  private Storage storage() {
    return isLocal() ? LOCAL : REMOTE;
  }

  private UncheckedIOException failure(String verb, IOException cause) {
    String reason =
        isLocal() && cause instanceof AccessDeniedException
            ? "permission denied for " + cause.getMessage()
            : cause.getMessage();
    return new UncheckedIOException(path + ": cannot " + verb + ": " + reason, cause);
  }
}
