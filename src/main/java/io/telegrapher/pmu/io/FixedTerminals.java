package io.telegrapher.pmu.io;

import io.telegrapher.storage.input.Batches;
import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.RowGroup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Every row is one frame of each of the same terminals: one alone, or several side by side. */
record FixedTerminals(Columns signals, PmuSource source, Map<String, ChannelSet> sets)
    implements Layout {
  @Override
  public Optional<List<String>> terminalsOfEveryRow(RowGroup group) {
    return Optional.of(List.copyOf(sets.keySet()));
  }

  @Override
  public Optional<ChannelSet> channels(String terminal) {
    return Optional.ofNullable(sets.get(terminal));
  }

  @Override
  public Set<Integer> readPlaces() {
    return sets.values().stream()
        .flatMap(set -> set.read().values().stream())
        .collect(Collectors.toSet());
  }

  @Override
  public BatchCursor.Decoder decoder(RowGroup group, Batches batches) {
    List<BatchCursor.Decoder> terminals = new ArrayList<>();
    // Only for the terminals that are asked for, since a remote file fetches every reader's column.
    Map<String, FrameColumns> columns = new HashMap<>();
    sets.forEach(
        (terminal, set) -> {
          TerminalFeed feed = new TerminalFeed(terminal, set, signals(), source);
          terminals.add(
              (micros, rows, destination) ->
                  feed.deliver(
                      rows,
                      target ->
                          columns
                              .computeIfAbsent(
                                  terminal, first -> new FrameColumns(batches, set, row -> feed))
                              .append(micros, rows, target),
                      destination));
        });
    return (micros, rows, destination) ->
        terminals.forEach(terminal -> terminal.decode(micros, rows, destination));
  }
}
