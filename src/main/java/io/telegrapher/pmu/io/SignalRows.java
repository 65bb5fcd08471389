package io.telegrapher.pmu.io;

import io.telegrapher.error.Spelling;
import io.telegrapher.storage.input.Batches;
import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.Heading;
import io.telegrapher.storage.input.InputTable;
import io.telegrapher.storage.input.Names;
import io.telegrapher.storage.input.RowGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A row is one signal, or one phasor, at one instant. The file is read once on opening to learn its
 * signals.
 */
final class SignalRows implements Layout {
  private final PmuSource source;
  private final OptionalInt terminalColumn;
  private final int signalColumn;
  private final Map<Integer, Quality> rowQualities;
  private final List<Integer> valueColumns;
  private final Columns names;
  private final List<Heading> headings = new ArrayList<>();
  private final Map<List<String>, Integer> firstPlaces = new HashMap<>();
  private final Map<String, ChannelSet> sets = new LinkedHashMap<>();

  SignalRows(InputTable table, PmuSource source, OptionalInt terminalColumn, int signalColumn) {
    this.source = source;
    this.terminalColumn = terminalColumn;
    this.signalColumn = signalColumn;
    Columns columns = table.columns();
    String device = TerminalOfFile.device(table);
    rowQualities = new Signals(columns, source, device).shared().qualities();
    boolean isPolar = columns.find("magnitude", "mag").isPresent();
    OptionalInt first = isPolar ? columns.find("magnitude", "mag") : columns.find("real", "re");
    OptionalInt second =
        isPolar ? columns.find("angle", "ang") : columns.find("imaginary", "imag", "im");
    valueColumns =
        first.isPresent() && second.isPresent()
            ? List.of(first.getAsInt(), second.getAsInt())
            : List.of(
                Layouts.column(columns, source, "value")
                    .orElseThrow(
                        () ->
                            columns.absent("value", "Name the column of values in pmu.columns.")));
    table.groups().forEach(group -> learnSignals(group.open(), columns));
    names = new Columns(table.location().path(), headings, table.format());
    Signals signals = new Signals(names, source, device);
    sets.putAll(signals.byTerminal());
    if (sets.isEmpty() && signals.shared().present() > 0) {
      sets.put(TerminalOfFile.require(table, source), signals.shared());
    }
    requireUsable(columns);
  }

  @Override
  public Optional<List<String>> terminalsOfEveryRow(RowGroup group) {
    return Optional.empty();
  }

  @Override
  public Optional<ChannelSet> channels(String terminal) {
    return Optional.ofNullable(sets.get(terminal));
  }

  @Override
  public Columns signals() {
    return names;
  }

  @Override
  public Set<Integer> readPlaces() {
    return sets.values().stream()
        .flatMap(set -> set.read().values().stream())
        .collect(Collectors.toSet());
  }

  @Override
  public BatchCursor.Decoder decoder(RowGroup group, Batches batches) {
    FrameAssembly assembly = new FrameAssembly(sets, names, source);
    Supplier<List<List<String>>> keys = keys(batches);
    int[] places = new int[Batches.USUAL_ROWS];
    List<Batches.ColumnReader<double[]>> readers =
        IntStream.range(0, valueColumns.size())
            .mapToObj(
                part ->
                    batches.measuresAndCodes(
                        valueColumns.get(part),
                        row -> assembly.unitAt(places[row] + part),
                        row -> assembly.qualityAt(places[row] + part) != null))
            .toList();
    QualityColumns qualities = new QualityColumns(batches, rowQualities);
    return assembly.decoder(
        (micros, rows) -> {
          List<List<String>> signals = keys.get();
          for (int row = 0; row < rows; row++) {
            places[row] = Objects.requireNonNull(firstPlaces.get(signals.get(row)));
          }
          double[][] values = new double[readers.size()][rows];
          int[] words = new int[rows];
          IntStream.range(0, values.length)
              .forEach(part -> readers.get(part).read(values[part], 0));
          qualities.read(rows, words, 0);
          for (int row = 0; row < rows; row++) {
            for (int part = 0; part < values.length; part++) {
              assembly.add(places[row] + part, micros[row], values[part][row], words[row]);
            }
          }
        });
  }

  @Override
  public boolean isScattered() {
    return true;
  }

  @Override
  public List<String> rowKeys() {
    return List.of("terminal", "signal", "value", SignalName.STAT);
  }

  @Override
  public boolean hasRowQualities() {
    return !rowQualities.isEmpty();
  }

  /** Reads the terminal, which may be empty, and the signal of each row in the current batch. */
  private Supplier<List<List<String>>> keys(Batches batches) {
    Optional<Batches.ColumnReader<String[]>> terminalReader =
        terminalColumn.stream().mapToObj(batches::texts).findFirst();
    Batches.ColumnReader<String[]> signalReader = batches.texts(signalColumn);
    return () -> {
      String[] terminals = new String[batches.size()];
      String[] signals = new String[batches.size()];
      terminalReader.ifPresentOrElse(
          reader -> reader.read(terminals, 0), () -> Arrays.fill(terminals, ""));
      signalReader.read(signals, 0);
      return IntStream.range(0, signals.length)
          .mapToObj(row -> List.of(terminals[row], signals[row]))
          .toList();
    };
  }

  private void learnSignals(Batches batches, Columns columns) {
    Supplier<List<List<String>>> keys = keys(batches);
    while (batches.next(Batches.USUAL_ROWS) > 0) {
      List<List<String>> signals = keys.get();
      for (int row = 0; row < signals.size(); row++) {
        List<String> key = signals.get(row);
        if (firstPlaces.putIfAbsent(key, headings.size()) == null) {
          PmuFile.requireFewNames(firstPlaces.size(), batches, row);
          for (int column : valueColumns) {
            String part = valueColumns.size() == 1 ? "" : columns.headings().get(column).text();
            headings.add(Heading.of(key.get(0), standardName(key.get(1)), part));
          }
        }
      }
    }
  }

  /** The study may say what every terminal calls a signal. */
  private String standardName(String signal) {
    return source.columns().named().entrySet().stream()
        .filter(name -> Names.folded(name.getValue()).equals(Names.folded(signal)))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(signal);
  }

  private void requireUsable(Columns columns) {
    if (sets.isEmpty() && !headings.isEmpty()) {
      throw columns.error(
          "no signal is known as a phasor among "
              + Spelling.listed(
                  headings.stream().map(heading -> Names.quoted(heading.text())).toList())
              + ".",
          "Name each terminal's signals in terminals.<name>.columns, or leave the file out of"
              + " pmu.path.");
    }
    if (!sets.values().stream().allMatch(ChannelSet::hasBothParts)) {
      throw columns.error(
          "a phasor's real part is there without its imaginary part.",
          "Export both into the same file, or magnitudes and angles.");
    }
  }
}
