package io.telegrapher.testing;

import io.telegrapher.testing.MemoryStore.Node;
import io.telegrapher.testing.MemoryStore.Renames;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.flink.core.fs.BlockLocation;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.FileSystemFactory;
import org.apache.flink.core.fs.Path;

/**
 * Serves the {@link MemoryStore}s to Flink, with the habits of Hadoop's file systems: answers name
 * the server, and a rename onto a file is refused. Deleting goes file by file.
 */
public final class MemoryFileSystem extends FileSystem {
  private final String server;

  private MemoryFileSystem(Renames renames) {
    server = renames.scheme + "://server";
  }

  /** Files grow as they are written, and a rename is one step. */
  public static final class Atomic implements FileSystemFactory {
    @Override
    public String getScheme() {
      return Renames.ATOMIC.scheme;
    }

    @Override
    public FileSystem create(URI uri) {
      return new MemoryFileSystem(Renames.ATOMIC);
    }
  }

  /** Files appear whole, and a rename copies each file and then deletes each. */
  public static final class Copying implements FileSystemFactory {
    @Override
    public String getScheme() {
      return Renames.BY_COPY.scheme;
    }

    @Override
    public FileSystem create(URI uri) {
      return new MemoryFileSystem(Renames.BY_COPY);
    }
  }

  @Override
  public FileStatus getFileStatus(Path path) throws FileNotFoundException {
    return status(path.getPath()).orElseThrow(() -> new FileNotFoundException(path.toString()));
  }

  @Override
  public FileStatus[] listStatus(Path path) throws FileNotFoundException {
    Status own = (Status) getFileStatus(path);
    if (!own.isDir()) {
      return new FileStatus[] {own};
    }
    int start = path.getPath().length() + 1;
    return tree(path).stream()
        .filter(key -> key.length() > start && key.indexOf('/', start) < 0)
        .flatMap(key -> status(key).stream())
        .toArray(FileStatus[]::new);
  }

  @Override
  public FSDataInputStream open(Path path) throws FileNotFoundException {
    return new Reading(store(path), ((Status) getFileStatus(path)).node().bytes);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws FileNotFoundException {
    return open(path);
  }

  @Override
  public FSDataOutputStream create(Path path, WriteMode mode) throws IOException {
    if (mode == WriteMode.NO_OVERWRITE && exists(path)) {
      throw new IOException(path + " exists");
    }
    MemoryStore store = store(path);
    if (store.renames == Renames.ATOMIC) {
      put(store, path.getPath(), new byte[0], false);
    }
    return new Writing(store, path.getPath());
  }

  @Override
  public boolean mkdirs(Path path) throws IOException {
    if (!exists(path)) {
      put(store(path), path.getPath(), new byte[0], true);
    }
    return true;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    MemoryStore store = store(path);
    List<String> keys = tree(path);
    if (!recursive && keys.stream().anyMatch(key -> !key.equals(path.getPath()))) {
      throw new IOException(path + " is not empty");
    }
    for (String key : keys) {
      store.change(() -> store.nodes.remove(key));
    }
    return !keys.isEmpty();
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (!exists(from) || exists(to) || !exists(to.getParent())) {
      return false;
    }
    MemoryStore store = store(from);
    List<String> keys = tree(from);
    int start = from.getPath().length();
    if (store.renames == Renames.ATOMIC) {
      store.change(
          () ->
              keys.forEach(
                  key ->
                      store.nodes.put(
                          to.getPath() + key.substring(start), store.nodes.remove(key))));
      return true;
    }
    for (String key : keys) {
      Node node = status(key).orElseThrow().node();
      put(store, to.getPath() + key.substring(start), node.bytes, node.isFolder);
    }
    return delete(from, true);
  }

  @Override
  public URI getUri() {
    return URI.create(server);
  }

  @Override
  public Path getWorkingDirectory() {
    return new Path(server + "/");
  }

  @Override
  public Path getHomeDirectory() {
    return getWorkingDirectory();
  }

  @Override
  public BlockLocation[] getFileBlockLocations(FileStatus file, long start, long length) {
    return new BlockLocation[0];
  }

  @Override
  public boolean isDistributedFS() {
    return true;
  }

  private static MemoryStore store(Path path) {
    return MemoryStore.holding(path.getPath());
  }

  /** Creates the folders above it too. */
  private static void put(MemoryStore store, String key, byte[] bytes, boolean isFolder)
      throws IOException {
    store.change(
        () -> {
          store.nodes.put(key, store.newNode(bytes, isFolder));
          for (int end = key.indexOf('/', 1); end > 0; end = key.indexOf('/', end + 1)) {
            store.nodes.putIfAbsent(key.substring(0, end), store.newNode(new byte[0], true));
          }
        });
  }

  /** The keys at and below a path, with each folder after all that it holds. */
  private static List<String> tree(Path path) {
    MemoryStore store = store(path);
    synchronized (store) {
      List<String> keys = new ArrayList<>(store.below(path.getPath()).descendingKeySet());
      if (store.nodes.containsKey(path.getPath())) {
        keys.add(path.getPath());
      }
      return keys;
    }
  }

  private Optional<Status> status(String key) {
    MemoryStore store = MemoryStore.holding(key);
    synchronized (store) {
      return Optional.ofNullable(store.nodes.get(key))
          .map(node -> new Status(new Path(server + key), node));
    }
  }

  private record Status(Path path, Node node) implements FileStatus {
    @Override
    public long getLen() {
      return node.bytes.length;
    }

    @Override
    public long getBlockSize() {
      return getLen();
    }

    @Override
    public short getReplication() {
      return 1;
    }

    @Override
    public long getModificationTime() {
      return node.modifiedMillis;
    }

    @Override
    public long getAccessTime() {
      return 0;
    }

    @Override
    public boolean isDir() {
      return node.isFolder;
    }

    @Override
    public Path getPath() {
      return path;
    }
  }

  private static final class Reading extends FSDataInputStream {
    private final MemoryStore store;
    private final byte[] bytes;
    private int position;

    Reading(MemoryStore store, byte[] bytes) {
      this.store = store;
      this.bytes = bytes;
    }

    @Override
    public void seek(long target) {
      position = Math.toIntExact(target);
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public int read() {
      return position < bytes.length ? Byte.toUnsignedInt(bytes[position++]) : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
      int count = Math.min(length, bytes.length - position);
      if (count <= 0) {
        return length == 0 ? 0 : -1;
      }
      synchronized (store) {
        store.readSizes.add(count);
      }
      System.arraycopy(bytes, position, target, offset, count);
      position += count;
      return count;
    }
  }

  private static final class Writing extends FSDataOutputStream {
    private final MemoryStore store;
    private final String key;
    private final ByteArrayOutputStream content = new ByteArrayOutputStream();

    Writing(MemoryStore store, String key) {
      this.store = store;
      this.key = key;
    }

    @Override
    public void write(int oneByte) {
      content.write(oneByte);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      content.write(bytes, offset, length);
    }

    @Override
    public long getPos() {
      return content.size();
    }

    @Override
    public void flush() {}

    @Override
    public void sync() {}

    @Override
    public void close() throws IOException {
      put(store, key, content.toByteArray(), false);
    }
  }
}
