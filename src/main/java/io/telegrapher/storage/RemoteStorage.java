package io.telegrapher.storage;

import io.telegrapher.error.InputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;

/**
 * HDFS, S3 and the like, through Flink's file systems. These answer with fully qualified paths,
 * which are not passed on: a file keeps the spelling of the location that it was reached from.
 */
final class RemoteStorage implements Storage {
  @Override
  public Optional<FileEntry> entry(Location location) throws IOException {
    try {
      return Optional.of(entryOf(location, fileSystem(location).getFileStatus(pathOf(location))));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  @Override
  public List<FileEntry> children(Location folder) throws IOException {
    FileStatus[] found;
    try {
      found = fileSystem(folder).listStatus(pathOf(folder));
    } catch (FileNotFoundException e) {
      found = null;
    }
    if (found == null) {
      return List.of();
    }
    // A file is listed as its own child.
    String own = pathOf(folder).getPath();
    return Arrays.stream(found)
        .filter(status -> !status.getPath().getPath().equals(own))
        .map(status -> entryOf(folder.child(status.getPath().getName()), status))
        .toList();
  }

  @Override
  public Location canonical(Location location) throws IOException {
    return new Location(pathOf(location).makeQualified(fileSystem(location)).toString());
  }

  @Override
  public FSDataInputStream open(Location file) throws IOException {
    return fileSystem(file).open(pathOf(file));
  }

  @Override
  public OutputStream create(Location file) throws IOException {
    return fileSystem(file).create(pathOf(file), FileSystem.WriteMode.OVERWRITE);
  }

  @Override
  public void move(Location from, Location to) throws IOException {
    FileSystem files = fileSystem(from);
    files.mkdirs(pathOf(to.parent()));
    // A rename onto a file is refused.
    files.delete(pathOf(to), false);
    if (!files.rename(pathOf(from), pathOf(to))) {
      throw new IOException("it cannot be renamed to " + to);
    }
  }

  @Override
  public void delete(Location location) throws IOException {
    if (!fileSystem(location).delete(pathOf(location), true) && entry(location).isPresent()) {
      throw new IOException("the file system refused");
    }
  }

  private static FileEntry entryOf(Location location, FileStatus status) {
    return new FileEntry(location, status.getLen(), status.getModificationTime(), status.isDir());
  }

  private static Path pathOf(Location location) {
    return new Path(location.path());
  }

  private static FileSystem fileSystem(Location location) throws IOException {
    Installation.prepareRemoteFileSystems();
    try {
      return pathOf(location).getFileSystem();
    } catch (UnsupportedFileSystemSchemeException e) {
      throw new InputException(
          location.path(),
          "there is no file system for this kind of address.",
          "Use a local path, hdfs:// or s3://, or put its Flink plugin under FLINK_PLUGINS_DIR.",
          e);
    }
  }
}
