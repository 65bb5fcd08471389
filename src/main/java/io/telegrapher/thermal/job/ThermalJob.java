package io.telegrapher.thermal.job;

import io.telegrapher.error.InputException;
import io.telegrapher.flink.Engine;
import io.telegrapher.flink.TableSink;
import io.telegrapher.flink.TaskList;
import io.telegrapher.flink.Work;
import io.telegrapher.results.SharedTable;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.table.LineFiles;
import io.telegrapher.storage.table.Manifest;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.storage.table.Table;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.thermal.io.StoredReadings;
import io.telegrapher.thermal.io.ThermalSpec;
import io.telegrapher.thermal.io.ThermalTables;
import io.telegrapher.weather.io.LineStations;
import io.telegrapher.weather.io.WeatherIndex;
import io.telegrapher.weather.io.WeatherSpec;
import io.telegrapher.weather.job.WeatherJob;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Sorts the weather by station and month, joins it to each line's constants, and publishes. */
public record ThermalJob(Study study) {

  public WeatherAccount run(Engine engine, Location folder) {
    // A fault in the study is reported before any work is done.
    study.lines().forEach(line -> ThermalSpec.of(line).line());
    Optional<WeatherSpec> spec = WeatherSpec.of(study);
    List<FileEntry> weatherFiles =
        spec.map(found -> StudyFiles.find(study, found.path())).orElse(List.of());
    List<LineSpec> lines = estimatedLines(new Results(folder));
    try (Publication out = new Publication(folder)) {
      WeatherIndex weather =
          spec.isEmpty() ? WeatherIndex.NONE : WeatherJob.run(study, weatherFiles, engine, out);
      Map<String, LineStations> stations = new HashMap<>();
      lines.forEach(
          line -> weather.stationsOf(line).ifPresent(own -> stations.put(line.id(), own)));
      long filesKept = estimate(tasks(lines, stations, weather, out), engine, out);
      WeatherAccount account = WeatherAccount.of(weather, stations);
      Map<String, Long> counts = new HashMap<>(account.counts());
      counts.put("files_kept", filesKept);
      out.commit(ThermalTables.ALL, new Manifest("thermal", study, Map.of(), weatherFiles, counts));
      return account;
    }
  }

  /** Gives the count of the earlier files that stand. */
  private long estimate(TaskList<ThermalWorker.Task> tasks, Engine engine, Publication out) {
    ThermalWorker.Folders folders =
        new ThermalWorker.Folders(
            out.earlier().folder(), out.staged(), out.scratch().child("kept"));
    engine.run(
        "thermal",
        out,
        flink ->
            Work.forEach(
                    flink,
                    "temperature and sag",
                    tasks,
                    TableFile.class,
                    ThermalWorker.worker(study, folders))
                .sinkTo(new TableSink(out.staged())));
    long count = 0;
    for (FileEntry list : folders.keptLists().children()) {
      List<String> files = list.isHidden() ? List.of() : list.location().readLines();
      out.kept().keep(files);
      count += files.size();
    }
    return count;
  }

  private static TaskList<ThermalWorker.Task> tasks(
      List<LineSpec> lines,
      Map<String, LineStations> stations,
      WeatherIndex weather,
      Publication out) {
    StoredReadings.Tables tables = StoredReadings.Tables.of(out.earlier());
    Map<String, Set<String>> earlier =
        out.kept()
            .earlierByLineKey(
                Stream.concat(
                        Stream.of(ThermalWorker.FOLDER),
                        ThermalTables.ALL.stream().map(Table::name))
                    .toList());
    return TaskList.stored(
        out,
        ThermalWorker.Task.class,
        lines.stream()
            .map(LineSpec::id)
            .map(
                id ->
                    new ThermalWorker.Task(
                        id,
                        tables.only(id),
                        Optional.ofNullable(stations.get(id)).map(weather::of).orElse(null),
                        earlier.getOrDefault(LineFiles.key(id), Set.of()))),
        task -> task.tables().constants().files().size());
  }

  private List<LineSpec> estimatedLines(Results results) {
    StoredTable constants = SharedTable.CONSTANTS.require(results);
    List<LineSpec> lines =
        study.lines().stream().filter(line -> !constants.filesOf(line.id()).isEmpty()).toList();
    if (lines.isEmpty()) {
      throw new InputException(
          results.folder().path(),
          "no line of " + study.file() + " has constants here.",
          "Run \"telegrapher estimate\" on this study with this folder as --out first.");
    }
    return lines;
  }
}
