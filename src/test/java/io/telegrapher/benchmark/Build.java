package io.telegrapher.benchmark;

import io.telegrapher.storage.Location;
import io.telegrapher.testing.DuckDb;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A checkout of Telegrapher, whose commands are timed as whole processes. */
record Build(Path home, String javaOptions) {

  /** In the 2 GB for which the figures are given. */
  Build(Path home) {
    this(home, "-Xmx2g");
  }

  /** Runs {@code estimate} from scratch, and gives its seconds. */
  double firstRun(Path study, Path results, long frames) {
    Location.of(results.toString()).delete();
    return estimate(study, results, frames);
  }

  /** Gives its seconds, unless its tables cover another count of frames. */
  double estimate(Path study, Path results, long frames) {
    double seconds = seconds("estimate", study, results);
    double covered = DuckDb.number("select sum(frames) from " + DuckDb.table(results, "lines"));
    if (covered != frames) {
      throw new IllegalStateException(covered + " frames were covered, of " + frames);
    }
    return seconds;
  }

  /** Replays this build's ready rules. */
  double replay(Path study, Path results) {
    return seconds(
        "backtest", study, results, "--rules", home.resolve("jobs/rules.yaml").toString());
  }

  double seconds(String command, Path study, Path results, String... options) {
    List<String> words =
        new ArrayList<>(
            List.of(
                home.resolve("bin/telegrapher").toString(),
                command,
                study.toString(),
                "--out",
                results.toString()));
    words.addAll(List.of(options));
    Path said = results.resolveSibling("said.txt");
    ProcessBuilder process =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(said.toFile());
    process.environment().merge("JAVA_OPTS", javaOptions, (given, ours) -> ours + " " + given);
    try {
      long start = System.nanoTime();
      if (process.start().onExit().join().exitValue() != 0) {
        throw new IllegalStateException(Files.readString(said));
      }
      return (System.nanoTime() - start) / 1e9;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
