package io.telegrapher.estimate.job;

import io.telegrapher.error.InputException;
import io.telegrapher.estimate.AirTemperature;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.weather.StationSeries;
import io.telegrapher.weather.Weather;
import io.telegrapher.weather.WeatherSource;
import io.telegrapher.weather.io.LineStations;
import io.telegrapher.weather.io.WeatherSorter;
import io.telegrapher.weather.io.WeatherSpec;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Each line's air temperature. A fit does not need it, so bad weather files cost only a remark. */
record LineAir(Location sorted, Map<String, LineStations> stationsByLine) implements Serializable {

  /** Sorts the study's weather into a folder, unless no line would use it. */
  static LineAir read(
      Study study, List<LineSpec> lines, Location folder, Consumer<String> remarks) {
    Map<String, LineStations> stations = new HashMap<>();
    try {
      Optional<WeatherSpec> spec = lines.isEmpty() ? Optional.empty() : WeatherSpec.of(study);
      if (spec.isPresent()) {
        WeatherSorter sorter = new WeatherSorter(folder);
        sorter.sort(StudyFiles.find(study, spec.get().path()), spec.get());
        for (LineSpec line : lines) {
          stationsOf(line, sorter, remarks).ifPresent(own -> stations.put(line.id(), own));
        }
      }
    } catch (InputException | UncheckedIOException e) {
      remarks.accept("The lines were fitted without air temperature. " + e.getMessage());
    }
    return new LineAir(folder, stations);
  }

  /** For one thread that moves on through time. */
  AirTemperature of(LineSpec line, Outlook outlook) {
    LineStations stations = stationsByLine.get(line.id());
    if (stations == null) {
      return AirTemperature.UNKNOWN;
    }
    WeatherSource weather =
        stations.open(
            sorted,
            outlook == Outlook.CAUSAL
                ? StationSeries.Between.HELD
                : StationSeries.Between.INTERPOLATED);
    return micros -> weather.at(micros).map(Weather::airC).orElse(Double.NaN);
  }

  private static Optional<LineStations> stationsOf(
      LineSpec line, WeatherSorter sorter, Consumer<String> remarks) {
    String without = "Line \"" + line.id() + "\" was fitted without air temperature. ";
    try {
      Optional<LineStations> stations = sorter.stationsOf(line);
      if (stations.isEmpty()) {
        remarks.accept(without + "The weather has no rows for it.");
      }
      return stations;
    } catch (InputException e) {
      remarks.accept(without + e.getMessage());
      return Optional.empty();
    }
  }
}
