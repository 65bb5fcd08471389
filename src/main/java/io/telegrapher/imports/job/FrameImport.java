package io.telegrapher.imports.job;

import io.telegrapher.flink.Engine;
import io.telegrapher.flink.JobFailedException;
import io.telegrapher.flink.TableSink;
import io.telegrapher.flink.Work;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.FrameGrid;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.archive.InputSplit;
import io.telegrapher.pmu.io.archive.Inventory;
import io.telegrapher.pmu.io.archive.Selection;
import io.telegrapher.pmu.io.archive.TerminalExtent;
import io.telegrapher.pmu.job.Archive;
import io.telegrapher.pmu.job.OnDamage;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.Study;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Sorts a study's PMU archive into one standard file for each terminal and UTC day. */
final class FrameImport {
  /** A plan travels with its job, so a very large one is run as several jobs. */
  private static final int TASKS_PER_JOB = 5000;

  private final Study study;
  private final Engine engine;
  private final Publication out;
  private final Archive archive;

  FrameImport(Study study, Engine engine, Publication out) {
    this.study = study;
    this.engine = engine;
    this.out = out;
    archive = new Archive(study, Selection.EVERYTHING, OnDamage.STOP, engine, out);
    archive.sort(archive.inventory().files());
  }

  List<Imported> run(Location lake) {
    Inventory inventory = archive.inventory();
    List<DayTask> tasks =
        inventory.terminals().stream().flatMap(terminal -> tasks(terminal, inventory)).toList();
    Writer writer = new Writer(study, lake, out.stagedAdditions().child(lake.name()));
    for (int first = 0; first < tasks.size(); first += TASKS_PER_JOB) {
      List<DayTask> share = tasks.subList(first, Math.min(tasks.size(), first + TASKS_PER_JOB));
      engine.run(
          "Writing",
          out,
          flink ->
              Work.forEach(flink, "merge and write", share, TableFile.class, writer)
                  .sinkTo(new TableSink(out.scratch())));
    }
    Map<String, Imported> totals = new TreeMap<>();
    new StoredTable(out.scratch().child(Imported.REPORTS.name()))
        .rows()
        .map(Imported::of)
        .forEach(day -> totals.merge(day.terminal(), day, Imported::plus));
    requireAllRows(inventory, totals.values());
    return List.copyOf(totals.values());
  }

  /** The rows whose times are impossible, which belong to no day. */
  long mistimedRows() {
    Inventory inventory = archive.inventory();
    return inventory.terminals().stream()
        .flatMap(terminal -> inventory.mistimed(terminal).stream())
        .mapToLong(TerminalExtent::rows)
        .sum();
  }

  private Stream<DayTask> tasks(String terminal, Inventory inventory) {
    Map<List<Long>, DayTask> tasks = new LinkedHashMap<>();
    List<InputSplit> splits =
        inventory
            .timed(terminal)
            .flatMap(held -> archive.splits(held, TimeRange.ALWAYS).stream())
            .toList();
    for (InputSplit split : splits) {
      int conductors = split.extent().conductors();
      TimeRange span = split.span().shifted(FrameGrid.SLACK_MICROS);
      TimeRange first = TimeRange.aligned(span.startMicros(), Micros.DAY);
      for (TimeRange day = first; day.overlaps(span); day = day.shifted(Micros.DAY)) {
        List<Long> key = List.of(day.startMicros(), (long) conductors);
        DayTask empty = new DayTask(terminal, conductors, day, new ArrayList<>());
        tasks.computeIfAbsent(key, absent -> empty).splits().add(split);
      }
    }
    return tasks.values().stream();
  }

  private static void requireAllRows(Inventory inventory, Collection<Imported> totals) {
    long held =
        inventory.terminals().stream()
            .flatMap(inventory::timed)
            .mapToLong(inFile -> inFile.extent().rows())
            .sum();
    long read = totals.stream().mapToLong(Imported::rows).sum();
    if (read != held) {
      throw new JobFailedException(
          "Counting",
          new IllegalStateException(
              "the files hold %s rows, but %s were imported; a file may have changed during the run"
                  .formatted(held, read)));
    }
  }

  private record Writer(Study study, Location lake, Location staged)
      implements Work.Worker<DayTask, TableFile> {
    @Override
    public void run(DayTask task, Work.Output<TableFile> out) {
      Imported imported = task.run(PmuSource.of(study), lake, staged);
      out.countFrames(imported.frames());
      out.emit(Imported.REPORTS.file(task.key(), List.of(imported)));
    }
  }
}
