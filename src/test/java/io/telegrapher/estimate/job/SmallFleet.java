package io.telegrapher.estimate.job;

import static io.telegrapher.simulate.Scenario.hours;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.telegrapher.cli.Run;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.BadData;
import io.telegrapher.simulate.Frames;
import io.telegrapher.simulate.PaperLines;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.testing.DuckDb;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Two lines over four hours around a midnight, which DuckDB lays out as each test wants. */
final class SmallFleet {
  static final TimeRange SPAN = hours(22, 26);
  static final String MIDNIGHT = "2025-06-02";
  static final String LINES =
      """
      lines:
        - {id: short, sending: A, receiving: B, nominal-kv: 230, frequency-hz: 60, length-km: 14.5}
        - {id: middle, sending: C, receiving: D, nominal-kv: 400, frequency-hz: 50, length-km: 97.3}
      """;

  private final Path folder;

  SmallFleet(Path folder) {
    this.folder = folder;
    BadData[] faults = {BadData.spikes(SPAN, 0.01), BadData.gap(hours(23.9, 24.2), End.RECEIVING)};
    Frames first = Scenario.of(PaperLines.SHI).fieldGrade().inject(faults).build().frames(SPAN);
    Frames second = Scenario.of(PaperLines.CABRAL).seed(1).fieldGrade().build().frames(SPAN);
    write(
        folder.resolve("frames.csv"),
        csv(
            Map.of(
                "A",
                first.sending(),
                "B",
                first.receiving(),
                "C",
                second.sending(),
                "D",
                second.receiving())));
  }

  /** Frames by terminal, in the standard layout. */
  static String csv(Map<String, FrameBuffer> terminals) {
    StringBuilder text = new StringBuilder("time,terminal");
    boolean phases = terminals.values().iterator().next().conductors() == 3;
    (phases ? Stream.of("va", "vb", "vc", "ia", "ib", "ic") : Stream.of("v1", "i1"))
        .forEach(channel -> text.append(",%1$s_mag,%1$s_ang".formatted(channel)));
    terminals.forEach(
        (terminal, frames) -> {
          for (int row = 0; row < frames.size(); row++) {
            text.append('\n')
                .append(Micros.toInstant(frames.micros()[row]))
                .append(',')
                .append(terminal);
            for (int c = 0; c < frames.channels(); c++) {
              text.append(',')
                  .append(frames.magnitudes(c)[row])
                  .append(',')
                  .append(frames.degrees(c)[row]);
            }
          }
        });
    return text.append('\n').toString();
  }

  /** Copies a query on the view {@code frames} to a path under this fleet's folder. */
  Path lay(String path, String query, String options) {
    Path target = folder.resolve(path);
    target.getParent().toFile().mkdirs();
    DuckDb.query(
        "create view frames as from read_csv(%s); copy (%s) to %s (format parquet, %s)"
            .formatted(
                DuckDb.quoted(folder.resolve("frames.csv")),
                query,
                DuckDb.quoted(target),
                options));
    return target;
  }

  /** One file for each terminal and day, of the rows that meet the condition. */
  Path layByDay(String path, String condition) {
    return lay(
        path,
        "select *, time::date as day from frames where " + condition + " order by time",
        "partition_by (terminal, day), overwrite_or_ignore");
  }

  /** A new folder for results. */
  Path results(String name) {
    return folder.resolve("results").resolve(name);
  }

  Run estimate(String pmuPath, Object results, Object... options) {
    Path study = folder.resolve("study.yaml");
    write(study, "pmu: {path: '" + pmuPath + "'}\n" + LINES);
    return Run.telegrapher(
        Stream.concat(Stream.of("estimate", study, "--out", results), Stream.of(options))
            .toArray());
  }

  /** One of the counts in the manifest of the last estimate. */
  static long count(Path results, String name) {
    try {
      return new ObjectMapper()
          .readTree(results.resolve("manifests/estimate.json").toFile())
          .required("counts")
          .required(name)
          .asLong();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void write(Path file, String text) {
    try {
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
