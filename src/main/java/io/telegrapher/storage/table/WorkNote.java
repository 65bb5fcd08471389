package io.telegrapher.storage.table;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.Serialized;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * A value that one step leaves for later steps, and for later runs of the same build. Files keep
 * years of these out of Flink's state, and a step that is done again replaces its own.
 */
public record WorkNote(Location file) implements Serializable {

  public void write(Serializable value) {
    byte[] bytes = Serialized.bytesOf(value);
    file.write(
        out -> {
          out.write(ByteBuffer.allocate(Long.BYTES).putLong(checksum(bytes)).array());
          out.write(bytes);
        });
  }

  public <T> T read(Class<T> type) {
    ByteBuffer stored = ByteBuffer.wrap(file.readUpTo(Integer.MAX_VALUE));
    if (stored.remaining() > Long.BYTES) {
      byte[] bytes = Arrays.copyOfRange(stored.array(), Long.BYTES, stored.limit());
      if (stored.getLong() == checksum(bytes)) {
        return Serialized.read(bytes, type);
      }
    }
    throw new InputException(
        file.path(),
        "this file, which holds an earlier run's work, is damaged.",
        "Delete it, and the work will be done again.");
  }

  private static long checksum(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return checksum.getValue();
  }
}
