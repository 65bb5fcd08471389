package io.telegrapher.pmu.job;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.Pooling;
import io.telegrapher.pmu.io.archive.InputSplit;
import io.telegrapher.pmu.io.archive.Inventory.FileExtent;
import io.telegrapher.pmu.io.archive.Selection;
import io.telegrapher.pmu.io.moments.MomentKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Shares out the days that are to be screened, so that what lines have in common is read once. */
final class ScreenPlan {
  /** Enough to be worth a task, and to outweigh the row groups that two tasks both decode. */
  private static final double ROWS_PER_TASK = 2e6;

  /** Opening a file takes about as long as reading this many rows. */
  private static final double ROWS_FOR_A_FILE = 1000;

  private static final long MOST_SLOTS_PER_TASK = 32 * 144;

  /**
   * Read side by side. Our choice for a slot's 1 GB: each takes up to about 20 MB, for a page of
   * each column and ten minutes at 60 frames a second.
   */
  static final int MOST_NAMES_PER_TASK = 32;

  private ScreenPlan() {}

  /** Consecutive days of some lines, which make one task. */
  record Batch(List<LineDays> lines, TimeRange days) {
    Stream<FileExtent> extents() {
      return lines.stream().flatMap(line -> line.extentsIn(days)).distinct();
    }

    ScreenTask task(Pooling pooling, BiFunction<FileExtent, TimeRange, List<InputSplit>> splitsOf) {
      TimeRange range = days.intersection(lines.get(0).range());
      Map<String, MomentKey> keys = new LinkedHashMap<>();
      Map<String, List<InputSplit>> splits = new LinkedHashMap<>();
      for (LineDays line : lines) {
        keys.put(line.line().id(), line.key(days));
        line.names().forEach(name -> splits.put(name, new ArrayList<>()));
      }
      extents()
          .forEach(
              held ->
                  Objects.requireNonNull(splits.get(held.extent().terminal()))
                      .addAll(splitsOf.apply(held, Selection.stampsOf(range))));
      return new ScreenTask(keys, range, lines.get(0).phases(), pooling, splits);
    }
  }

  /** Takes the starts of each line's days. */
  static List<Batch> of(Map<LineDays, List<Long>> days, long slotMicros) {
    List<Batch> batches = new ArrayList<>();
    List<LineDays> lines =
        days.keySet().stream().filter(l -> !days.getOrDefault(l, List.of()).isEmpty()).toList();
    for (List<LineDays> group : groups(lines)) {
      NavigableMap<Long, List<LineDays>> open = new TreeMap<>();
      for (LineDays line : group) {
        days.getOrDefault(line, List.of())
            .forEach(day -> open.computeIfAbsent(day, unused -> new ArrayList<>()).add(line));
      }
      while (!open.isEmpty()) {
        batches.add(takeBatch(open, slotMicros));
      }
    }
    return batches;
  }

  private static Batch takeBatch(NavigableMap<Long, List<LineDays>> open, long slotMicros) {
    long start = open.firstKey();
    List<LineDays> lines = open.firstEntry().getValue();
    long end = start;
    double rows = 0;
    do {
      long day = open.pollFirstEntry().getKey();
      rows +=
          lines.stream()
              .mapToDouble(line -> line.rowsInDay(day) + ROWS_FOR_A_FILE * line.filesInDay(day))
              .sum();
      end += Micros.DAY;
    } while (lines.equals(open.get(end))
        && rows < ROWS_PER_TASK
        && (end + Micros.DAY - start) / slotMicros <= MOST_SLOTS_PER_TASK);
    return new Batch(lines, new TimeRange(start, end));
  }

  /** Grows each group from one line, name by name, so that a bus's lines join it together. */
  private static List<List<LineDays>> groups(List<LineDays> lines) {
    Map<String, List<LineDays>> users = new HashMap<>();
    for (LineDays line : lines) {
      line.names().forEach(name -> users.computeIfAbsent(name, n -> new ArrayList<>()).add(line));
    }
    Set<LineDays> taken = new HashSet<>();
    List<List<LineDays>> groups = new ArrayList<>();
    for (LineDays first : lines) {
      if (!taken.add(first)) {
        continue;
      }
      List<LineDays> group = new ArrayList<>(List.of(first));
      List<String> names = new ArrayList<>(first.names());
      for (int next = 0; next < names.size(); next++) {
        for (LineDays line : users.getOrDefault(names.get(next), List.of())) {
          List<String> more = line.names().stream().filter(name -> !names.contains(name)).toList();
          if (line.phases() == first.phases()
              && line.range().equals(first.range())
              && names.size() + more.size() <= MOST_NAMES_PER_TASK
              && taken.add(line)) {
            group.add(line);
            names.addAll(more);
          }
        }
      }
      groups.add(group);
    }
    return groups;
  }
}
