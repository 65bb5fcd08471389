package io.telegrapher.estimate.job;

import io.telegrapher.error.InputException;
import io.telegrapher.estimate.AirTemperature;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.flink.Engine;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Slot;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.moments.MomentFile;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.weather.StationSeries;
import io.telegrapher.weather.Weather;
import io.telegrapher.weather.WeatherSource;
import io.telegrapher.weather.io.LineStations;
import io.telegrapher.weather.io.LineWeather;
import io.telegrapher.weather.io.WeatherIndex;
import io.telegrapher.weather.io.WeatherSpec;
import io.telegrapher.weather.job.WeatherJob;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each line's air temperature. A fit does not need it, so bad weather files cost only a remark. */
record LineAir(Map<String, LineWeather> byLine) implements Serializable {
  /** How far beyond its frames a fit sees the air. Our choice: more than anything lags it. */
  private static final long REACH_MICROS = 2 * Micros.DAY;

  /** Sorts the study's weather, unless no line would use it. */
  static LineAir read(
      Study study,
      List<LineSpec> lines,
      Map<String, List<MomentFile>> moments,
      Engine engine,
      Publication out,
      Consumer<String> remarks) {
    Map<String, LineWeather> byLine = new HashMap<>();
    try {
      Optional<WeatherSpec> spec = lines.isEmpty() ? Optional.empty() : WeatherSpec.of(study);
      if (spec.isPresent()) {
        WeatherIndex index =
            WeatherJob.run(study, StudyFiles.find(study, spec.get().path()), engine, out);
        for (LineSpec line : lines) {
          stationsOf(line, moments.getOrDefault(line.id(), List.of()), index, remarks)
              .ifPresent(own -> byLine.put(line.id(), index.of(own)));
        }
      }
    } catch (InputException | UncheckedIOException e) {
      remarks.accept("The lines were fitted without air temperature. " + e.getMessage());
    }
    return new LineAir(byLine);
  }

  /** Of a stretch, for one thread that moves on through time. */
  AirTemperature of(Stretch stretch, Outlook outlook) {
    LineWeather own = byLine.get(stretch.line());
    if (own == null) {
      return AirTemperature.UNKNOWN;
    }
    WeatherSource weather =
        own.open(
            outlook == Outlook.CAUSAL
                ? StationSeries.Between.HELD
                : StationSeries.Between.INTERPOLATED);
    TimeRange reach = stretch.seen().widened(REACH_MICROS);
    return micros ->
        reach.contains(micros)
            ? weather.at(micros).map(Weather::airC).orElse(Double.NaN)
            : Double.NaN;
  }

  /** Of all that {@link #of} gives. */
  @Nullable String fingerprint(Stretch stretch) {
    LineWeather own = byLine.get(stretch.line());
    return own == null ? null : own.fingerprint(stretch.seen().widened(REACH_MICROS));
  }

  private static Optional<LineStations> stationsOf(
      LineSpec line, List<MomentFile> moments, WeatherIndex index, Consumer<String> remarks) {
    String without = "Line \"" + line.id() + "\" was fitted without air temperature. ";
    try {
      Optional<LineStations> stations = index.stationsOf(line);
      if (stations.isEmpty()) {
        remarks.accept(without + "The weather has no rows for it.");
      }
      stations
          .flatMap(own -> lackOfAir(own, moments, index))
          .ifPresent(why -> remarks.accept(without + why));
      return stations;
    } catch (InputException e) {
      remarks.accept(without + e.getMessage());
      return Optional.empty();
    }
  }

  private static Optional<String> lackOfAir(
      LineStations stations, List<MomentFile> moments, WeatherIndex index) {
    if (moments.isEmpty() || stations.hasTypicalYear()) {
      return Optional.empty();
    }
    TimeRange air = index.airSpan(stations).orElse(null);
    if (air == null) {
      return Optional.of("The weather has none for it. Name its station in thermal.station.");
    }

    if (moments.stream().anyMatch(file -> air.encloses(file.key().days()))
        || !MomentFile.slotsOf(moments, air).isEmpty()) {
      return Optional.empty();
    }
    return Stream.of(moments.get(0), moments.get(moments.size() - 1))
        .flatMap(file -> file.slots(TimeRange.ALWAYS).stream())
        .map(Slot::range)
        .reduce(TimeRange::hull)
        .map(
            frames ->
                ("The weather and the frames do not overlap. The air temperatures run from %s to %s,"
                        + " and the frames from %s to %s. Check the weather's dates, weather.zone and"
                        + " weather.date-order.")
                    .formatted(
                        Micros.toInstant(air.startMicros()),
                        Micros.toInstant(air.endMicros() - 1),
                        Micros.toInstant(frames.startMicros()),
                        Micros.toInstant(frames.endMicros())));
  }
}
