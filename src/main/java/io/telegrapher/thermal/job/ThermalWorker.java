package io.telegrapher.thermal.job;

import io.telegrapher.flink.Work;
import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.Study;
import io.telegrapher.thermal.TemperatureEstimator;
import io.telegrapher.thermal.ThermalLine;
import io.telegrapher.thermal.ThermalWindow;
import io.telegrapher.thermal.io.StoredReadings;
import io.telegrapher.thermal.io.ThermalSpec;
import io.telegrapher.thermal.io.ThermalTables;
import io.telegrapher.weather.StationSeries;
import io.telegrapher.weather.WeatherSource;
import io.telegrapher.weather.io.LineStations;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks one line through time beside its weather, and holds one run of windows at a time. */
final class ThermalWorker {
  private final Task task;
  private final ThermalLine line;
  private final boolean isCausal;
  private final WeatherSource weather;
  private final Work.Output<TableFile> out;
  private final List<ThermalWindow> month = new ArrayList<>();
  private TemperatureEstimator estimator;

  /** A line, and the stations whose weather it has. */
  record Task(String lineId, @Nullable LineStations stations) implements Serializable {}

  private ThermalWorker(
      Task task,
      Study study,
      boolean isCausal,
      Location sortedWeather,
      Work.Output<TableFile> out) {
    LineStations stations = task.stations();
    this.task = task;
    this.out = out;
    this.isCausal = isCausal;
    line =
        ThermalSpec.of(study.line(task.lineId()))
            .line()
            .near(stations == null ? null : stations.place());
    StationSeries.Between between =
        isCausal ? StationSeries.Between.HELD : StationSeries.Between.INTERPOLATED;
    weather = stations == null ? WeatherSource.NONE : stations.open(sortedWeather, between);
    estimator = new TemperatureEstimator(line, weather);
  }

  static Work.Worker<Task, TableFile> worker(Study study, Results results, Location sortedWeather) {
    return (task, out) -> {
      ThermalWorker work =
          new ThermalWorker(
              task, study, StoredReadings.areCausal(results, task.lineId()), sortedWeather, out);
      StoredReadings.forEach(results, study.line(task.lineId()), work::read);
      work.closeMonth();
    };
  }

  private void read(StoredReadings.Run run) {
    if (run.afterChange()) {
      estimator = new TemperatureEstimator(line, weather);
    }
    List<ThermalWindow> windows =
        isCausal ? estimator.readCausally(run.readings()) : estimator.read(run.readings());
    for (ThermalWindow window : windows) {
      if (!month.isEmpty() && !monthOf(window).equals(monthOf(month.get(0)))) {
        closeMonth();
      }
      month.add(window);
    }
  }

  private void closeMonth() {
    if (!month.isEmpty()) {
      ThermalTables.files(task.lineId(), line.limits(), month, isCausal).forEach(out::emit);
      month.clear();
    }
  }

  private static YearMonth monthOf(ThermalWindow window) {
    return Micros.monthOf(window.reading().window().startMicros());
  }
}
