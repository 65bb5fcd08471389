package io.telegrapher.pmu.io;

import io.telegrapher.storage.input.Batches;
import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.Heading;
import io.telegrapher.storage.input.InputTable;
import io.telegrapher.storage.input.RowGroup;
import io.telegrapher.storage.input.TimeColumn;
import io.telegrapher.storage.input.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Each signal, or each group of them, has a column of times of its own, as from PI DataLink. */
record TimedSignals(FixedTerminals terminals, Map<Integer, TimeColumn> times) implements Layout {
  /** Perhaps numbered, as pandas and Excel tell repeated names apart. */
  private static final String WORD = "(time|time ?stamps?|date ?time)([._ ]?\\d+)?";

  private static final Pattern BARE = Pattern.compile("(?i)(" + WORD + "[ _]?)?(utc)?|ts");
  private static final Pattern OWNED = Pattern.compile("(?i).*[ _:.-]" + WORD);

  /** A serial date or a count since 1970; a PMU's time quality or unlocked time is far smaller. */
  private static final Pattern LARGE = Pattern.compile("\\d{5,}([.,]\\d+)?");

  /**
   * The columns of times, if there are several alike. Beside one that is simply called the time,
   * others are times of arrival and the like.
   */
  static List<Integer> timeColumns(InputTable table) {
    List<Integer> bare = new ArrayList<>();
    List<Integer> all = new ArrayList<>();
    List<Heading> headings = table.columns().headings();
    for (int column = 0; column < headings.size(); column++) {
      String text = Heading.withoutNote(headings.get(column).text()).strip();
      boolean isBare =
          BARE.matcher(text).matches() && (!text.isEmpty() || table.holdsTimes(column));
      if (isBare) {
        bare.add(column);
      }
      boolean isOwned = OWNED.matcher(text).matches();
      if (isBare
          || (table.holdsTimes(column)
              ? isOwned || precedesUnnamed(headings, column)
              : isOwned && startsLarge(table, column))) {
        all.add(column);
      }
    }
    return all.size() < 2 || bare.size() == 1 ? List.of() : all;
  }

  /** Those columns, or else the ones that make up the table's one time. */
  static List<Integer> allTimeColumns(InputTable table, PmuSource source) {
    List<Integer> several = timeColumns(table);
    return several.isEmpty() ? source.timeOf(table).parts() : several;
  }

  /** The headings without those of times. A tag's name over its times is its unnamed values'. */
  static Columns signals(InputTable table, List<Integer> timeColumns) {
    List<Heading> headings = new ArrayList<>(table.columns().headings());
    for (int column : timeColumns) {
      Heading own = headings.set(column, Heading.of());
      if (precedesUnnamed(headings, column)) {
        headings.set(column + 1, own);
      }
    }
    return timeColumns.isEmpty() ? table.columns() : table.columns().renamed(headings);
  }

  /** Empty unless the columns of times stand among the signals. */
  static Optional<TimedSignals> of(
      InputTable table, FixedTerminals terminals, List<Integer> timeColumns) {
    NavigableSet<Integer> stamps = new TreeSet<>(timeColumns);
    NavigableSet<Integer> signals = new TreeSet<>();
    terminals.sets().values().forEach(set -> signals.addAll(set.read().values()));
    if (signals.isEmpty()
        || stamps.isEmpty()
        || stamps.last() < signals.first()
        || stamps.first() > signals.last()) {
      return Optional.empty();
    }
    boolean areOnTheLeft = stamps.first() < signals.first();
    Map<Integer, TimeColumn> byStamp = new HashMap<>();
    Map<Integer, TimeColumn> times = new TreeMap<>();
    for (int signal : signals) {
      Integer stamp = areOnTheLeft ? stamps.lower(signal) : stamps.higher(signal);
      times.put(
          signal,
          byStamp.computeIfAbsent(
              stamp == null ? stamps.last() : stamp, column -> withDate(table, column)));
    }
    return Optional.of(new TimedSignals(terminals, times));
  }

  @Override
  public Optional<List<String>> terminalsOfEveryRow(RowGroup group) {
    return Optional.empty();
  }

  @Override
  public Optional<ChannelSet> channels(String terminal) {
    return terminals.channels(terminal);
  }

  @Override
  public Columns signals() {
    return terminals.signals();
  }

  @Override
  public boolean isScattered() {
    return true;
  }

  @Override
  public Set<Integer> readPlaces() {
    return terminals.readPlaces();
  }

  @Override
  public BatchCursor.Decoder decoder(RowGroup group, Batches batches) {
    FrameAssembly assembly = new FrameAssembly(terminals.sets(), signals(), terminals.source());
    Map<TimeColumn, Batches.ColumnReader<long[]>> clocks = new HashMap<>();
    Map<Integer, Batches.ColumnReader<double[]>> readers = new HashMap<>();
    times.forEach(
        (place, time) -> {
          Unit unit = assembly.unitAt(place);
          clocks.computeIfAbsent(time, any -> BatchCursor.frameTimes(batches, time));
          readers.put(place, batches.measuresAndCodes(place, row -> unit, row -> true));
        });
    return assembly.decoder(
        (first, rows) -> {
          Map<TimeColumn, long[]> stamps = new HashMap<>();
          clocks.forEach(
              (time, reader) ->
                  reader.read(stamps.computeIfAbsent(time, any -> new long[rows]), 0));
          double[] values = new double[rows];
          times.forEach(
              (place, time) -> {
                long[] micros = Objects.requireNonNull(stamps.get(time));
                Objects.requireNonNull(readers.get(place)).read(values, 0);
                for (int row = 0; row < rows; row++) {
                  // A tag with fewer values than the others ends in empty cells.
                  if (micros[row] != FrameCursor.NO_TIME || !Double.isNaN(values[row])) {
                    assembly.add(place, micros[row], values[row], 0);
                  }
                }
              });
        });
  }

  private static boolean precedesUnnamed(List<Heading> headings, int column) {
    return column + 1 < headings.size()
        && headings.get(column + 1).text().matches("(?i)(value([._ ]?\\d+)?)?");
  }

  private static TimeColumn withDate(InputTable table, int column) {
    boolean followsDate =
        column > 0
            && table
                .columns()
                .headings()
                .get(column - 1)
                .text()
                .matches("(?i)(.*[ _:.-])?date([._ ]?\\d+)?");
    return new TimeColumn(
        table, followsDate ? List.of(column - 1, column) : List.of(column), table.format().zone());
  }

  private static boolean startsLarge(InputTable table, int column) {
    return table.groups().stream()
        .limit(1)
        .map(RowGroup::open)
        .anyMatch(
            batches -> {
              String[] first = {""};
              if (batches.next(1) > 0) {
                batches.texts(column).read(first, 0);
              }
              return LARGE.matcher(first[0]).matches();
            });
  }
}
