package io.telegrapher.benchmark;

import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.FrameWriter;
import io.telegrapher.simulate.BadData;
import io.telegrapher.simulate.Frames;
import io.telegrapher.simulate.PaperLines;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.storage.Location;
import io.telegrapher.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * Simulated three-phase frames, as float columns with field-grade noise and a spike in one frame of
 * 10,000. An archive is written once and then kept.
 *
 * @param parts the files of each terminal
 */
record BenchmarkArchive(Path parent, int lines, int parts, int minutesInPart, int framesPerMinute) {
  static final int MINUTES_PER_DAY = 1440;

  /** 30 frames a second. */
  static final int DENSE = 1800;

  /** One frame in 30 s. */
  static final int SPARSE = 2;

  /** How the rows are spread over files. */
  enum Layout {
    FILE_PER_TERMINAL_AND_PART,
    ALL_TERMINALS_IN_ONE_FILE,
    ONE_FILE_WITH_NO_ORDER
  }

  static BenchmarkArchive ofDays(Path parent, int lines, int days, int framesPerMinute) {
    return new BenchmarkArchive(parent, lines, days, MINUTES_PER_DAY, framesPerMinute);
  }

  Path folder() {
    return parent.resolve(
        "%d-lines-%dx%d-minutes-%d".formatted(lines, parts, minutesInPart, framesPerMinute));
  }

  long frames() {
    return framesIn(lines, parts);
  }

  long framesIn(int someLines, int someParts) {
    return (long) framesPerMinute * minutesInPart * someParts * someLines;
  }

  Path file(int line, End end, int part) {
    return folder()
        .resolve("pmu")
        .resolve(terminal(line, end))
        .resolve("%05d.parquet".formatted(part));
  }

  /** The SQL for all rows. */
  String rows() {
    return "read_parquet(" + DuckDb.quoted(folder().resolve("pmu/*/*.parquet")) + ")";
  }

  Path study() throws IOException {
    return study(Layout.FILE_PER_TERMINAL_AND_PART);
  }

  /** The study of this archive in a layout, which is written first if need be. */
  Path study(Layout layout) throws IOException {
    Path study = folder().resolve(layout + ".yaml");
    if (!Files.exists(study)) {
      String path =
          switch (layout) {
            case FILE_PER_TERMINAL_AND_PART -> simulate();
            case ALL_TERMINALS_IN_ONE_FILE -> copy(layout, "time, terminal");
            case ONE_FILE_WITH_NO_ORDER -> copy(layout, "hash(time, terminal)");
          };
      Files.writeString(study, studyText(path, lines));
    }
    return study;
  }

  /**
   * The study of a folder that holds the first lines' parts from one up to another, and no others,
   * as second names of their files.
   */
  Path excerpt(String name, int someLines, int from, int to) throws IOException {
    study();
    Path excerpt = folder().resolve(name);
    Location.of(excerpt.toString()).delete();
    for (int line = 0; line < someLines; line++) {
      for (End end : End.values()) {
        Path terminal = Files.createDirectories(excerpt.resolve(terminal(line, end)));
        for (int part = from; part < to; part++) {
          Path file = file(line, end, part);
          Files.createLink(terminal.resolve(file.getFileName()), file);
        }
      }
    }
    return Files.writeString(folder().resolve(name + ".yaml"), studyText(name, someLines));
  }

  /**
   * An excerpt's study with conductors, and with made-up hourly weather for some of the last days.
   */
  Path withWeather(Path excerpt, int days) throws IOException {
    Path weather = folder().resolve("weather-" + days + ".parquet");
    if (!Files.exists(weather)) {
      DuckDb.query(
          """
          copy (
            select time, 'line-' || line as line, 2 + sin(epoch(time) / 9e4) as wind_m_s,
              10 - 5 * cos(hour(time) * pi() / 12) - 10 * cos(dayofyear(time) * pi() / 183) as air_c
            from range(%d) l(line), range(timestamptz '%2$s' - to_days(%3$d), timestamptz '%2$s' + interval 1 day, interval 1 hour) t(time)
          ) to %4$s
          """
              .formatted(
                  lines, Micros.toInstant(Scenario.START_MICROS), days, DuckDb.quoted(weather)));
    }
    String conductor =
        ", length-km: 100, conductor: {r20-ohm-per-km: 0.0196, bundle: 3, wire: {diameter-mm: 30.8, dc-ohm-per-km: 0.0587}}}";
    return Files.writeString(
        folder().resolve("weather-" + excerpt.getFileName()),
        Files.readString(excerpt).replace("50}", "50" + conductor)
            + "weather: {path: %s}\n".formatted(weather.getFileName()));
  }

  /** An archive of more than a month ends where a scenario starts, so that it lies in the past. */
  private String simulate() {
    long length = minutesInPart * Micros.MINUTE;
    boolean isLong = parts * length > 31 * Micros.DAY;
    long start = Scenario.START_MICROS - (isLong ? parts * length : 0);
    IntStream.range(0, lines * parts)
        .parallel()
        .filter(task -> !Files.exists(file(task % lines, End.RECEIVING, task / lines)))
        .forEach(task -> write(task % lines, task / lines, start + task / lines * length));
    return "pmu";
  }

  private void write(int line, int part, long startMicros) {
    TimeRange range = new TimeRange(startMicros, startMicros + minutesInPart * Micros.MINUTE);
    Frames frames =
        Scenario.of(PaperLines.CABRAL)
            .seed(line)
            .fieldGrade()
            .framesPerSecond(framesPerMinute / 60.0)
            .inject(BadData.spikes(range, 1e-4))
            .build()
            .frames(range);
    for (End end : End.values()) {
      new FrameWriter(terminal(line, end), 3, FrameWriter.Precision.FLOAT)
          .write(Location.of(file(line, end, part).toString()), frames.at(end));
    }
  }

  private String copy(Layout layout, String order) throws IOException {
    study();
    String name = layout + ".parquet";
    DuckDb.query(
        "set temp_directory = %s; copy (from %s order by %s) to %s"
            .formatted(
                DuckDb.quoted(folder().resolve("sorting")),
                rows(),
                order,
                DuckDb.quoted(folder().resolve(name))));
    return name;
  }

  private static String studyText(String path, int lines) {
    StringBuilder text = new StringBuilder("pmu: {path: " + path + "}\nlines:\n");
    for (int line = 0; line < lines; line++) {
      text.append(
          "  - {id: line-%d, sending: %s, receiving: %s, nominal-kv: 400, frequency-hz: 50}\n"
              .formatted(line, terminal(line, End.SENDING), terminal(line, End.RECEIVING)));
    }
    return text.toString();
  }

  private static String terminal(int line, End end) {
    return end.name().charAt(0) + String.valueOf(line);
  }
}
