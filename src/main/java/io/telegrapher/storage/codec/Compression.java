package io.telegrapher.storage.codec;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.telegrapher.error.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/** Expands pages straight into a reused array, without Hadoop's codec streams and their copies. */
public final class Compression {
  private static final Set<CompressionCodecName> SUPPORTED =
      Set.of(
          CompressionCodecName.UNCOMPRESSED,
          CompressionCodecName.SNAPPY,
          CompressionCodecName.GZIP,
          CompressionCodecName.ZSTD,
          CompressionCodecName.LZ4_RAW);

  private Compression() {}

  public static void requireSupported(CompressionCodecName codec, String path) {
    if (!SUPPORTED.contains(codec)) {
      throw new InputException(
          path,
          "the file is compressed with " + codec + ", which cannot be read.",
          "Write it again with snappy, gzip or zstd.");
    }
  }

  public static ByteBuffer expand(
      CompressionCodecName codec, ByteBuffer page, byte[] target, int length) throws IOException {
    byte[] source = page.array();
    int start = page.arrayOffset() + page.position();
    int stored = page.remaining();
    long produced =
        switch (codec) {
          case SNAPPY ->
              // The native code trusts the page's own length, so that is checked first.
              Snappy.uncompressedLength(source, start, stored) == length
                  ? Snappy.uncompress(source, start, stored, target, 0)
                  : -1;
          case ZSTD -> Zstd.decompressByteArray(target, 0, length, source, start, stored);
          case LZ4_RAW ->
              new Lz4Decompressor().decompress(source, start, stored, target, 0, length);
          case GZIP -> gunzip(new ByteArrayInputStream(source, start, stored), target, length);
          default -> throw new IllegalArgumentException(codec.name());
        };
    if (produced != length) {
      throw new IOException("the page does not expand to the size it declares");
    }
    return ByteBuffer.wrap(target, 0, length);
  }

  private static int gunzip(InputStream page, byte[] target, int length) throws IOException {
    try (InputStream in = new GZIPInputStream(page, 1 << 16)) {
      int produced = in.readNBytes(target, 0, length);
      return in.read() < 0 ? produced : -1;
    }
  }
}
