package io.telegrapher.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs the nightly commands on a few simulated hours, so that the launcher can have Java record the
 * classes that they load.
 */
public final class StartupTraining {
  private StartupTraining() {}

  /** Takes an empty folder, and a file of rules. */
  public static void main(String[] args) {
    String folder = args[0];
    String study = folder + "/study.yaml";
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    int status =
        Stream.of(
                List.of("simulate", "--lines", "1", "--days", "0.25"),
                List.of("estimate", study, "--parallelism", "2"),
                List.of("thermal", study, "--parallelism", "2"),
                List.of("backtest", study, "--parallelism", "2", "--rules", args[1]))
            .map(words -> Stream.concat(words.stream(), Stream.of("--out", folder)))
            .mapToInt(words -> Telegrapher.run(nowhere, nowhere, words.toArray(String[]::new)))
            .max()
            .orElseThrow();
    System.exit(status);
  }
}
