package io.telegrapher.storage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.local.LocalDataInputStream;

/** The local disk. Reading follows symbolic links; moving and deleting act on the link itself. */
final class LocalStorage implements Storage {
  @Override
  public Optional<FileEntry> entry(Location location) throws IOException {
    Path path = pathOf(location);
    try {
      BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class);
      long modifiedMillis = found.lastModifiedTime().toMillis();
      return Optional.of(
          new FileEntry(location, found.size(), modifiedMillis, found.isDirectory()));
    } catch (FileSystemException e) {
      if (Files.isSymbolicLink(path)) {
        return Optional.of(FileEntry.brokenLink(location));
      }
      boolean isUnderAFile =
          !(e instanceof AccessDeniedException) && !Files.isDirectory(pathOf(location.parent()));
      if (e instanceof NoSuchFileException || isUnderAFile) {
        return Optional.empty();
      }
      throw e;
    }
  }

  @Override
  public List<FileEntry> children(Location folder) throws IOException {
    if (entry(folder).filter(FileEntry::isFolder).isEmpty()) {
      return List.of();
    }
    List<FileEntry> entries = new ArrayList<>();
    for (Path path : list(pathOf(folder))) {
      Location child = folder.child(path.getFileName().toString());
      Optional<FileEntry> entry = entry(child);
      if (entry.isEmpty() && !pathOf(child).equals(path)) {
        throw new IOException("the name of " + child.name() + " is not UTF-8; rename it");
      }
      entry.ifPresent(entries::add);
    }
    return entries;
  }

  @Override
  public Location canonical(Location location) throws IOException {
    return Files.exists(pathOf(location))
        ? new Location(pathOf(location).toRealPath().toString())
        : canonical(location.parent()).child(location.name());
  }

  @Override
  public FSDataInputStream open(Location file) throws IOException {
    return new LocalDataInputStream(pathOf(file).toFile());
  }

  @Override
  public OutputStream create(Location file) throws IOException {
    createFolder(file.parent());
    return Files.newOutputStream(pathOf(file));
  }

  @Override
  public void move(Location from, Location to) throws IOException {
    createFolder(to.parent());
    try {
      Files.move(pathOf(from), pathOf(to), StandardCopyOption.ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException onAnotherDisk) {
      copy(from, to);
      delete(from);
    }
  }

  @Override
  public void delete(Location location) throws IOException {
    delete(pathOf(location));
  }

  static void createFolder(Location folder) throws IOException {
    // Some releases of Java 17 refuse to "create" a link to a folder.
    if (!Files.isDirectory(pathOf(folder))) {
      Files.createDirectories(pathOf(folder));
    }
  }

  private static void copy(Location from, Location to) throws IOException {
    if (Files.isDirectory(pathOf(from), LinkOption.NOFOLLOW_LINKS)) {
      for (Path child : list(pathOf(from))) {
        String name = child.getFileName().toString();
        copy(from.child(name), to.child(name));
      }
    } else {
      to.write(out -> Files.copy(pathOf(from), out));
    }
  }

  private static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (Path child : list(path)) {
        delete(child);
      }
    }
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      Files.deleteIfExists(path);
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    List<Path> paths = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      listing.forEach(paths::add);
    } catch (NoSuchFileException justRemoved) {
      return List.of();
    } catch (DirectoryIteratorException e) {
      throw new IOException(e.getMessage(), e);
    }
    return paths;
  }

  private static Path pathOf(Location location) {
    return Path.of(location.path());
  }
}
