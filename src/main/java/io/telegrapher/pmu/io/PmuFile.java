package io.telegrapher.pmu.io;

import io.telegrapher.error.InputException;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.input.Batches;
import io.telegrapher.storage.input.Heading;
import io.telegrapher.storage.input.InputTable;
import io.telegrapher.storage.input.RowGroup;
import io.telegrapher.storage.input.TimeColumn;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** An open file of PMU frames in any layout, for one thread. Its frames come in standard units. */
public final class PmuFile implements AutoCloseable {
  /** Raise this when the same export comes to give other frames, so that it is read again. */
  public static final String EXPORTS_VERSION = " 2";

  private static final int MOST_NAMES = 16_384;

  private final List<FrameTable> tables = new ArrayList<>();

  private final Location location;

  /** Whatever is wrong with the file, here or as it is read, is a {@link DamagedFileException}. */
  public PmuFile(FileEntry file, PmuSource source) {
    location = file.location();
    List<InputTable> opened = confined(() -> InputTable.openAll(file, source.format()));
    try {
      opened.forEach(table -> tables.add(confined(() -> FrameTable.of(table, source))));
    } catch (RuntimeException e) {
      opened.forEach(InputTable::close);
      throw e;
    }
  }

  /** What to add to a file's identity. A lake of Parquet is not worth reading again for it. */
  public static String readingVersion(FileEntry file) {
    return file.location().name().endsWith(".parquet") ? "" : EXPORTS_VERSION;
  }

  public List<FrameGroup> groups() {
    return tables.stream()
        .flatMap(own -> own.table().groups().stream().<FrameGroup>map(rows -> new Group(own, rows)))
        .toList();
  }

  /** 3, or 1 for positive sequence alone; 0 if the file cannot hold this terminal. */
  public int conductors(String terminal) {
    return tables.stream()
        .flatMap(own -> own.layout().channels(terminal).stream())
        .mapToInt(ChannelSet::conductors)
        .min()
        .orElse(0);
  }

  /** The columns, or the signals where a row holds one, that a terminal's frames are read from. */
  public Map<String, Heading> headings(String terminal) {
    Map<String, Heading> headings = new LinkedHashMap<>();
    for (FrameTable own : tables) {
      List<Heading> all = own.layout().signals().headings();
      own.layout()
          .channels(terminal)
          .ifPresent(
              set ->
                  set.read()
                      .forEach((signal, place) -> headings.putIfAbsent(signal, all.get(place))));
    }
    return headings;
  }

  /** The parts of phasors, such as {@code va_mag}, that the file has for a terminal. */
  public Set<String> phasorParts(String terminal) {
    return headings(terminal).keySet().stream()
        .filter(signal -> Quality.named(signal).isEmpty())
        .collect(Collectors.toSet());
  }

  /** A sentence on a column that looks like a status, where a terminal is read without one. */
  public List<String> unreadStatuses(Collection<String> terminals) {
    return tables.stream().flatMap(own -> own.unreadStatuses(terminals)).toList();
  }

  /** Whether the file has less for a terminal than all of its voltages or all of its currents. */
  public boolean isPartial(String terminal) {
    return tables.stream()
        .flatMap(own -> own.layout().channels(terminal).stream())
        .noneMatch(set -> set.isWhole() || set.isOneQuantity());
  }

  /**
   * Notes the keys of the study that go into these terminals' frames as they are read from here.
   */
  public void useKeys(Collection<String> terminals) {
    tables.forEach(own -> own.useKeys(terminals));
  }

  @Override
  public void close() {
    tables.forEach(own -> own.table().close());
  }

  private <T> T confined(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw DamagedFileException.confinedTo(location, e);
    } catch (UncheckedIOException e) {
      // Other failures may pass, and so must not cost a line its results.
      if (!(e.getCause() instanceof AccessDeniedException)) {
        throw e;
      }
      throw DamagedFileException.confinedTo(
          location,
          new InputException(location.path(), "permission to read it is denied.", "Grant it.", e));
    }
  }

  private FrameCursor confined(FrameCursor cursor) {
    return (rows, destination) -> confined(() -> cursor.read(rows, destination));
  }

  static void requireFewNames(int names, Batches batches, int row) {
    if (names >= MOST_NAMES) {
      throw new InputException(
          batches.place(row),
          "the file names more than " + MOST_NAMES + " terminals or signals.",
          "Check that pmu.columns names the right column, or split the file.");
    }
  }

  private final class Group implements FrameGroup {
    private final RowGroup rows;
    private final TimeColumn time;
    private final Layout layout;
    private final PmuSource source;

    Group(FrameTable table, RowGroup rows) {
      this.rows = rows;
      time = table.time();
      layout = table.layout();
      source = table.source();
    }

    @Override
    public boolean isScattered() {
      return layout.isScattered();
    }

    @Override
    public Optional<TimeRange> span() {
      return keepsTimes() && !(layout instanceof TimedSignals)
          ? confined(() -> rows.span(time))
          : Optional.empty();
    }

    @Override
    public Optional<Outline> outline() {
      long count = rows.rows().orElse(Long.MAX_VALUE);
      return keepsTimes() && count < Integer.MAX_VALUE
          ? layout
              .terminalsOfEveryRow(rows)
              .map(terminals -> new Known(PmuFile.this, rows, time, layout, (int) count, terminals))
          : Optional.empty();
    }

    @Override
    public FrameCursor open() {
      Batches batches = rows.open();
      FrameCursor cursor =
          confined(confined(() -> new BatchCursor(batches, time, layout.decoder(rows, batches))));
      // Where one sheet has a terminal's phases and another has not, all give positive sequence.
      return tables.size() == 1
          ? cursor
          : (count, destination) ->
              cursor.read(
                  count,
                  (terminal, conductors, frames) ->
                      destination.bufferFor(
                          terminal, Math.min(conductors, conductors(terminal)), frames));
    }

    private boolean keepsTimes() {
      return source.framesPerSecond().isEmpty();
    }
  }

  private record Known(
      PmuFile file,
      RowGroup group,
      TimeColumn time,
      Layout layout,
      int rows,
      List<String> terminals)
      implements FrameGroup.Outline {
    @Override
    public long[] readMicros() {
      return file.confined(() -> BatchCursor.readMicros(group.open(), time, rows));
    }

    @Override
    public FrameCursor open(long[] micros) {
      Batches batches = group.open();
      return file.confined(new BatchCursor(batches, micros, layout.decoder(group, batches)));
    }
  }
}
