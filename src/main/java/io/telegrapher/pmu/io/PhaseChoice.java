package io.telegrapher.pmu.io;

import io.telegrapher.storage.input.Batches;
import io.telegrapher.storage.input.InputTable;
import io.telegrapher.storage.input.RowGroup;
import io.telegrapher.storage.input.Unit;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Says for each terminal whether its three phases or its positive sequence are read, in a file with
 * columns for both. Its first rows that have values decide, so the file is read only that far.
 */
final class PhaseChoice {
  /** Our choice: half a minute of frames, so that a gap in the phases does not lose them. */
  private static final int ROWS_WITHOUT_PHASES = 1000;

  private static final int ROWS_AT_ONCE = 256;

  private final ChannelSet phases;
  private final ChannelSet positive;
  private final OptionalInt terminalColumn;
  private final UnaryOperator<String> terminalOf;
  private final Iterator<RowGroup> groups;
  private final Map<String, ChannelSet> chosen = new HashMap<>();
  private final Map<String, Integer> rowsWithoutPhases = new HashMap<>();
  private BooleanSupplier nextBatch = () -> false;

  /**
   * @param terminalOf from a cell of the terminal's column, or from nothing, to the terminal
   */
  PhaseChoice(
      InputTable table,
      ChannelSet set,
      OptionalInt terminalColumn,
      UnaryOperator<String> terminalOf) {
    phases = set;
    positive = set.positiveSequence().orElse(set);
    this.terminalColumn = terminalColumn;
    this.terminalOf = terminalOf;
    groups = positive.equals(set) ? Collections.emptyIterator() : table.groups().iterator();
  }

  ChannelSet of(String terminal) {
    while (!chosen.containsKey(terminal)) {
      if (nextBatch.getAsBoolean()) {
        continue;
      }
      if (!groups.hasNext()) {
        return rowsWithoutPhases.containsKey(terminal) ? positive : phases;
      }
      nextBatch = scanner(groups.next().open());
    }
    return Objects.requireNonNull(chosen.get(terminal));
  }

  private BooleanSupplier scanner(Batches batches) {
    Optional<Batches.ColumnReader<String[]>> names =
        terminalColumn.stream().mapToObj(batches::texts).findFirst();
    Supplier<int[]> ofPhases = quantities(batches, phases);
    Supplier<int[]> ofPositive = quantities(batches, positive);
    return () -> {
      String[] written = new String[batches.next(ROWS_AT_ONCE)];
      if (written.length == 0) {
        return false;
      }
      names.ifPresentOrElse(reader -> reader.read(written, 0), () -> Arrays.fill(written, ""));
      int[] inPhases = ofPhases.get();
      int[] inPositive = ofPositive.get();
      for (int row = 0; row < written.length; row++) {
        String terminal = terminalOf.apply(written[row]);
        if (inPositive[row] > inPhases[row]) {
          if (rowsWithoutPhases.merge(terminal, 1, Integer::sum) == ROWS_WITHOUT_PHASES) {
            chosen.putIfAbsent(terminal, positive);
          }
        } else if (inPhases[row] > 0) {
          chosen.putIfAbsent(terminal, phases);
        }
      }
      return true;
    };
  }

  /** For each row, of how many quantities every phase has a value other than zero. */
  private static Supplier<int[]> quantities(Batches batches, ChannelSet set) {
    Map<Integer, Batches.ColumnReader<double[]>> readers = new HashMap<>();
    for (int channel = 0; channel < set.channels(); channel++) {
      Unit unit = channel < set.conductors() ? Unit.V : Unit.A;
      for (int place : set.place(set.signals().get(2 * channel)).stream().toArray()) {
        readers.put(channel, batches.measures(place, row -> unit));
      }
    }
    return () -> {
      int[][] held = new int[2][batches.size()];
      double[] values = new double[batches.size()];
      readers.forEach(
          (channel, reader) -> {
            reader.read(values, 0);
            for (int row = 0; row < values.length; row++) {
              held[channel / set.conductors()][row] += Math.abs(values[row]) > 0 ? 1 : 0;
            }
          });
      return IntStream.range(0, values.length)
          .map(row -> held[0][row] / set.conductors() + held[1][row] / set.conductors())
          .toArray();
    };
  }
}
