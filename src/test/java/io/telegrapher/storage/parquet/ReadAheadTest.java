package io.telegrapher.storage.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.storage.Location;
import io.telegrapher.testing.DuckDb;
import io.telegrapher.testing.MemoryStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.parquet.schema.PrimitiveType;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadAheadTest {
  private static final int BATCH_ROWS = 4096;

  /** Every value takes eight bytes, and tells its row and column. */
  @ParameterizedTest
  @CsvSource({
    "small groups, 40960, 10, 4, 0, 4",
    "some columns of a wide file, 204800, 2, 7, 2, 3",
    "chunks of several pieces, 1228800, 1, 2, 0, 2"
  })
  void asksForLittleMoreThanIsReadAndInLargeRequests(
      String shape,
      int groupRows,
      int groups,
      int columns,
      int first,
      int read,
      @TempDir Path folder) {
    Path local = folder.resolve("a.parquet");
    DuckDb.query(
        "copy (select %s from range(%d)) to %s (compression uncompressed, row_group_size %d)"
            .formatted(
                IntStream.range(0, columns)
                    .mapToObj(column -> "10 * range + %1$d as c%1$d".formatted(column))
                    .collect(Collectors.joining(", ")),
                groupRows * groups,
                DuckDb.quoted(local),
                groupRows));
    MemoryStore store = new MemoryStore(MemoryStore.Renames.BY_COPY);
    Location remote = store.root().child("a.parquet");
    remote.write(out -> Files.copy(local, out));

    long rows = 0;
    try (ParquetFile file = new ParquetFile(remote.entry().orElseThrow())) {
      // The footer's request is no part of the average.
      assertThat(store.takeReadSizes()).hasSize(1);
      List<PrimitiveType> wanted = file.columns().subList(first, first + read);
      wanted.forEach(file::expect);
      for (int group = 0; group < file.rowGroups(); group++) {
        requireValues(file, group, wanted, rows);
        rows += file.rows(group);
      }
    }
    remote.delete();

    assertThat(rows).isEqualTo((long) groupRows * groups);
    IntSummaryStatistics requests =
        store.takeReadSizes().stream().mapToInt(size -> size).summaryStatistics();
    assertThat(requests.getSum()).as(shape).isLessThan(rows * read * Long.BYTES * 101 / 100);
    assertThat(requests.getAverage()).as(shape).isGreaterThan(4e6);
  }

  /** Reads the columns side by side, the last first. */
  private static void requireValues(
      ParquetFile file, int group, List<PrimitiveType> columns, long firstRow) {
    Map<PrimitiveType, ColumnCursor> cursors = new HashMap<>();
    for (long done = 0; done < file.rows(group); done += BATCH_ROWS) {
      long[] values = new long[(int) Math.min(BATCH_ROWS, file.rows(group) - done)];
      for (int index = columns.size() - 1; index >= 0; index--) {
        PrimitiveType column = columns.get(index);
        cursors
            .computeIfAbsent(column, c -> file.cursor(group, c))
            .integers(values, 0, values.length);
        long start = 10 * (firstRow + done) + file.columns().indexOf(column);
        long[] expected = LongStream.range(0, values.length).map(row -> start + 10 * row).toArray();
        assertThat(Arrays.mismatch(values, expected)).isNegative();
      }
    }
  }
}
