package io.telegrapher.lake.pmu;

import io.telegrapher.error.InputException;
import io.telegrapher.lake.input.Batches;
import io.telegrapher.lake.input.Columns;
import io.telegrapher.lake.input.Heading;
import io.telegrapher.lake.input.InputTable;
import io.telegrapher.lake.input.RowGroup;
import io.telegrapher.study.PmuColumns;
import io.telegrapher.study.PmuSource;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** How the rows of a PMU file make frames. */
interface Layout {
  static Layout of(InputTable table, PmuSource source) {
    Columns columns = table.columns();
    OptionalInt terminal =
        column(columns, source, "terminal", "station", "pmu", "pmu id", "substation");
    OptionalInt signal =
        column(columns, source, "signal", "tag", "channel", "phasor", "measurement");
    Signals signals = new Signals(columns, source);
    ChannelSet shared = signals.shared();
    if (terminal.isPresent() && shared.isWhole()) {
      return new TerminalRows(table, source, terminal.getAsInt(), shared);
    }
    Map<String, ChannelSet> owned = signals.byTerminal();
    Map<String, ChannelSet> whole = new LinkedHashMap<>(owned);
    whole.values().removeIf(set -> !set.isWhole());
    Optional<String> named = TerminalOfFile.find(table.location(), source);
    if (shared.isWhole()
        && (whole.isEmpty()
            || (named.isPresent() && !source.terminalNames().containsAll(whole.keySet())))) {
      String only = named.orElseGet(() -> TerminalOfFile.byName(table.location(), source, columns));
      return new FixedTerminals(table, source, Map.of(only, shared));
    }
    if (whole.isEmpty() && signal.isPresent()) {
      return new SignalRows(table, source, terminal, signal.getAsInt());
    }
    owned.forEach(
        (name, set) -> {
          if (!set.isWhole()
              && source.terminalNames().contains(name)
              && isOwn(set, whole.values())) {
            throw lacking(
                columns,
                set,
                source.terminals().containsKey(name)
                    ? source.terminals().get(name).columns()
                    : PmuColumns.NONE,
                "terminals." + name + ".columns");
          }
        });
    if (whole.isEmpty()) {
      throw lacking(columns, shared, source.columns(), "pmu.columns");
    }
    return new FixedTerminals(table, source, whole);
  }

  /** The terminals that every row of the group is one frame of, if that is so and known unread. */
  Optional<List<String>> terminalsOfEveryRow(RowGroup group);

  /** The channels that the file has for a terminal, or would have if its rows were there. */
  Optional<ChannelSet> channels(String terminal);

  /** What the places of a set of channels stand for. */
  List<Heading> headings();

  BatchCursor.Decoder decoder(RowGroup group, Batches batches);

  /** A column by the name that the study gives it, or else by its usual ones. */
  static OptionalInt column(Columns columns, PmuSource source, String... usualNames) {
    return source
        .columns()
        .name(usualNames[0])
        .map(name -> columns.find(name))
        .filter(OptionalInt::isPresent)
        .orElseGet(() -> columns.find(usualNames));
  }

  /** A bus voltage that another terminal shares does not show that this one belongs in the file. */
  private static boolean isOwn(ChannelSet set, Collection<ChannelSet> others) {
    return set.places().values().stream()
        .anyMatch(place -> others.stream().noneMatch(other -> other.places().containsValue(place)));
  }

  private static InputException lacking(
      Columns columns, ChannelSet set, PmuColumns declared, String key) {
    String signal = set.absent().get(0);
    return columns.absent(
        declared.name(signal).orElse(signal),
        "Say which column holds " + signal + " in " + key + ", or leave the file out of pmu.path.");
  }
}
