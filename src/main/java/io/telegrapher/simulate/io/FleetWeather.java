package io.telegrapher.simulate.io;

import io.telegrapher.error.InputException;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.Climate;
import io.telegrapher.simulate.Fleet;
import io.telegrapher.simulate.FleetLine;
import io.telegrapher.simulate.MeasuredYear;
import io.telegrapher.simulate.Simulation;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Table;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.weather.StationSeries;
import io.telegrapher.weather.Weather;
import io.telegrapher.weather.WeatherSource;
import io.telegrapher.weather.io.LineStations;
import io.telegrapher.weather.io.WeatherIndex;
import io.telegrapher.weather.io.WeatherSorter;
import io.telegrapher.weather.io.WeatherSpec;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.LongStream;

/** The weather that a simulated study names, read just as {@code thermal} will read it. */
public final class FleetWeather implements AutoCloseable {
  private static final Table<LineReport> STANDARD_LAYOUT =
      new Table<>(
          "weather",
          "One row for each line and instant.",
          List.of(
              Column.time("time", "", report -> Micros.toInstant(report.weather().micros())),
              Column.text("line", "", LineReport::line),
              Column.number("air_c", "", report -> report.weather().airC()),
              Column.number("wind_m_s", "", report -> report.weather().windMPerS()),
              Column.number("wind_deg", "", report -> report.weather().windDeg()),
              Column.number("solar_w_m2", "", report -> report.weather().solarWPerM2())));

  private final Location scratch;
  private final WeatherIndex index;
  private final WeatherSpec spec;

  private record LineReport(String line, Weather weather) {}

  FleetWeather(Study study, Location folder) {
    scratch = folder.child("_weather");
    scratch.delete();
    spec = WeatherSpec.of(study).orElseThrow();
    index = WeatherSorter.sort(StudyFiles.find(study, spec.path()), spec, scratch);
  }

  /** The 365 days from the first hour of a station's files, of which few may be missing. */
  public static MeasuredYear year(Location files) {
    String text =
        "{weather: {path: '%s'}, lines: [{id: any, sending: a, receiving: b, nominal-kv: 400, frequency-hz: 50}]}"
            .formatted(files.path().replace("'", "''"));
    Study study = Study.parse(text, "--weather", files.parent().path());
    Location folder =
        Location.of(System.getProperty("java.io.tmpdir")).child("telegrapher-" + UUID.randomUUID());
    try (FleetWeather stations = new FleetWeather(study, folder)) {
      LineStations own = stations.stationOf(study.line("any"));
      TimeRange air =
          stations
              .index
              .airSpan(own)
              .orElseThrow(() -> stations.lacking("there is no air temperature."));
      long start = TimeRange.aligned(air.startMicros(), Micros.HOUR).startMicros();
      TimeRange range = new TimeRange(start, start + 365 * Micros.DAY);
      WeatherSource source = stations.open(study.line("any"));
      List<Optional<Weather>> reports =
          Simulation.pieces(range, 30 * Micros.MINUTE)
              .map(half -> source.at(half.startMicros()))
              .toList();
      if (reports.stream().filter(Optional::isEmpty).count() > reports.size() / 10) {
        throw new InputException(
            files.path(), "the weather does not cover a year.", "Give a year of it.");
      }
      return new MeasuredYear(
          range,
          Objects.requireNonNullElse(own.place(), Climate.PLACE),
          WeatherSource.of(
              reports.stream().flatMap(Optional::stream).toList(),
              StationSeries.Between.INTERPOLATED));
    } finally {
      folder.delete();
    }
  }

  /** Writes an hourly report of the made-up climate for each line. */
  static void writeClimate(Fleet fleet, Location folder) {
    long first = TimeRange.aligned(fleet.range().startMicros(), Micros.HOUR).startMicros();
    Climate climate = new Climate(fleet.seed());
    for (FleetLine line : fleet.lines()) {
      List<LineReport> reports =
          LongStream.iterate(
                  first, at -> at < fleet.range().endMicros() + Micros.HOUR, at -> at + Micros.HOUR)
              .mapToObj(at -> new LineReport(line.id(), climate.at(at).orElseThrow()))
              .toList();
      STANDARD_LAYOUT.file(line.id(), reports).writeUnder(folder);
    }
  }

  LineStations stationOf(LineSpec line) {
    return index
        .stationsOf(line)
        .orElseThrow(() -> lacking("there is no weather for line \"" + line.id() + "\"."));
  }

  /** For one thread. */
  WeatherSource open(LineSpec line) {
    return index.of(stationOf(line)).open(StationSeries.Between.INTERPOLATED);
  }

  void requireCovers(LineSpec line, TimeRange range) {
    WeatherSource source = open(line);
    Simulation.pieces(range, Micros.HOUR)
        .map(hour -> hour.startMicros() - Micros.MINUTE)
        .filter(micros -> source.at(micros).isEmpty())
        .findFirst()
        .ifPresent(
            micros -> {
              throw lacking(
                  "there is no weather at " + Micros.toInstant(micros + Micros.MINUTE) + ".");
            });
  }

  @Override
  public void close() {
    scratch.delete();
  }

  private InputException lacking(String cause) {
    return new InputException(
        spec.path().text(),
        cause,
        "Choose --from and --days within the weather, or give other weather.");
  }
}
