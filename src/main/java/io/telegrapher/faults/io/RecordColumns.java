package io.telegrapher.faults.io;

import io.telegrapher.comtrade.AnalogChannel;
import io.telegrapher.comtrade.RelayRecord;
import io.telegrapher.comtrade.SampleTimes;
import io.telegrapher.error.InputException;
import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.parquet.ColumnCursor;
import io.telegrapher.storage.parquet.ParquetFile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Rebuilds a record from its Parquet file a column at a time, with no object for each row. */
final class RecordColumns {
  private static final int MOST_ROWS = 1 << 26;

  private final ParquetFile parquet;
  private final int rows;

  /** Fills a stretch of a whole column from one row group. */
  @FunctionalInterface
  private interface Filling {
    void fill(ColumnCursor cursor, int offset, int count);
  }

  RecordColumns(ParquetFile parquet) {
    this.parquet = parquet;
    long count = IntStream.range(0, parquet.rowGroups()).mapToLong(parquet::rows).sum();
    if (count < 1 || count > MOST_ROWS) {
      throw notARecord("it has " + count + " rows");
    }
    rows = (int) count;
  }

  RelayRecord record() {
    double[] numbers = numbers("channel_number");
    int samples = (int) Arrays.stream(numbers).takeWhile(number -> number == numbers[0]).count();
    if (samples == 0) {
      throw notARecord("channel_number is empty");
    }
    double[] seconds = numbers("offset_s");
    IntFunction<String> units = texts("unit");
    int analogRows =
        (int)
            IntStream.range(0, rows)
                .filter(row -> !units.apply(row).equals(RecordTable.STATUS_UNIT))
                .count();
    if (analogRows % samples != 0
        || !IntStream.range(1, samples).allMatch(row -> seconds[row] > seconds[row - 1])
        || !IntStream.range(0, analogRows)
            .allMatch(row -> seconds[row] == seconds[row % samples])) {
      throw notARecord("its rows are not in order of channel and time");
    }
    double[] afterGap = numbers("after_gap");
    return new RelayRecord(
        texts("station").apply(0),
        texts("device").apply(0),
        Micros.toInstant((long) numbers("start")[0]),
        new SampleTimes(
            Arrays.copyOf(seconds, samples),
            IntStream.range(1, samples).filter(row -> afterGap[row] == 1).boxed().toList()),
        channels(analogRows / samples, samples, units),
        List.of());
  }

  private List<AnalogChannel> channels(int count, int samples, IntFunction<String> units) {
    IntFunction<String> names = texts("channel");
    IntFunction<String> phases = texts("phase");
    IntFunction<String> circuits = texts("circuit");
    double[] skews = numbers("skew_s");
    double[] primary = numbers("primary");
    double[] values = numbers("value");
    return IntStream.range(0, count)
        .map(channel -> channel * samples)
        .mapToObj(
            row ->
                new AnalogChannel(
                    names.apply(row),
                    phases.apply(row),
                    circuits.apply(row),
                    units.apply(row),
                    skews[row],
                    primary[row] == 1,
                    Arrays.copyOfRange(values, row, row + samples)))
        .toList();
  }

  private double[] numbers(String name) {
    double[] values = new double[rows];
    read(name, (cursor, offset, count) -> cursor.numbers(values, offset, count));
    return values;
  }

  private IntFunction<String> texts(String name) {
    @Nullable Binary[] values = new Binary[rows];
    read(name, (cursor, offset, count) -> cursor.binaries(values, offset, count));
    return row -> Optional.ofNullable(values[row]).map(Binary::toStringUsingUTF8).orElse("");
  }

  private void read(String name, Filling filling) {
    PrimitiveType column =
        parquet.columns().stream()
            .filter(found -> found.getName().equals(name))
            .findFirst()
            .orElseThrow(() -> notARecord("it has no column \"" + name + "\""));
    int offset = 0;
    for (int group = 0; group < parquet.rowGroups(); group++) {
      filling.fill(parquet.cursor(group, column), offset, (int) parquet.rows(group));
      offset += (int) parquet.rows(group);
    }
  }

  private InputException notARecord(String reason) {
    return new InputException(
        parquet.location().path(),
        "this is not a relay record: " + reason + ".",
        "Make the file from COMTRADE with \"telegrapher import\".");
  }
}
