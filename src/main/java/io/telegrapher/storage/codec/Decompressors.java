package io.telegrapher.storage.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Lends {@link Compression} to the Parquet library's own reader. */
public record Decompressors(String path) implements CompressionCodecFactory {
  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    Compression.requireSupported(codec, path);
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int length) throws IOException {
        if (codec == CompressionCodecName.UNCOMPRESSED) {
          return page;
        }
        ByteBuffer stored = ByteBuffer.wrap(page.toInputStream().readAllBytes());
        return BytesInput.from(Compression.expand(codec, stored, new byte[length], length));
      }

      @Override
      public void decompress(ByteBuffer page, int storedLength, ByteBuffer target, int length) {
        throw new UnsupportedOperationException("pages are read on the heap");
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("these only expand");
  }

  @Override
  public void release() {}
}
