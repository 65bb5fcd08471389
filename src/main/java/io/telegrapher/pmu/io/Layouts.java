package io.telegrapher.pmu.io;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.Heading;
import io.telegrapher.storage.input.InputTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out which layout a PMU file has, from its columns and what the study says of them. */
final class Layouts {
  private Layouts() {}

  /** What a file of frequencies alone calls its columns. */
  private static final Pattern FREQUENCY =
      Pattern.compile("(?i)(.*[ _:./-])?(f|freq(uency)?|df|df/?dt|rocof)");

  /**
   * @param columns the table's, with no heading over any that holds times
   */
  static Layout recognise(InputTable table, Columns columns, PmuSource source) {
    Signals signals = new Signals(columns, source, TerminalOfFile.device(table));
    try {
      return recognise(table, columns, signals, source);
    } catch (InputException unknown) {
      if (signals.phasorParts() > 0 || signalColumn(columns, source).isPresent()) {
        throw unknown;
      }
      return withoutPhasors(table, columns, signals, source).orElseThrow(() -> unknown);
    }
  }

  /** Where each quantity has its file, the file's name may say which, and some hold no phasor. */
  private static Optional<Layout> withoutPhasors(
      InputTable table, Columns columns, Signals signals, PmuSource source) {
    OptionalInt terminal = terminalColumn(table, source);
    List<Integer> keys =
        Stream.concat(
                TimedSignals.allTimeColumns(table, source).stream(), terminal.stream().boxed())
            .toList();
    Map<String, ChannelSet> qualities = signals.qualitiesByOwner();
    List<Integer> others =
        IntStream.range(0, columns.headings().size())
            .filter(column -> !keys.contains(column))
            .filter(
                column ->
                    qualities.values().stream()
                        .noneMatch(set -> set.qualities().containsKey(column)))
            .filter(
                column ->
                    !FREQUENCY
                        .matcher(Heading.withoutNote(columns.headings().get(column).text()).strip())
                        .matches())
            .boxed()
            .toList();
    if (others.isEmpty() && !qualities.containsKey("")) {
      return Optional.of(new FixedTerminals(columns, source, qualities));
    }
    String stem = TerminalOfFile.stem(table);
    Function<Columns, Signals> signalsOf =
        named -> new Signals(named, source, TerminalOfFile.device(table));
    return Stream.of("%2$s %1$s", "%1$s %2$s")
        .map(form -> withStem(columns, others, stem, form))
        .max(Comparator.comparingInt(named -> signalsOf.apply(named).phasorParts()))
        .filter(named -> signalsOf.apply(named).phasorParts() > 0)
        .map(named -> recognise(table, named, signalsOf.apply(named), source));
  }

  private static Columns withStem(
      Columns columns, List<Integer> renamed, String stem, String form) {
    List<Heading> headings = new ArrayList<>(columns.headings());
    for (int column : renamed) {
      String own = headings.get(column).text();
      headings.set(
          column, Heading.of(own.equalsIgnoreCase("value") ? stem : form.formatted(stem, own)));
    }
    return columns.renamed(headings);
  }

  private static Layout recognise(
      InputTable table, Columns columns, Signals signals, PmuSource source) {
    OptionalInt terminal = terminalColumn(table, source);
    ChannelSet shared = signals.shared();
    boolean isSharedUsable = shared.isWhole() || isOneQuantity(shared, source.columns(), source);
    if (isSharedUsable) {
      requireStat(shared, columns, source.columns(), "pmu.columns");
    }
    if (terminal.isPresent() && shared.isWhole()) {
      return new TerminalRows(table, columns, source, terminal.getAsInt(), shared);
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
        return new TerminalRows(table, columns, source, terminal.getAsInt(), shared);
      }
      if (rivals.isEmpty() || TerminalOfFile.find(table, source).isPresent()) {
        return fixed(table, columns, source, Map.of(TerminalOfFile.require(table, source), shared));
      }
    }
    if (usable.isEmpty()) {
      OptionalInt signal = signalColumn(columns, source);
      if (signal.isPresent()) {
        return new SignalRows(table, source, terminal, signal.getAsInt());
      }
      if (shared.isSlice()
          && !shared.isOneQuantity()
          && (terminal.isPresent() || owned.isEmpty())) {
        return terminal.isPresent()
            ? new TerminalRows(table, columns, source, terminal.getAsInt(), shared)
            : fixed(table, columns, source, Map.of(TerminalOfFile.require(table, source), shared));
      }
      if (!owned.isEmpty()
          && owned.values().stream().allMatch(set -> set.isSlice() && !set.isOneQuantity())) {
        return fixed(table, columns, source, owned);
      }
    }
    owned.forEach((name, set) -> requireUsable(name, set, usable, columns, source));
    if (usable.isEmpty()) {
      throw lacking(columns, shared, source.columns(), "pmu.columns");
    }
    return fixed(table, columns, source, usable);
  }

  private static Layout fixed(
      InputTable table, Columns columns, PmuSource source, Map<String, ChannelSet> sets) {
    Map<String, ChannelSet> chosen = new LinkedHashMap<>(sets);
    chosen.replaceAll(
        (name, set) -> new PhaseChoice(table, set, OptionalInt.empty(), any -> name).of(name));
    return new FixedTerminals(columns, source, chosen);
  }

  /** The commoner words name a signal only beside a column of values. */
  private static OptionalInt signalColumn(Columns columns, PmuSource source) {
    OptionalInt named =
        column(columns, source, "signal", "tag", "channel", "phasor", "measurement");
    return named.isPresent()
            || columns.headings().stream()
                    .filter(heading -> heading.text().equalsIgnoreCase("value"))
                    .count()
                != 1
        ? named
        : columns.find(
            "series", "point tag", "tag name", "metric", "stream", "name", "measurement key");
  }

  /** The whole sets, and those of one quantity that are more than a part of a whole one. */
  private static Map<String, ChannelSet> usable(Map<String, ChannelSet> owned, PmuSource source) {
    List<ChannelSet> whole = owned.values().stream().filter(ChannelSet::isWhole).toList();
    Map<String, ChannelSet> usable = new LinkedHashMap<>();
    owned.forEach(
        (name, set) -> {
          if (set.isWhole()
              || (isOneQuantity(set, source.columnsOf(name), source)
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
    if (named.isPresent() || TerminalOfFile.declared(table, source).isPresent()) {
      return named;
    }
    OptionalInt usual = table.columns().find("station", "pmu", "pmu id", "substation");
    return usual.isPresent() || TerminalOfFile.find(table, source).isPresent()
        ? usual
        : table
            .columns()
            .find(
                Stream.concat(
                        new Conventions(table.columns()).terminalKeys().stream(),
                        Stream.of("device", "pmu name", "idcode", "site"))
                    .toArray(String[]::new));
  }

  /** A misspelt name must not let invalid frames through. */
  private static void requireStat(
      ChannelSet set, Columns columns, PmuColumns declared, String key) {
    Optional<String> name = declared.name(SignalName.STAT);
    if (name.isPresent()
        && !name.get().equals(PmuColumns.NO_COLUMN)
        && set.place(SignalName.STAT).isEmpty()) {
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
    PmuColumns declared = source.columnsOf(terminal);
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

  private static InputException lacking(
      Columns columns, ChannelSet set, PmuColumns declared, String key) {
    String signal = set.absent().get(0);
    return columns.absent(
        declared.name(signal).orElse(signal),
        "Say which column holds " + signal + " in " + key + ", or leave the file out of pmu.path.");
  }
}
