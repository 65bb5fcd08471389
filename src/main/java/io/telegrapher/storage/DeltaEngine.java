package io.telegrapher.storage;

import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.defaults.engine.fileio.FileIO;
import io.delta.kernel.defaults.engine.fileio.InputFile;
import io.delta.kernel.defaults.engine.fileio.OutputFile;
import io.delta.kernel.defaults.engine.fileio.SeekableInputStream;
import io.delta.kernel.engine.ParquetHandler;
import io.delta.kernel.internal.util.Utils;
import io.delta.kernel.utils.CloseableIterator;
import io.delta.kernel.utils.FileStatus;
import java.io.DataInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.apache.flink.core.fs.FSDataInputStream;

/** Has Delta Kernel read through {@link Location}, so that it needs no file systems of its own. */
final class DeltaEngine extends DefaultEngine {
  private static final FileIO FILES = new ReadOnlyFiles();

  DeltaEngine() {
    super(FILES);
  }

  @Override
  public ParquetHandler getParquetHandler() {
    return new DeltaCheckpoints(FILES);
  }

  private static final class ReadOnlyFiles implements FileIO {
    @Override
    public CloseableIterator<FileStatus> listFrom(String path) {
      Location first = new Location(path);
      return Utils.toCloseableIterator(
          first.parent().children().stream()
              .filter(entry -> entry.location().name().compareTo(first.name()) >= 0)
              .map(ReadOnlyFiles::statusOf)
              .iterator());
    }

    @Override
    public FileStatus getFileStatus(String path) throws FileNotFoundException {
      return statusOf(
          new Location(path).entry().orElseThrow(() -> new FileNotFoundException(path)));
    }

    @Override
    public String resolvePath(String path) {
      return path;
    }

    @Override
    public InputFile newInputFile(String path, long bytes) {
      return new LogFile(path, bytes);
    }

    @Override
    public Optional<String> getConf(String key) {
      return Optional.empty();
    }

    @Override
    public OutputFile newOutputFile(String path) {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean mkdirs(String path) {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean delete(String path) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void copyFileAtomically(String from, String to, boolean overwrite) {
      throw new UnsupportedOperationException();
    }

    private static FileStatus statusOf(FileEntry entry) {
      return FileStatus.of(entry.location().path(), entry.bytes(), entry.modifiedMillis());
    }
  }

  private record LogFile(String path, long length) implements InputFile {
    @Override
    public SeekableInputStream newStream() throws IOException {
      try {
        return new LogStream(new Location(path).open());
      } catch (UncheckedIOException e) {
        // The kernel tells an absent _last_checkpoint by the type of the failure.
        throw e.getCause();
      }
    }
  }

  private static final class LogStream extends SeekableInputStream {
    private final FSDataInputStream in;

    LogStream(FSDataInputStream in) {
      this.in = in;
    }

    @Override
    public long getPos() throws IOException {
      return in.getPos();
    }

    @Override
    public void seek(long position) throws IOException {
      in.seek(position);
    }

    @Override
    public int read() throws IOException {
      return in.read();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      return in.read(target, offset, length);
    }

    @Override
    public void readFully(byte[] target, int offset, int length) throws IOException {
      new DataInputStream(in).readFully(target, offset, length);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
