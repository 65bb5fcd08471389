package io.telegrapher.pmu.io.survey;

import io.telegrapher.pmu.io.FrameGroup;
import io.telegrapher.pmu.io.PmuFile;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.input.Batches;
import io.telegrapher.storage.input.Heading;
import io.telegrapher.storage.input.InputTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What a file of PMU frames, or any other table, holds.
 *
 * @param terminals none unless it is a file of PMU frames
 * @param remarks sentences on what a study will have to settle
 */
public record FileSummary(
    String file,
    String storage,
    long rows,
    List<String> columns,
    List<TerminalSummary> terminals,
    List<String> remarks) {

  /** Reads the whole file, with these keys of a study's {@code pmu} section. */
  public static FileSummary of(FileEntry file, Map<String, String> keys) {
    return AssumedSource.read(
        keys,
        settings -> {
          List<InputTable> tables = InputTable.openAll(file, settings.source().format());
          try {
            List<String> remarks = new ArrayList<>();
            List<TerminalSummary> terminals = terminals(file, settings, remarks);
            return new FileSummary(
                file.location().path(),
                tables.stream().map(InputTable::storage).collect(Collectors.joining("; ")),
                tables.stream().mapToLong(FileSummary::rows).sum(),
                tables.stream()
                    .flatMap(table -> table.columns().headings().stream())
                    .map(Heading::text)
                    .toList(),
                terminals,
                remarks);
          } finally {
            tables.forEach(InputTable::close);
          }
        });
  }

  private static List<TerminalSummary> terminals(
      FileEntry file, AssumedSource settings, List<String> remarks) {
    PmuFile pmu;
    try {
      pmu = new PmuFile(file, settings.source());
    } catch (DamagedFileException e) {
      if (e.isCorrupt()) {
        throw e;
      }
      remarks.add("It cannot be read as PMU frames as it is. " + e.getMessage());
      return List.of();
    }
    try (pmu) {
      Map<String, TerminalSummary.Tally> tallies = new TreeMap<>();
      for (FrameGroup group : pmu.groups()) {
        Chunks.visit(
            group,
            Long.MAX_VALUE,
            terminal -> true,
            chunk -> {
              chunk.forEach(
                  (terminal, frames) ->
                      tallies
                          .computeIfAbsent(terminal, name -> new TerminalSummary.Tally(settings))
                          .add(frames));
              return true;
            });
      }
      pmu.useKeys(tallies.keySet());
      remarks.addAll(pmu.unreadStatuses(tallies.keySet()));
      remarks.addAll(settings.source().unusedKeys());
      if (tallies.keySet().stream().anyMatch(pmu::isPartial)) {
        remarks.add(
            "It holds only a part of each frame. Other files of the archive must hold the rest, and are joined to it on time.");
      }
      if (settings.isRelative()) {
        remarks.add(
            "Times count from a start that the file does not state. A study gives it as pmu.start;"
                + " for a spreadsheet's serial dates, pmu.time-unit: spreadsheet-days.");
      }
      return tallies.entrySet().stream()
          .map(tally -> tally.getValue().summary(tally.getKey(), pmu.headings(tally.getKey())))
          .toList();
    }
  }

  private static long rows(InputTable table) {
    return table.groups().stream()
        .mapToLong(group -> group.rows().orElseGet(() -> count(group.open())))
        .sum();
  }

  private static long count(Batches batches) {
    long rows = 0;
    while (batches.next(Batches.USUAL_ROWS) > 0) {
      rows += batches.size();
    }
    return rows;
  }
}
