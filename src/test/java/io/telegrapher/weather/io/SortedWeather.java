package io.telegrapher.weather.io;

import io.telegrapher.math.Decimals;
import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.study.Study;
import io.telegrapher.weather.StationSeries;
import io.telegrapher.weather.Weather;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A study of the lines a and b, with the files of a folder as its weather. */
record SortedWeather(Study study, WeatherIndex index) {
  static Path write(Path folder, String name, String text) throws IOException {
    Path file = folder.resolve("weather").resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** The keys are those of {@code weather} and of line a, each after a comma. */
  static SortedWeather of(Path folder, String weatherKeys, String lineKeys) {
    String line = "{id: %s, sending: N%<s, receiving: S%<s, nominal-kv: 400, frequency-hz: 50%s}";
    Study study =
        Study.parse(
            "{weather: {path: weather%s}, lines: [%s, %s]}"
                .formatted(weatherKeys, line.formatted("a", lineKeys), line.formatted("b", "")),
            "study.yaml",
            folder.toString());
    WeatherSpec spec = WeatherSpec.of(study).orElseThrow();
    Location store = Location.of(folder.toString()).child("store");
    store.delete();
    return new SortedWeather(
        study, WeatherSorter.sort(StudyFiles.find(study, spec.path()), spec, store));
  }

  LineStations stations(String line) {
    return index.stationsOf(study.line(line)).orElseThrow();
  }

  Optional<Weather> at(String line, String time, StationSeries.Between between) {
    return index.of(stations(line)).open(between).at(Micros.of(Instant.parse(time)));
  }

  Optional<Weather> at(String time) {
    return at("a", time, StationSeries.Between.INTERPOLATED);
  }

  /** Line a's air, wind, direction and sun, to two decimals. */
  String text(String time) {
    Weather found = at(time).orElseThrow();
    return Stream.of(found.airC(), found.windMPerS(), found.windDeg(), found.solarWPerM2())
        .map(value -> value == null ? "-" : Decimals.text(Math.rint(100 * value) / 100, 6))
        .collect(Collectors.joining(" "));
  }
}
