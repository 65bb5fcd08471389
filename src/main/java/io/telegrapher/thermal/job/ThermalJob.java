package io.telegrapher.thermal.job;

import io.telegrapher.error.InputException;
import io.telegrapher.flink.Engine;
import io.telegrapher.flink.TableSink;
import io.telegrapher.flink.Work;
import io.telegrapher.results.SharedTable;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.table.Manifest;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.thermal.io.ThermalSpec;
import io.telegrapher.thermal.io.ThermalTables;
import io.telegrapher.weather.io.WeatherSorter;
import io.telegrapher.weather.io.WeatherSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sorts the weather by station and month, joins it to each line's constants, and publishes. */
public record ThermalJob(Study study) {

  public WeatherAccount run(Engine engine, Location folder) {
    // A fault in the study is reported before any work is done.
    study.lines().forEach(line -> ThermalSpec.of(line).line());
    Optional<WeatherSpec> weather = WeatherSpec.of(study);
    List<FileEntry> weatherFiles =
        weather.map(spec -> StudyFiles.find(study, spec.path())).orElse(List.of());
    Results results = new Results(folder);
    List<LineSpec> lines = estimatedLines(results);

    try (Publication out = new Publication(folder)) {
      WeatherSorter sorter = new WeatherSorter(out.scratch());
      weather.ifPresent(spec -> sorter.sort(weatherFiles, spec));
      List<ThermalWorker.Task> tasks =
          lines.stream()
              .map(line -> new ThermalWorker.Task(line.id(), sorter.stationsOf(line).orElse(null)))
              .toList();
      engine.run(
          "thermal",
          out,
          flink ->
              Work.forEach(
                      flink,
                      "temperature and sag",
                      tasks,
                      TableFile.class,
                      ThermalWorker.worker(study, results, out.scratch()))
                  .sinkTo(new TableSink(out.staged())));
      WeatherAccount account = WeatherAccount.of(sorter, tasks);
      out.commit(
          ThermalTables.ALL,
          new Manifest("thermal", study, Map.of(), weatherFiles, account.counts()));
      return account;
    }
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
