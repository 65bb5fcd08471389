package io.telegrapher.pmu.io.survey;

import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.FrameGroup;
import io.telegrapher.pmu.io.PmuFile;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.parquet.ParquetFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Where a terminal was seen: in which group of which file, and from when.
 *
 * @param signals the parts of phasors that the file has for it
 */
record TerminalOccurrence(
    String terminal, FileEntry file, int group, long firstMicros, Set<String> signals) {
  private static final long PARQUET_ROWS = 6_000_000;
  private static final long CSV_ROWS = 400_000;
  private static final int FEWEST_ROWS = 512;
  private static final int GROUPS_READ = 48;

  /** How many rows of a file like this can be read in about a second. */
  static long affordableRows(FileEntry file) {
    return ParquetFile.isParquet(file.location()) ? PARQUET_ROWS : CSV_ROWS;
  }

  /** From a file's footer if it tells, or else from its share of the rows that can be afforded. */
  static List<TerminalOccurrence> in(FileEntry file, int files, PmuSource source) {
    List<TerminalOccurrence> occurrences = new ArrayList<>();
    try (PmuFile pmu = new PmuFile(file, source)) {
      List<FrameGroup> groups = pmu.groups();
      Map<String, Set<String>> signals = new HashMap<>();
      int stride = Math.max(1, groups.size() / Math.max(1, GROUPS_READ / files));
      long rows =
          Math.max(FEWEST_ROWS, affordableRows(file) * stride / files / Math.max(1, groups.size()));
      for (int index = 0; index < groups.size(); index++) {
        FrameGroup group = groups.get(index);
        Optional<Map<String, Long>> told = fromFooter(group, source.era());
        boolean isRead = index % stride == 0 || index == groups.size() - 1;
        for (Map.Entry<String, Long> first :
            told.orElseGet(() -> isRead ? fromRows(group, rows, source.era()) : Map.of())
                .entrySet()) {
          occurrences.add(
              new TerminalOccurrence(
                  first.getKey(),
                  file,
                  index,
                  first.getValue(),
                  signals.computeIfAbsent(first.getKey(), pmu::phasorParts)));
        }
      }
    }
    return occurrences;
  }

  private static Optional<Map<String, Long>> fromFooter(FrameGroup group, TimeRange era) {
    Optional<Long> start = group.span().filter(era::encloses).map(TimeRange::startMicros);
    return start.flatMap(
        micros -> group.outline().map(outline -> allAt(outline.terminals(), micros)));
  }

  private static Map<String, Long> allAt(List<String> terminals, long micros) {
    return terminals.stream().collect(Collectors.toMap(terminal -> terminal, terminal -> micros));
  }

  private static Map<String, Long> fromRows(FrameGroup group, long rows, TimeRange era) {
    Map<String, Long> firsts = new TreeMap<>();
    Chunks.visit(
        group,
        rows,
        terminal -> true,
        chunk -> {
          chunk.forEach(
              (terminal, frames) ->
                  Arrays.stream(frames.micros(), 0, frames.size())
                      .filter(era::contains)
                      .min()
                      .ifPresent(first -> firsts.merge(terminal, first, Math::min)));
          return true;
        });
    return firsts;
  }
}
