package io.telegrapher.storage;

import io.delta.kernel.defaults.engine.DefaultParquetHandler;
import io.delta.kernel.defaults.engine.fileio.FileIO;
import io.delta.kernel.defaults.internal.parquet.ParquetFileReader.BatchReadSupport;
import io.delta.kernel.engine.FileReadResult;
import io.delta.kernel.expressions.Predicate;
import io.delta.kernel.internal.util.Utils;
import io.delta.kernel.types.StructType;
import io.delta.kernel.utils.CloseableIterator;
import io.delta.kernel.utils.FileStatus;
import io.telegrapher.storage.codec.Decompressors;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.api.InitContext;
import org.apache.parquet.hadoop.api.ReadSupport.ReadContext;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;

/**
 * Reads a Delta log's checkpoints, which are Parquet. The kernel's own reader does the same through
 * Hadoop's settings and codecs, and a cluster may have no Hadoop.
 */
final class DeltaCheckpoints extends DefaultParquetHandler {
  DeltaCheckpoints(FileIO files) {
    super(files);
  }

  /** The filter is a hint, which the kernel allows a reader to ignore. */
  @Override
  public CloseableIterator<FileReadResult> readParquetFiles(
      CloseableIterator<FileStatus> files, StructType columns, Optional<Predicate> filter) {
    return files.flatMap(file -> Utils.toCloseableIterator(rowGroups(file, columns).iterator()));
  }

  private static List<FileReadResult> rowGroups(FileStatus file, StructType columns) {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new Decompressors(file.getPath()))
            .build();
    try (ParquetFileReader reader = ParquetFileReader.open(new Checkpoint(file), options)) {
      MessageType stored = reader.getFileMetaData().getSchema();
      ReadContext wanted =
          new BatchReadSupport(1, columns)
              .init(new InitContext(options.getConfiguration(), Map.of(), stored));
      reader.setRequestedSchema(wanted.getRequestedSchema());
      List<FileReadResult> batches = new ArrayList<>();
      long rowInFile = 0;
      for (PageReadStore group; (group = reader.readNextRowGroup()) != null; ) {
        int rows = Math.toIntExact(group.getRowCount());
        BatchReadSupport batch = new BatchReadSupport(rows, columns);
        RecordReader<Object> records =
            new ColumnIOFactory()
                .getColumnIO(wanted.getRequestedSchema(), stored)
                .getRecordReader(
                    group, batch.prepareForRead((Configuration) null, Map.of(), stored, wanted));
        for (int row = 0; row < rows; row++) {
          records.read();
          batch.finalizeCurrentRow(rowInFile++);
        }
        batches.add(new FileReadResult(batch.getDataAsColumnarBatch(rows), file.getPath()));
      }
      return batches;
    } catch (IOException e) {
      throw new UncheckedIOException(file.getPath() + ": " + e.getMessage(), e);
    }
  }

  private record Checkpoint(FileStatus file) implements InputFile {
    /** The kernel may not know a sidecar file's size. */
    @Override
    public long getLength() throws IOException {
      return new Location(file.getPath())
          .entry()
          .orElseThrow(() -> new FileNotFoundException("it is missing"))
          .bytes();
    }

    @Override
    public SeekableInputStream newStream() {
      FSDataInputStream in = new Location(file.getPath()).open();
      return new DelegatingSeekableInputStream(in) {
        @Override
        public long getPos() throws IOException {
          return in.getPos();
        }

        @Override
        public void seek(long position) throws IOException {
          in.seek(position);
        }
      };
    }

    @Override
    public String toString() {
      return file.getPath();
    }
  }
}
