package io.telegrapher.storage.input;

import io.telegrapher.error.InputException;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.parquet.FormatVersion;
import io.telegrapher.storage.parquet.ParquetFile;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/** A Parquet file. All that is asked of a group before it is opened comes from the footer. */
final class ParquetTable implements InputTable {
  private final ParquetFile file;
  private final InputFormat format;
  private final List<PrimitiveType> types;
  private final Columns columns;

  ParquetTable(FileEntry entry, InputFormat format) {
    this.format = format;
    file = new ParquetFile(entry);
    types = file.columns();
    columns =
        new Columns(
            location().path(),
            types.stream().map(type -> Heading.of(type.getName())).toList(),
            format);
    try {
      FormatVersion.requireReadable(file);
      if (types.size() > Columns.MOST) {
        throw columns.error(
            "the file has more than " + Columns.MOST + " columns.", "Export fewer.");
      }
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public Location location() {
    return file.location();
  }

  @Override
  public boolean holdsTimes(int column) {
    return column(column).isTimestamp() || column(column).isInt96();
  }

  @Override
  public InputFormat format() {
    return format;
  }

  @Override
  public String storage() {
    return "Parquet, " + file.rowGroups() + (file.rowGroups() == 1 ? " row group" : " row groups");
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public List<List<String>> preamble() {
    return List.of();
  }

  @Override
  public List<RowGroup> groups() {
    return IntStream.range(0, file.rowGroups()).<RowGroup>mapToObj(Group::new).toList();
  }

  /** Beside a whole time stamp, a column of dates is only there for partitioning. */
  @Override
  public TimeColumn timeColumn(String... names) {
    TimeColumn time = InputTable.super.timeColumn(names);
    int last = time.parts().get(time.parts().size() - 1);
    boolean isWhole =
        time.parts().size() == 2 && (column(last).isTimestamp() || column(last).isInt96());
    return isWhole ? new TimeColumn(this, List.of(last), format.zone()) : time;
  }

  @Override
  public void close() {
    file.close();
  }

  ParquetFile file() {
    return file;
  }

  ParquetColumn column(int column) {
    return new ParquetColumn(types.get(column));
  }

  private final class Group implements RowGroup {
    private final int index;

    Group(int index) {
      this.index = index;
    }

    @Override
    public Batches open() {
      return new ParquetBatches(ParquetTable.this, index);
    }

    @Override
    public OptionalLong rows() {
      return OptionalLong.of(file.rows(index));
    }

    @Override
    public Optional<TimeRange> span(TimeColumn time) {
      ParquetColumn column = column(time.parts().get(0));
      if (time.parts().size() > 1
          || column.type().getPrimitiveTypeName() != PrimitiveTypeName.INT64) {
        return Optional.empty();
      }
      return complete(column)
          .flatMap(
              known ->
                  span(time, column, (Long) known.genericGetMin(), (Long) known.genericGetMax()));
    }

    @Override
    public Optional<String> commonText(int column) {
      return complete(column(column))
          .filter(known -> known.genericGetMin().equals(known.genericGetMax()))
          .flatMap(known -> column(column).textOfStatistic(known.genericGetMin()));
    }

    private Optional<TimeRange> span(
        TimeColumn time, ParquetColumn column, long least, long greatest) {
      if (column.isTimestamp()) {
        return range(column.timestampMicros(least), column.timestampMicros(greatest))
            .map(range -> column.isLocalTimestamp() ? time.newClock().utcRange(range) : range);
      }
      return column.isWholeNumber()
          ? time.count()
              .filter(count -> !count.isLocal())
              .flatMap(
                  count -> range(count.micros((double) least), count.micros((double) greatest)))
          : Optional.empty();
    }

    private Optional<TimeRange> range(long first, long last) {
      return first == Batches.NO_TIME || last < first
          ? Optional.empty()
          : Optional.of(new TimeRange(first, last + 1));
    }

    /** The statistics, if they speak for every row because none is null. */
    private Optional<Statistics<?>> complete(ParquetColumn column) {
      return file.statistics(index, column.type())
          .filter(
              known -> known.getNumNulls() == 0 || column.type().isRepetition(Repetition.REQUIRED));
    }
  }
}
