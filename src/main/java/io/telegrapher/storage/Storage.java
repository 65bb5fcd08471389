package io.telegrapher.storage;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.apache.flink.core.fs.FSDataInputStream;

/** What a {@link Location} needs of a file system. Its methods of the same names say the rest. */
interface Storage {
  Optional<FileEntry> entry(Location location) throws IOException;

  List<FileEntry> children(Location folder) throws IOException;

  Location canonical(Location location) throws IOException;

  FSDataInputStream open(Location file) throws IOException;

  /** Starts the file anew, creating its folders. */
  OutputStream create(Location file) throws IOException;

  void move(Location from, Location to) throws IOException;

  void delete(Location location) throws IOException;
}
