package io.telegrapher.pmu.job;

import io.telegrapher.flink.Engine;
import io.telegrapher.flink.TableSink;
import io.telegrapher.flink.TaskList;
import io.telegrapher.flink.Work;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.archive.Inventory;
import io.telegrapher.pmu.io.archive.Inventory.FileExtent;
import io.telegrapher.pmu.io.moments.MomentFile;
import io.telegrapher.pmu.io.moments.MomentKey;
import io.telegrapher.pmu.io.moments.MomentStore;
import io.telegrapher.pmu.job.ScreenPlan.Batch;
import io.telegrapher.pmu.setup.SetupProblem;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.LineSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Brings the stored moments up to date with the archive, reading only what is new or changed. */
public final class ScreenJob {

  private final ScreenRequest request;
  private final Archive archive;
  private final Engine engine;
  private final Publication out;
  private final PmuSource source;
  private final Map<String, List<MomentFile>> standing = new HashMap<>();
  private final Map<String, TimeRange> ranges = new HashMap<>();
  private final Map<String, SetupProblem> mistakes = new LinkedHashMap<>();
  private final Map<String, SetupProblem> failures = new LinkedHashMap<>();
  private long daysScreened;

  /**
   * What screening gave. The maps are by line id.
   *
   * @param moments of every requested line. Those of a line with a mistake only count its frames.
   * @param mistakes in units or wiring, throughout a line's frames
   * @param failures of lines that could not be screened, and so have no moments
   * @param updated the range read of each line that also has moments from an earlier run
   * @param daysScreened how many line-days had to be read from the archive
   */
  public record Outcome(
      Map<String, List<MomentFile>> moments,
      Map<String, SetupProblem> mistakes,
      Map<String, SetupProblem> failures,
      Map<String, TimeRange> updated,
      long daysScreened) {

    /** The files that later runs may use. */
    public Stream<MomentFile> toStore() {
      return moments.entrySet().stream()
          .filter(line -> !mistakes.containsKey(line.getKey()))
          .flatMap(line -> line.getValue().stream());
    }
  }

  public ScreenJob(ScreenRequest request, Archive archive, Engine engine, Publication out) {
    this.request = request;
    this.archive = archive;
    this.engine = engine;
    this.out = out;
    source = PmuSource.of(request.study());
  }

  /** The listener hears of the lines' mistakes before the archive is read, and may refuse them. */
  public Outcome run(Consumer<Map<String, SetupProblem>> onMistakes) {
    // A run that was killed may have left failures that need not recur.
    LineFailure.collect(MomentStore.unpublished(out));
    Optional.ofNullable(request.update()).ifPresent(this::narrow);
    List<LineDays> lines;
    int skipped;
    // Leaving out a damaged file changes the plan for its days.
    do {
      skipped = archive.inventory().skipped().size();
      lines = lines();
      List<ScreenTask> tasks = plan(lines);
      onMistakes.accept(mistakes);
      screen(tasks);
    } while (archive.inventory().skipped().size() > skipped);
    MomentStore store = new MomentStore(out);
    Map<String, List<MomentFile>> moments = new LinkedHashMap<>();
    Map<String, TimeRange> updated = new HashMap<>();
    for (LineDays line : lines) {
      String id = line.line().id();
      List<MomentFile> files = failures.containsKey(id) ? List.of() : filesOf(line, store);
      store.supersedeOthers(id, request.range(), files);
      moments.put(id, files);
      if (keepsEarlierDays(line)) {
        updated.put(id, line.range());
      }
    }
    return new Outcome(moments, mistakes, failures, updated, daysScreened);
  }

  private void narrow(Update update) {
    MomentStore store = new MomentStore(out);
    PmuSource earlier = PmuSource.of(update.earlierStudy());
    for (LineDays line : lines()) {
      String id = line.line().id();
      standing.put(id, update.standing(line, request, source, earlier, store));
      ranges.put(id, update.toRead(id, standingOf(id), request.range()));
    }
  }

  private List<MomentFile> standingOf(String lineId) {
    return standing.getOrDefault(lineId, List.of());
  }

  private boolean keepsEarlierDays(LineDays line) {
    return standingOf(line.line().id()).stream()
        .anyMatch(file -> !line.range().encloses(file.key().days().intersection(request.range())));
  }

  private List<LineDays> lines() {
    Inventory inventory = archive.inventory();
    return request.lines().stream()
        .map(
            line ->
                new LineDays(
                    line,
                    request,
                    ranges.getOrDefault(line.id(), request.range()),
                    inventory,
                    source))
        .toList();
  }

  private List<MomentFile> current(LineDays line, MomentStore store) {
    return store.current(
        line.line().id(),
        file -> line.isCurrent(mistakes.containsKey(line.line().id()) ? file.unmarked() : file));
  }

  /** In time order: the current files in the line's range, and what stands on its other days. */
  private List<MomentFile> filesOf(LineDays line, MomentStore store) {
    String id = line.line().id();
    List<MomentFile> files = new ArrayList<>(current(line, store));
    files.removeIf(file -> !file.key().days().overlaps(line.range()));
    TimeRange replaced =
        files.stream().map(file -> file.key().days()).reduce(line.range(), TimeRange::hull);
    standingOf(id).forEach(file -> files.addAll(store.without(id, file, replaced)));
    files.sort(Comparator.comparingLong(file -> file.key().days().startMicros()));
    return files;
  }

  /** A line that has stored moments has passed the guard, as it would in a run from scratch. */
  private List<ScreenTask> plan(List<LineDays> lines) {
    MomentStore store = new MomentStore(out);
    Map<LineDays, List<Long>> days = new LinkedHashMap<>();
    List<LineSpec> unguarded = new ArrayList<>();
    for (LineDays line : lines) {
      List<MomentFile> current = current(line, store);
      days.put(line, line.unscreened(current));
      if (current.isEmpty() && !keepsEarlierDays(line)) {
        unguarded.add(line.line());
      }
    }
    List<Batch> batches = ScreenPlan.of(days, request.slotMicros());
    archive.sort(
        batches.stream().flatMap(Batch::extents).map(FileExtent::file).distinct().toList());
    List<ScreenTask> tasks =
        batches.stream().map(batch -> batch.task(request.pooling(), archive::splits)).toList();
    mistakes.putAll(SetupGuard.mistakes(request.study(), unguarded, tasks));
    mistakes.putAll(UnreadableFiles.problems(request, archive.inventory(), source));
    SetupGuard.coupledTo(mistakes, request.lines()).forEach(mistakes::putIfAbsent);
    // The mark keeps a later run from taking these moments for those of a sound line.
    for (ScreenTask task : tasks) {
      task.keys().replaceAll((id, key) -> mistakes.containsKey(id) ? key.marked() : key);
    }
    return tasks;
  }

  private void screen(List<ScreenTask> tasks) {
    if (!tasks.isEmpty()) {
      runOnFlink(TaskList.stored(out, ScreenTask.class, tasks.stream(), ScreenTask::weight));
    }
    daysScreened +=
        tasks.stream()
            .flatMap(t -> t.keys().values().stream())
            .mapToLong(MomentKey::dayCount)
            .sum();
    failures.putAll(LineFailure.collect(MomentStore.unpublished(out)));
    Location damaged = MomentStore.unpublished(out).child(Screener.DAMAGED.name());
    for (Row row : new StoredTable(damaged).rows().toList()) {
      archive.skip(new Location(row.text("path")), row.text("damage"));
    }
    damaged.delete();
  }

  private void runOnFlink(TaskList<ScreenTask> tasks) {
    Screener screener = new Screener(request.study(), request.onDamage());
    engine.run(
        "Screening",
        out,
        flink ->
            Work.forEach(flink, "read, pair, window and screen", tasks, TableFile.class, screener)
                .sinkTo(new TableSink(MomentStore.unpublished(out))));
  }
}
