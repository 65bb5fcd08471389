package io.telegrapher.storage;

import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.iceberg.io.FileIO;
import org.apache.iceberg.io.InputFile;
import org.apache.iceberg.io.OutputFile;
import org.apache.iceberg.io.SeekableInputStream;

/**
 * Has Iceberg read through {@link Location}. Its metadata hold absolute paths as the writer saw
 * them, but the table may since have been copied, or be mounted elsewhere.
 *
 * @param writtenRoot the table's root in its metadata
 * @param root where it has been found
 */
record IcebergFiles(String writtenRoot, Location root) implements FileIO {
  private static final Pattern SCHEME = Pattern.compile("^[A-Za-z][A-Za-z0-9+.-]+:/+|^/");

  static InputFile input(Location file) {
    return new MetadataFile(file);
  }

  /** Writers spell one place as s3 or s3a, and with one slash or three. */
  Location locate(String written) {
    String prefix = SCHEME.matcher(writtenRoot).replaceFirst("").replaceFirst("/*$", "/");
    String path = SCHEME.matcher(written).replaceFirst("");
    return path.startsWith(prefix)
        ? root.child(path.substring(prefix.length()))
        : Location.of(written);
  }

  @Override
  public InputFile newInputFile(String path) {
    return input(locate(path));
  }

  @Override
  public OutputFile newOutputFile(String path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void deleteFile(String path) {
    throw new UnsupportedOperationException();
  }

  private record MetadataFile(Location file) implements InputFile {
    @Override
    public long getLength() {
      return file.entry()
          .orElseThrow(() -> new IllegalStateException(file + " is missing."))
          .bytes();
    }

    @Override
    public SeekableInputStream newStream() {
      return new MetadataStream(file.open());
    }

    @Override
    public String location() {
      return file.path();
    }

    @Override
    public boolean exists() {
      return file.exists();
    }
  }

  private static final class MetadataStream extends SeekableInputStream {
    private final FSDataInputStream in;

    MetadataStream(FSDataInputStream in) {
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
    public void close() throws IOException {
      in.close();
    }
  }
}
