package io.telegrapher.storage.parquet;

import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.RangeReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/**
 * An open Parquet file, for one thread. Unlike the library's readers, which load a row group whole
 * and hand out a value at a time, it holds one page a column and decodes into the caller's arrays.
 */
public final class ParquetFile implements AutoCloseable {
  private static final byte[] MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);
  private static final int TAIL_BYTES = 8;

  private final FileEntry file;
  private final RangeReader reader;
  private final ParquetMetadata footer;
  private final List<ColumnDescriptor> descriptors;
  private final ReadAhead readAhead;

  public ParquetFile(FileEntry file) {
    this.file = file;
    reader = new RangeReader(file);
    try {
      footer = readFooter();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    descriptors = footer.getFileMetaData().getSchema().getColumns();
    readAhead = new ReadAhead(this::read, footer.getBlocks());
  }

  /** Whether the file is named or starts like a Parquet file, whole or not. */
  public static boolean isParquet(Location file) {
    return file.name().endsWith(".parquet")
        || ByteBuffer.wrap(file.readUpTo(MAGIC.length)).equals(ByteBuffer.wrap(MAGIC));
  }

  public Location location() {
    return file.location();
  }

  /** The columns that hold one value a row; lists and structs are left out. */
  public List<PrimitiveType> columns() {
    return footer.getFileMetaData().getSchema().getFields().stream()
        .filter(field -> field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED))
        .map(Type::asPrimitiveType)
        .toList();
  }

  public Map<String, String> metadata() {
    return footer.getFileMetaData().getKeyValueMetaData();
  }

  public int rowGroups() {
    return footer.getBlocks().size();
  }

  public long rows(int rowGroup) {
    return footer.getBlocks().get(rowGroup).getRowCount();
  }

  /** A column's least and greatest value and its count of nulls, if the writer recorded them. */
  public Optional<Statistics<?>> statistics(int rowGroup, PrimitiveType column) {
    return Optional.<Statistics<?>>ofNullable(chunk(rowGroup, column).getStatistics())
        .filter(Statistics::hasNonNullValue);
  }

  /** Says that the column will be read, so that one request can fetch it with its neighbours. */
  public void expect(PrimitiveType column) {
    if (!location().isLocal()) {
      readAhead.expect(index(column));
    }
  }

  /** A new cursor at the first row of the group. */
  public ColumnCursor cursor(int rowGroup, PrimitiveType column) {
    int index = index(column);
    FileBytes bytes = location().isLocal() ? this::read : readAhead.chunkBytes(rowGroup, index);
    return new ColumnCursor(
        new PageStream(location(), bytes, chunk(rowGroup, column), descriptors.get(index)), column);
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(location() + ": cannot close: " + e.getMessage(), e);
    }
  }

  private void read(long position, byte[] target, int length) {
    try {
      reader.read(position, target, length);
    } catch (EOFException e) {
      throw new DamagedFileException(location(), "it ends too early", e);
    } catch (IOException e) {
      throw new UncheckedIOException(location() + ": cannot read: " + e.getMessage(), e);
    }
  }

  private ColumnChunkMetaData chunk(int rowGroup, PrimitiveType column) {
    return footer.getBlocks().get(rowGroup).getColumns().get(index(column));
  }

  private int index(PrimitiveType column) {
    for (int index = 0; index < descriptors.size(); index++) {
      String[] path = descriptors.get(index).getPath();
      if (path.length == 1 && path[0].equals(column.getName())) {
        return index;
      }
    }
    throw new IllegalArgumentException(location() + " has no column " + column.getName());
  }

  private ParquetMetadata readFooter() {
    byte[] tail = new byte[TAIL_BYTES];
    read(file.bytes() - TAIL_BYTES, tail, TAIL_BYTES);
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (!ByteBuffer.wrap(tail, 4, 4).equals(ByteBuffer.wrap(MAGIC))
        || length < 0
        || length > file.bytes() - TAIL_BYTES) {
      throw new DamagedFileException(location(), "it does not end in a Parquet footer", null);
    }
    byte[] bytes = new byte[length];
    read(file.bytes() - TAIL_BYTES - length, bytes, length);
    try {
      return new ParquetMetadataConverter()
          .fromParquetMetadata(Util.readFileMetaData(new ByteArrayInputStream(bytes)));
    } catch (IOException | RuntimeException e) {
      throw new DamagedFileException(location(), "its footer cannot be decoded", e);
    }
  }
}
