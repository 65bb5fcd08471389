package io.telegrapher.pmu.job;

import io.telegrapher.flink.Engine;
import io.telegrapher.flink.TableSink;
import io.telegrapher.flink.TaskList;
import io.telegrapher.flink.Work;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.PmuFile;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.archive.InputSplit;
import io.telegrapher.pmu.io.archive.InputTables;
import io.telegrapher.pmu.io.archive.InputTables.Piece;
import io.telegrapher.pmu.io.archive.Inventory;
import io.telegrapher.pmu.io.archive.Selection;
import io.telegrapher.pmu.io.archive.SurveyedFile;
import io.telegrapher.pmu.io.archive.SurveyedFile.Access;
import io.telegrapher.pmu.io.archive.TerminalExtent;
import io.telegrapher.pmu.job.SortTask.Sorter;
import io.telegrapher.storage.Digest;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.Study;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A study's PMU files during one run. What a file holds is taken from the last run if the file is
 * unchanged, else from its footer, else by sorting it into the run's scratch folder.
 */
public final class Archive {
  private static final int ROWS_IN_FILE = 10_000;

  private final Study study;
  private final Selection selection;
  private final OnDamage onDamage;
  private final Engine engine;
  private final Publication out;
  private final String sourceSettings;
  private final Map<FileEntry, SurveyedFile> files = new LinkedHashMap<>();
  private final Map<FileEntry, Map<String, List<InputSplit>>> sortedRuns = new HashMap<>();

  public Archive(
      Study study, Selection selection, OnDamage onDamage, Engine engine, Publication out) {
    this.study = study;
    this.selection = selection;
    this.onDamage = onDamage;
    this.engine = engine;
    this.out = out;
    PmuSource source = PmuSource.of(study);
    sourceSettings = source.canonical() + String.join("\n", source.borrowedNames());
    StudyFiles.find(study, source.path())
        .forEach(file -> files.put(file, SurveyedFile.unknown(file)));
    Collection<String> settings = settings().values();
    InputTables.forEachFile(
        out.earlier()
            .open(InputTables.INPUTS)
            .rows()
            .filter(row -> InputTables.isKnown(row, settings)),
        this::record);
    survey(unknown().stream().map(SurveyedFile::file).toList(), source);
    inventory().overlapping().forEach(file -> files.put(file.file(), file.toBeSorted()));
    sort(unknown());
  }

  public Inventory inventory() {
    return new Inventory(List.copyOf(files.values()));
  }

  /** Makes sure that {@link #splits} can be given for these files; a damaged one may drop out. */
  public void sort(Collection<SurveyedFile> wanted) {
    List<SortTask> tasks =
        wanted.stream()
            .filter(file -> file.access() == Access.SORTED && !sortedRuns.containsKey(file.file()))
            .flatMap(file -> SortTask.allFor(file.file()))
            .toList();
    if (tasks.isEmpty()) {
      return;
    }
    Sorter sorter = new Sorter(study, selection, onDamage, out.scratch().child("runs"));
    TaskList<SortTask> planned =
        TaskList.stored(
            out,
            SortTask.class,
            tasks.stream(),
            task -> 1.0 + (double) task.file().bytes() / task.shares());
    engine.run(
        "Sorting",
        out,
        flink ->
            Work.forEach(flink, "sort", planned, TableFile.class, sorter)
                .sinkTo(new TableSink(out.scratch())));
    StoredTable reports = new StoredTable(out.scratch().child(InputTables.PIECES.name()));
    Map<FileEntry, List<Piece>> pieces = new HashMap<>();
    for (SortTask task : tasks) {
      reports
          .rowsOf(task.key())
          .map(row -> Piece.of(row, task.file()))
          .forEach(pieces.computeIfAbsent(task.file(), file -> new ArrayList<>())::add);
    }
    pieces.forEach(this::recordSorted);
  }

  /** Where to read the rows of one of a file's extents that lie in a range of time stamps. */
  public List<InputSplit> splits(Inventory.FileExtent held, TimeRange stamps) {
    FileEntry file = held.file().file();
    if (held.file().access() == Access.DIRECT) {
      return List.of(new InputSplit.InPlace(file, held.extent()));
    }
    return sortedRuns
        .getOrDefault(file, Map.of())
        .getOrDefault(held.extent().terminal(), List.of())
        .stream()
        .filter(run -> run.span().overlaps(stamps))
        .toList();
  }

  /** Leaves out a file whose damage showed only when its pages were read. */
  public void skip(Location damaged, String damage) {
    files.replaceAll(
        (entry, file) ->
            entry.location().equals(damaged) ? SurveyedFile.skipped(entry, damage) : file);
  }

  /** Stages the survey as the {@code inputs} table. */
  public void stageTable() {
    Map<Access, String> settings = settings();
    List<InputTables.Input> rows = new ArrayList<>();
    int number = 0;
    for (Iterator<SurveyedFile> next = files.values().iterator(); next.hasNext(); ) {
      SurveyedFile file = next.next();
      rows.addAll(InputTables.rowsOf(file, settings.getOrDefault(file.access(), "")));
      if (rows.size() >= ROWS_IN_FILE || !next.hasNext()) {
        out.write(InputTables.file(number++, rows));
        rows.clear();
      }
    }
  }

  /** A footer tells of the whole file, but sorting sees only what the run selected. */
  private Map<Access, String> settings() {
    return Map.of(
        Access.DIRECT,
        Digest.of(sourceSettings),
        Access.SORTED,
        Digest.of(sourceSettings + selection.canonical() + PmuFile.EXPORTS_VERSION));
  }

  private List<SurveyedFile> unknown() {
    return files.values().stream().filter(file -> file.extents().isEmpty()).toList();
  }

  /** A night's few files are not worth a job. */
  private void survey(List<FileEntry> unknown, PmuSource source) {
    SurveyTask.Surveyor surveyor = new SurveyTask.Surveyor(study, onDamage);
    if (unknown.size() <= SurveyTask.MOST_FILES) {
      unknown.parallelStream()
          .map(file -> surveyor.survey(file, source))
          .forEachOrdered(this::record);
      return;
    }
    TaskList<SurveyTask> tasks =
        TaskList.stored(
            out, SurveyTask.class, SurveyTask.allFor(unknown), task -> task.files().size());
    engine.run(
        "Surveying",
        out,
        flink ->
            Work.forEach(flink, "read footers", tasks, TableFile.class, surveyor)
                .sinkTo(new TableSink(out.scratch())));
    InputTables.forEachFile(
        new StoredTable(out.scratch().child(InputTables.INPUTS.name())).rows(), this::record);
  }

  /** If the archive has that very file. Its entry is the listing's, so that a path is held once. */
  private void record(SurveyedFile found) {
    files.computeIfPresent(
        found.file(),
        (entry, listed) ->
            new SurveyedFile(listed.file(), found.access(), found.extents(), found.damage()));
  }

  private void recordSorted(FileEntry file, List<Piece> pieces) {
    Optional<String> damage =
        pieces.stream().map(Piece::damage).filter(Objects::nonNull).findFirst();
    List<TerminalExtent> extents =
        pieces.stream().map(Piece::extent).filter(Objects::nonNull).toList();
    files.put(
        file,
        damage
            .map(what -> SurveyedFile.skipped(file, what))
            .orElseGet(() -> SurveyedFile.of(file, Access.SORTED, extents)));
    sortedRuns.put(
        file,
        pieces.stream()
            .<InputSplit>map(Piece::run)
            .filter(Objects::nonNull)
            .collect(Collectors.groupingBy(run -> run.extent().terminal())));
  }
}
