package io.telegrapher.pmu.io;

import io.telegrapher.error.Labels;
import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.InputTable;
import io.telegrapher.storage.input.PhasorRecord;
import io.telegrapher.storage.input.TimeColumn;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One table of a PMU file, with its times and its layout. */
record FrameTable(InputTable table, TimeColumn time, Layout layout, PmuSource source) {
  private static final Pattern STATUS =
      Pattern.compile("(?i)(?<!\\p{L})(stat|status|flags?|valid|sync)(?!\\p{L})");

  static FrameTable of(InputTable table, PmuSource source) {
    List<Integer> stamps = TimedSignals.timeColumns(table);
    if (stamps.isEmpty()) {
      TimeColumn time = source.timeOf(table);
      return new FrameTable(table, time, Layouts.recognise(table, table.columns(), source), source);
    }
    Layout layout = Layouts.recognise(table, TimedSignals.signals(table, stamps), source);
    Optional<TimedSignals> timed =
        layout instanceof FixedTerminals fixed
            ? TimedSignals.of(table, fixed, stamps)
            : Optional.empty();
    return timed
        .map(own -> new FrameTable(table, own.times().values().iterator().next(), own, source))
        .orElseGet(() -> new FrameTable(table, source.timeOf(table), layout, source));
  }

  Stream<String> unreadStatuses(Collection<String> terminals) {
    List<ChannelSet> sets =
        terminals.stream()
            .filter(terminal -> source.columnsOf(terminal).name(SignalName.STAT).isEmpty())
            .flatMap(terminal -> layout.channels(terminal).stream())
            .toList();
    if (source.columns().name(SignalName.STAT).isPresent()
        || layout.hasRowQualities()
        || sets.stream().noneMatch(set -> set.qualities().isEmpty())) {
      return Stream.empty();
    }
    Set<Integer> read = layout.readPlaces();
    Columns signals = layout.signals();
    return IntStream.range(0, signals.headings().size())
        .filter(
            place ->
                !read.contains(place)
                    && STATUS.matcher(signals.headings().get(place).text()).find())
        .limit(1)
        .mapToObj(
            place ->
                "%s: %s is not read, so no frame is kept out for it. If it holds the STAT word, name it as pmu.columns.stat or terminals.<name>.columns.stat; if not, set pmu.columns.stat: none."
                    .formatted(table.name(), signals.quoted(place)));
  }

  /**
   * Notes the keys of the study that go into these terminals' frames as they are read from here.
   */
  void useKeys(Collection<String> terminals) {
    Stream.concat(table.formatKeys().stream(), time.keysOfFirstRows().stream())
        .forEach(source::use);
    if (!(layout instanceof TimedSignals) && !(table instanceof PhasorRecord)) {
      source.useColumn(null, "time");
    }
    for (String key : layout.rowKeys()) {
      source
          .columns()
          .name(key)
          .filter(name -> table.columns().find(name).isPresent())
          .ifPresent(name -> source.useColumn(null, key));
    }
    terminals.forEach(
        terminal -> layout.channels(terminal).ifPresent(set -> useKeys(terminal, set)));
  }

  private void useKeys(String terminal, ChannelSet set) {
    set.read()
        .forEach(
            (signal, place) -> {
              useColumn(terminal, Quality.named(signal).map(Labels::of).orElse(signal), place);
              if (Quality.named(signal).isEmpty()) {
                source.useCorrections(terminal, signal);
              }
            });
    for (String owner : Arrays.asList(terminal, null)) {
      PmuColumns declared = owner == null ? source.columns() : source.columnsOf(owner);
      declared
          .name(SignalName.STAT)
          .filter(PmuColumns.NO_COLUMN::equals)
          .ifPresent(none -> source.useColumn(owner, SignalName.STAT));
    }
    if (!set.qualities().isEmpty() || layout.hasRowQualities()) {
      List.of("reject", "worst-time-quality").forEach(source::use);
    }
    if (set.conductors() == 3) {
      source.use("phase-names");
    }
    if (!(layout instanceof TerminalRows)
        && TerminalOfFile.declared(table, source).equals(Optional.of(terminal))) {
      source.useFiles(terminal);
    }
  }

  private void useColumn(String terminal, String signal, int place) {
    Columns signals = layout.signals();
    Predicate<String> isRead = name -> signals.find(name).equals(OptionalInt.of(place));
    source
        .columnsOf(terminal)
        .name(signal)
        .filter(isRead)
        .ifPresent(name -> source.useColumn(terminal, signal));
    // Where a row holds one signal, the study's name for it has given way to the standard one.
    source
        .columns()
        .name(signal)
        .filter(
            isRead.or(
                name ->
                    layout instanceof SignalRows
                        && signals.headings().get(place).parts().contains(signal)))
        .ifPresent(name -> source.useColumn(null, signal));
  }
}
