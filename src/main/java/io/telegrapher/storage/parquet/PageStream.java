package io.telegrapher.storage.parquet;

import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.codec.Compression;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.jspecify.annotations.Nullable;

/** The data pages of one column chunk, in order. A page is valid until the next one is read. */
final class PageStream {
  private static final int USUAL_HEADER_BYTES = 512;
  private static final int LONGEST_HEADER_BYTES = 1 << 20;
  private static final int LARGEST_PAGE_BYTES = 1 << 29;

  private final Location location;
  private final FileBytes file;
  private final CompressionCodecName codec;
  private final ColumnDescriptor column;
  private final long end;
  private long position;
  private byte[] stored = new byte[0];
  private byte[] expanded = new byte[0];
  private @Nullable DictionaryEntries dictionary;

  /**
   * A decoded page.
   *
   * @param presence 1 for each row that has a value and 0 for a null; absent if none is null
   */
  record Page(int rows, @Nullable HybridDecoder presence, PageValues values) {}

  PageStream(
      Location location, FileBytes file, ColumnChunkMetaData chunk, ColumnDescriptor column) {
    this.location = location;
    this.file = file;
    this.column = column;
    codec = chunk.getCodec();
    position = chunk.getStartingPos();
    end = position + chunk.getTotalSize();
    Compression.requireSupported(codec, location.path());
  }

  Page next() throws IOException {
    while (true) {
      PageHeader header = readPage();
      switch (header.getType()) {
        case DATA_PAGE -> {
          return firstVersionPage(header);
        }
        case DATA_PAGE_V2 -> {
          return secondVersionPage(header);
        }
        case DICTIONARY_PAGE -> dictionary = dictionary(header);
        case INDEX_PAGE -> {}
      }
    }
  }

  DamagedFileException damage(Exception cause) {
    return new DamagedFileException(
        location, "a page of column " + column.getPath()[0] + " cannot be decoded", cause);
  }

  private Page firstVersionPage(PageHeader header) throws IOException {
    int rows = header.getData_page_header().getNum_values();
    ByteBuffer body = expand(header, 0, codec);
    int levelBytes = column.getMaxDefinitionLevel() == 0 ? 0 : body.getInt();
    HybridDecoder presence = presence(body, levelBytes, rows);
    body.position(body.position() + levelBytes);
    return new Page(rows, presence, values(header.getData_page_header().getEncoding(), body, rows));
  }

  private Page secondVersionPage(PageHeader header) throws IOException {
    DataPageHeaderV2 page = header.getData_page_header_v2();
    int levelBytes = page.getDefinition_levels_byte_length();
    int levelsStart = page.getRepetition_levels_byte_length();
    int rows = page.getNum_values();
    ByteBuffer body =
        expand(
            header,
            levelsStart + levelBytes,
            page.isIs_compressed() ? codec : CompressionCodecName.UNCOMPRESSED);
    return new Page(
        rows,
        presence(ByteBuffer.wrap(stored).position(levelsStart), levelBytes, rows),
        values(page.getEncoding(), body, rows));
  }

  private static @Nullable HybridDecoder presence(ByteBuffer levels, int bytes, int rows) {
    if (bytes == 0) {
      return null;
    }
    HybridDecoder presence = new HybridDecoder(levels.slice().limit(bytes), 1);
    return presence.startsWithOnes(rows) ? null : presence;
  }

  private PageValues values(org.apache.parquet.format.Encoding written, ByteBuffer body, int rows)
      throws IOException {
    Encoding encoding = Encoding.valueOf(written.name());
    var type = column.getPrimitiveType().getPrimitiveTypeName();
    if (encoding.usesDictionary()) {
      if (dictionary == null) {
        throw new IOException("the dictionary is absent");
      }
      return new DictionaryValues(dictionary, body);
    }
    if (encoding == Encoding.PLAIN && PlainValues.decodes(type)) {
      return new PlainValues(type, body);
    }
    ValuesReader reader = encoding.getValuesReader(column, ValuesType.VALUES);
    reader.initFromPage(rows, ByteBufferInputStream.wrap(body.slice()));
    return new LibraryValues(type, reader);
  }

  private DictionaryEntries dictionary(PageHeader header) throws IOException {
    int size = header.getDictionary_page_header().getNum_values();
    ByteBuffer body = expand(header, 0, codec);
    if (size > Math.max(1, body.remaining())) {
      throw new IOException("the dictionary is shorter than it claims");
    }
    BytesInput kept = BytesInput.from(BytesInput.from(body).toByteArray());
    return new DictionaryEntries(
        column.getPrimitiveType().getPrimitiveTypeName(),
        Encoding.PLAIN.initDictionary(column, new DictionaryPage(kept, size, Encoding.PLAIN)));
  }

  private PageHeader readPage() throws IOException {
    PageHeader header = readHeader(USUAL_HEADER_BYTES);
    int length = header.getCompressed_page_size();
    if (length > end - position || header.getUncompressed_page_size() > LARGEST_PAGE_BYTES) {
      throw new IOException("the page is larger than it can be");
    }
    stored = withRoomFor(stored, length);
    file.read(position, stored, length);
    position += length;
    if (header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(stored, 0, length);
      if ((int) checksum.getValue() != header.getCrc()) {
        throw new IOException("the checksum is wrong");
      }
    }
    return header;
  }

  /** A header does not say how long it is, so a short read is tried first. */
  private PageHeader readHeader(int guessBytes) throws IOException {
    byte[] bytes = new byte[(int) Math.min(guessBytes, end - position)];
    file.read(position, bytes, bytes.length);
    ByteArrayInputStream in = new ByteArrayInputStream(bytes);
    try {
      PageHeader header = Util.readPageHeader(in);
      position += bytes.length - in.available();
      return header;
    } catch (IOException e) {
      if (bytes.length < guessBytes || guessBytes == LONGEST_HEADER_BYTES) {
        throw e;
      }
      return readHeader(LONGEST_HEADER_BYTES);
    }
  }

  private ByteBuffer expand(PageHeader header, int skippedBytes, CompressionCodecName compression)
      throws IOException {
    ByteBuffer body =
        ByteBuffer.wrap(stored, skippedBytes, header.getCompressed_page_size() - skippedBytes);
    int length = header.getUncompressed_page_size() - skippedBytes;
    if (compression != CompressionCodecName.UNCOMPRESSED && length > 0) {
      expanded = withRoomFor(expanded, length);
      body = Compression.expand(compression, body, expanded, length);
    }
    return body.order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] withRoomFor(byte[] buffer, int length) {
    int needed = length + HybridDecoder.READ_AHEAD_BYTES;
    return buffer.length >= needed ? buffer : new byte[needed];
  }
}
