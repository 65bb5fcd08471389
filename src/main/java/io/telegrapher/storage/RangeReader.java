package io.telegrapher.storage;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import org.apache.flink.core.fs.FSDataInputStream;

/**
 * Reads ranges of one file, from a remote store in one request each. The file's end is fetched
 * first and kept, since a footer is there; going back from it makes S3A ask for exact ranges, where
 * it would otherwise ask for all the rest of the file each time.
 */
public final class RangeReader implements Closeable {
  /** Flink's streams over Hadoop read through a forward seek of up to this, in small steps. */
  private static final int LONGEST_SKIP_BYTES = 1 << 20;

  /** Enough for the footer of some thirty row groups in the standard layout. */
  private static final int TAIL_BYTES = 1 << 16;

  private final FileEntry file;
  private final FSDataInputStream stream;
  private byte[] tail = new byte[0];

  public RangeReader(FileEntry file) {
    this.file = file;
    stream = file.location().open();
  }

  /** Fills the start of the target, or throws {@link EOFException}. */
  public void read(long position, byte[] target, int length) throws IOException {
    if (position < 0 || position + length > file.bytes()) {
      throw new EOFException();
    }
    if (!file.location().isLocal() && tail.length == 0) {
      boolean isSmall = file.bytes() <= LONGEST_SKIP_BYTES + TAIL_BYTES;
      byte[] end = new byte[isSmall ? (int) file.bytes() : TAIL_BYTES];
      fetch(file.bytes() - end.length, end, end.length);
      tail = end;
    }
    long tailStart = file.bytes() - tail.length;
    if (position >= tailStart) {
      System.arraycopy(tail, (int) (position - tailStart), target, 0, length);
    } else {
      fetch(position, target, length);
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private void fetch(long position, byte[] target, int length) throws IOException {
    if (file.location().isOnObjectStore() && position > stream.getPos()) {
      // Seeks cost nothing until the next read; these make the last one go backward.
      stream.seek(0);
      stream.seek(file.bytes() - 1);
    }
    stream.seek(position);
    if (stream.readNBytes(target, 0, length) < length) {
      throw new EOFException();
    }
  }
}
