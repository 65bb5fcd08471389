package io.telegrapher.pmu.io;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.InputTable;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Works out which layout a PMU file has, from its columns and what the study says of them. */
final class Layouts {
  private Layouts() {}

  static Layout recognise(InputTable table, PmuSource source) {
    Columns columns = table.columns();
    OptionalInt terminal = terminalColumn(table, source);
    Signals signals = new Signals(columns, source);
    ChannelSet shared = signals.shared();
    boolean isSharedUsable = shared.isWhole() || isOneQuantity(shared, source.columns(), source);
    if (isSharedUsable) {
      requireStat(shared, columns, source.columns(), "pmu.columns");
    }
    if (terminal.isPresent() && shared.isWhole()) {
      return new TerminalRows(table, source, terminal.getAsInt(), shared);
    }
    Map<String, ChannelSet> owned = signals.byTerminal();
    Map<String, ChannelSet> usable = usable(owned, source);
    // The owners of a whole set's two halves may be mere titles, unless the study names them.
    Map<String, ChannelSet> rivals = new LinkedHashMap<>(usable);
    if (shared.isWhole()) {
      rivals
          .entrySet()
          .removeIf(
              set -> !set.getValue().isWhole() && !source.borrowedNames().contains(set.getKey()));
    }
    if (isSharedUsable && Collections.disjoint(rivals.keySet(), source.terminalNames())) {
      if (terminal.isPresent() && rivals.values().stream().noneMatch(ChannelSet::isWhole)) {
        return new TerminalRows(table, source, terminal.getAsInt(), shared);
      }
      if (rivals.isEmpty() || TerminalOfFile.find(table.location(), source).isPresent()) {
        return new FixedTerminals(
            table, source, Map.of(TerminalOfFile.require(table, source), shared));
      }
    }
    if (usable.isEmpty()) {
      OptionalInt signal =
          column(columns, source, "signal", "tag", "channel", "phasor", "measurement");
      if (signal.isPresent()) {
        return new SignalRows(table, source, terminal, signal.getAsInt());
      }
    }
    owned.forEach((name, set) -> requireUsable(name, set, usable, columns, source));
    if (usable.isEmpty()) {
      throw lacking(columns, shared, source.columns(), "pmu.columns");
    }
    return new FixedTerminals(table, source, usable);
  }

  /** The whole sets, and those of one quantity that are more than a part of a whole one. */
  private static Map<String, ChannelSet> usable(Map<String, ChannelSet> owned, PmuSource source) {
    List<ChannelSet> whole = owned.values().stream().filter(ChannelSet::isWhole).toList();
    Map<String, ChannelSet> usable = new LinkedHashMap<>();
    owned.forEach(
        (name, set) -> {
          if (set.isWhole()
              || (isOneQuantity(set, declared(name, source), source)
                  && (hasOwnColumn(set, whole) || source.borrowedNames().contains(name)))) {
            usable.put(name, set);
          }
        });
    return usable;
  }

  /** A study that expects no such set, and names the columns that it lacks, has misspelt them. */
  private static boolean isOneQuantity(ChannelSet set, PmuColumns declared, PmuSource source) {
    return set.isOneQuantity()
        && (!source.borrowedNames().isEmpty()
            || set.absent().stream().allMatch(signal -> declared.name(signal).isEmpty()));
  }

  /** A column by the name that the study gives it, or else by its usual ones. */
  static OptionalInt column(Columns columns, PmuSource source, String... usualNames) {
    return source
        .columns()
        .name(usualNames[0])
        .map(name -> columns.find(name))
        .filter(OptionalInt::isPresent)
        .orElseGet(() -> columns.find(usualNames));
  }

  /** A column such as {@code station} names the terminal only if nothing else does. */
  private static OptionalInt terminalColumn(InputTable table, PmuSource source) {
    OptionalInt named = column(table.columns(), source, "terminal");
    return named.isPresent() || TerminalOfFile.declared(table.location(), source).isPresent()
        ? named
        : table.columns().find("station", "pmu", "pmu id", "substation");
  }

  /** A misspelt name must not let invalid frames through. */
  private static void requireStat(
      ChannelSet set, Columns columns, PmuColumns declared, String key) {
    Optional<String> name = declared.name(SignalName.STAT);
    if (name.isPresent() && set.place(SignalName.STAT).isEmpty()) {
      throw columns.absent(name.get(), "Correct stat in " + key + ", or remove it.");
    }
  }

  /** A bus voltage that another terminal shares does not show that this one belongs in the file. */
  private static void requireUsable(
      String terminal,
      ChannelSet set,
      Map<String, ChannelSet> usable,
      Columns columns,
      PmuSource source) {
    PmuColumns declared = declared(terminal, source);
    String key = "terminals." + terminal + ".columns";
    if (usable.containsKey(terminal)) {
      requireStat(set, columns, declared, key);
    } else if (hasOwnColumn(set, usable.values()) && source.terminalNames().contains(terminal)) {
      throw lacking(columns, set, declared, key);
    }
  }

  private static boolean hasOwnColumn(ChannelSet set, Collection<ChannelSet> others) {
    return set.places().values().stream()
        .anyMatch(place -> others.stream().noneMatch(other -> other.places().containsValue(place)));
  }

  private static PmuColumns declared(String terminal, PmuSource source) {
    PmuSource.Terminal own = source.terminals().get(terminal);
    return own == null ? PmuColumns.NONE : own.columns();
  }

  private static InputException lacking(
      Columns columns, ChannelSet set, PmuColumns declared, String key) {
    String signal = set.absent().get(0);
    return columns.absent(
        declared.name(signal).orElse(signal),
        "Say which column holds " + signal + " in " + key + ", or leave the file out of pmu.path.");
  }
}
