package io.telegrapher.thermal.job;

import io.telegrapher.flink.Work;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.Fingerprint;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.Serialized;
import io.telegrapher.storage.table.LineFiles;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.storage.table.WorkNote;
import io.telegrapher.study.Study;
import io.telegrapher.thermal.MeasuredWindow;
import io.telegrapher.thermal.TemperatureEstimator;
import io.telegrapher.thermal.ThermalLine;
import io.telegrapher.thermal.ThermalWindow;
import io.telegrapher.thermal.io.StoredReadings;
import io.telegrapher.thermal.io.ThermalSpec;
import io.telegrapher.thermal.io.ThermalTables;
import io.telegrapher.weather.StationSeries;
import io.telegrapher.weather.WeatherSource;
import io.telegrapher.weather.io.LineWeather;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Walks one line through time beside its weather, and holds one run of windows at a time. A run's
 * results depend on it and on the runs before, so they are kept up to the first that has changed.
 */
final class ThermalWorker {
  /** Holds the notes on each run, beside the tables. */
  static final String FOLDER = "_thermal";

  private final Task task;
  private final Folders folders;
  private final ThermalLine line;
  private final boolean isCausal;
  private final WeatherSource weather;
  private final Work.Output<TableFile> out;
  private final List<String> kept = new ArrayList<>();
  private String fingerprint;

  /** What the runs so far have left; null if it is still in the notes of the last. */
  private @Nullable Carried carried = new Carried(TemperatureEstimator.Memory.NONE, List.of());

  /**
   * One line.
   *
   * @param earlier its files among the results, as {@code folder/name}
   */
  record Task(
      String lineId,
      StoredReadings.Tables tables,
      @Nullable LineWeather weather,
      Set<String> earlier)
      implements Serializable {}

  /**
   * Where a worker reads and writes.
   *
   * @param keptLists gets a list for each line of its earlier files that stand
   */
  record Folders(Location results, Location staged, Location keptLists) implements Serializable {}

  /** What one run passes on to the next, with the windows of the month that it leaves open. */
  private record Carried(TemperatureEstimator.Memory memory, List<ThermalWindow> month)
      implements Serializable {}

  private ThermalWorker(Task task, Study study, Folders folders, Work.Output<TableFile> out) {
    LineWeather own = task.weather;
    this.task = task;
    this.folders = folders;
    this.out = out;
    isCausal = task.tables.areCausal();
    line =
        ThermalSpec.of(study.line(task.lineId))
            .line()
            .near(own == null ? null : own.stations().place());
    StationSeries.Between between =
        isCausal ? StationSeries.Between.HELD : StationSeries.Between.INTERPOLATED;
    weather = own == null ? WeatherSource.NONE : own.open(between);
    fingerprint = Fingerprint.of(HexFormat.of().formatHex(Serialized.bytesOf(line)), isCausal);
  }

  static Work.Worker<Task, TableFile> worker(Study study, Folders folders) {
    return (task, out) -> {
      ThermalWorker work = new ThermalWorker(task, study, folders, out);
      StoredReadings.forEach(task.tables, study.line(task.lineId), work::read);
      work.finish();
    };
  }

  private void read(StoredReadings.Run run) {
    List<MeasuredWindow> readings = run.readings();
    TimeRange span = readings.get(0).window().hull(readings.get(readings.size() - 1).window());
    String next =
        Fingerprint.of(
            fingerprint, run, task.weather == null ? null : task.weather.fingerprint(span));
    if (keep(next)) {
      carried = null;
    } else {
      carried = estimate(run, carried(), next);
    }
    fingerprint = next;
  }

  private void finish() {
    List<ThermalWindow> month = carried().month;
    if (!month.isEmpty()) {
      write(month, fingerprint);
    }
    folders.keptLists.child(LineFiles.key(task.lineId)).writeLines(kept);
  }

  private boolean keep(String run) {
    if (!task.earlier.contains(listOf(run))) {
      return false;
    }
    List<String> files = folders.results.child(listOf(run)).readLines();
    return files.contains(listOf(run)) && task.earlier.containsAll(files) && kept.addAll(files);
  }

  private Carried carried() {
    return carried != null
        ? carried
        : new WorkNote(folders.results.child(noteOf(fingerprint))).read(Carried.class);
  }

  private Carried estimate(StoredReadings.Run run, Carried before, String name) {
    TemperatureEstimator estimator =
        new TemperatureEstimator(
            line, weather, run.afterChange() ? TemperatureEstimator.Memory.NONE : before.memory);
    List<String> files = new ArrayList<>();
    List<ThermalWindow> month = new ArrayList<>(before.month);
    for (ThermalWindow window :
        isCausal ? estimator.readCausally(run.readings()) : estimator.read(run.readings())) {
      if (!month.isEmpty() && !monthOf(window).equals(monthOf(month.get(0)))) {
        files.addAll(write(month, name));
        month.clear();
      }
      month.add(window);
    }
    Carried after = new Carried(estimator.memory(), month);
    new WorkNote(folders.staged.child(noteOf(name))).write(after);
    // The list names itself last, which shows that it is whole.
    files.addAll(List.of(noteOf(name), listOf(name)));
    folders.staged.child(listOf(name)).writeLines(files);
    return after;
  }

  private List<String> write(List<ThermalWindow> month, String name) {
    List<TableFile> files = ThermalTables.files(task.lineId, name, line.limits(), month, isCausal);
    files.forEach(out::emit);
    return files.stream().map(TableFile::path).toList();
  }

  private String noteOf(String run) {
    return FOLDER + "/" + LineFiles.key(task.lineId) + "." + run;
  }

  private String listOf(String run) {
    return noteOf(run) + ".files";
  }

  private static YearMonth monthOf(ThermalWindow window) {
    return Micros.monthOf(window.reading().window().startMicros());
  }
}
