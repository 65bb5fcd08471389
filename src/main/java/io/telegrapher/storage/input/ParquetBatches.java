package io.telegrapher.storage.input;

import io.telegrapher.storage.parquet.ColumnCursor;
import java.util.IdentityHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.jspecify.annotations.Nullable;

/** A Parquet row group, whose numbers and time stamps are decoded straight into callers' arrays. */
final class ParquetBatches extends Batches {
  private static final int MOST_REMEMBERED_TEXTS = 1 << 16;

  private final ParquetTable parquet;
  private final int group;

  private long firstRow;
  private int size;

  /** One of the ways in which a cursor gives its next values. */
  @FunctionalInterface
  private interface Decoding<A> {
    void decode(ColumnCursor cursor, A target, int offset, int count);
  }

  ParquetBatches(ParquetTable table, int group) {
    super(table, new NumberText(table.format().decimalMark(), table.format()));
    this.parquet = table;
    this.group = group;
  }

  @Override
  public int next(int mostRows) {
    firstRow += size;
    size = (int) Math.min(mostRows, parquet.file().rows(group) - firstRow);
    return size;
  }

  @Override
  public String place(int row) {
    long before = IntStream.range(0, group).mapToLong(parquet.file()::rows).sum();
    return table.location() + ", row " + (before + firstRow + row + 1);
  }

  @Override
  public ColumnReader<double[]> numbers(int column) {
    return parquet.column(column).isNumber()
        ? new Stored<>(column, ColumnCursor::numbers, double[]::new)
        : super.numbers(column);
  }

  @Override
  boolean isNumeric(int column) {
    return parquet.column(column).isNumber();
  }

  @Override
  public ColumnReader<long[]> times(TimeColumn time) {
    if (time.parts().size() > 1) {
      return super.times(time);
    }
    int index = time.parts().get(0);
    ParquetColumn column = parquet.column(index);
    if (column.isTimestamp() || column.isInt96()) {
      if (column.isLocalTimestamp()) {
        time.noteApplied("zone");
      }
      return column.isLocalTimestamp() && !time.isUtc() ? localStamps(time, index) : stamps(index);
    }
    if (column.isNumber()) {
      TimeParser parser = new TimeParser(time, numberText);
      return converted(
          index,
          numbers(index),
          double[]::new,
          (stored, row, target, at) -> target[at] = parser.counted(stored[row]));
    }
    return super.times(time);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  ColumnReader<String[]> cells(int index) {
    ParquetColumn column = parquet.column(index);
    if (column.isNumber() && !column.isWholeNumber()) {
      return converted(
          index,
          numbers(index),
          double[]::new,
          (stored, row, target, at) -> target[at] = ParquetColumn.text(stored[row]));
    }
    if (column.isInteger()) {
      return converted(
          index,
          integers(index),
          long[]::new,
          (stored, row, target, at) -> target[at] = column.text(stored[row]));
    }
    IdentityHashMap<Binary, String> texts = new IdentityHashMap<>();
    return converted(
        index,
        binaries(index),
        Binary[]::new,
        (stored, row, target, at) -> {
          if (texts.size() > MOST_REMEMBERED_TEXTS) {
            texts.clear();
          }
          String text = texts.get(stored[row]);
          target[at] = text != null ? text : texts.computeIfAbsent(stored[row], column::text);
        });
  }

  private ColumnReader<long[]> stamps(int column) {
    if (parquet.column(column).isInt96()) {
      return converted(
          column,
          binaries(column),
          Binary[]::new,
          (stored, row, target, at) -> target[at] = ParquetColumn.int96Micros(stored[row]));
    }
    ColumnReader<long[]> stored = integers(column);
    LogicalTypeAnnotation.TimeUnit unit = parquet.column(column).unit();
    return (target, offset) -> {
      stored.read(target, offset);
      for (int at = offset; at < offset + size; at++) {
        target[at] = ParquetColumn.micros(target[at], unit);
      }
    };
  }

  private ColumnReader<long[]> localStamps(TimeColumn time, int column) {
    WallClock clock = time.newClock();
    return converted(
        column,
        stamps(column),
        long[]::new,
        (shown, row, target, at) -> {
          if (shown[row] != NO_TIME && group > 0 && clock.needsEarlierRow(shown[row])) {
            clock.follow(new ParquetBatches(parquet, group - 1).lastMicros(time));
          }
          target[at] = shown[row] == NO_TIME ? NO_TIME : clock.utcMicros(shown[row]);
        });
  }

  private long lastMicros(TimeColumn time) {
    ColumnReader<long[]> times = times(time);
    long[] micros = new long[USUAL_ROWS];
    long last = NO_TIME;
    while (next(USUAL_ROWS) > 0) {
      times.read(micros, 0);
      last = micros[size - 1];
    }
    return last;
  }

  private ColumnReader<long[]> integers(int column) {
    return new Stored<>(column, ColumnCursor::integers, long[]::new);
  }

  private ColumnReader<Binary[]> binaries(int column) {
    return new Stored<>(column, ColumnCursor::binaries, Binary[]::new);
  }

  /** A column as it is stored. It opens its cursor late, and catches up with skipped batches. */
  private final class Stored<A> implements ColumnReader<A> {
    private final int column;
    private final Decoding<A> decoding;
    private final IntFunction<A> newArray;
    private @Nullable ColumnCursor cursor;
    private long nextRow;

    Stored(int column, Decoding<A> decoding, IntFunction<A> newArray) {
      this.column = column;
      this.decoding = decoding;
      this.newArray = newArray;
      parquet.file().expect(parquet.column(column).type());
    }

    @Override
    public void read(A target, int offset) {
      if (cursor == null) {
        cursor = parquet.file().cursor(group, parquet.column(column).type());
      }
      while (nextRow < firstRow) {
        int skipped = (int) Math.min(USUAL_ROWS, firstRow - nextRow);
        decoding.decode(cursor, newArray.apply(skipped), 0, skipped);
        nextRow += skipped;
      }
      decoding.decode(cursor, target, offset, size);
      nextRow += size;
    }
  }
}
