package io.telegrapher.cli;

import io.telegrapher.job.EmbeddedCluster;
import io.telegrapher.job.Engine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A mixin for the commands that run Flink jobs. */
final class EngineOptions {
  private static final int MOST_SLOTS = 4096;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Flink slots to use. Default: one for each core.")
  private int parallelism = Runtime.getRuntime().availableProcessors();

  /** Starts Flink in the background, so ask early. */
  Engine engine() {
    if (parallelism < 1 || parallelism > MOST_SLOTS) {
      throw new ParameterException(
          command.commandLine(), "--parallelism must be from 1 to " + MOST_SLOTS + ".");
    }
    return new Engine(
        EmbeddedCluster.withSlots(parallelism),
        parallelism,
        new ProgressBar(command.commandLine().getErr(), ProgressBar.Style.ofStandardError()));
  }
}
