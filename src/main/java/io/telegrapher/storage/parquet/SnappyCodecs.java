package io.telegrapher.storage.parquet;

import io.telegrapher.storage.codec.Compression;
import java.io.IOException;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/** Compresses pages directly; the default factory parses Hadoop's settings anew for every file. */
final class SnappyCodecs implements CompressionCodecFactory, BytesInputCompressor {
  static final CompressionCodecName NAME = CompressionCodecName.SNAPPY;

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return this;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("pages are expanded by " + Compression.class);
  }

  @Override
  public BytesInput compress(BytesInput page) throws IOException {
    return BytesInput.from(Snappy.compress(page.toInputStream().readAllBytes()));
  }

  @Override
  public CompressionCodecName getCodecName() {
    return NAME;
  }

  @Override
  public void release() {}
}
