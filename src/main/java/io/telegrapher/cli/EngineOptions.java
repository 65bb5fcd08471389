package io.telegrapher.cli;

import io.telegrapher.flink.Cluster;
import io.telegrapher.flink.EmbeddedCluster;
import io.telegrapher.flink.Engine;
import io.telegrapher.flink.ExistingCluster;
import io.telegrapher.flink.Progress;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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
      description = "Flink slots to use. Default: one for each core, or the cluster's default.")
  private @Nullable Integer parallelism;

  @Option(
      names = "--cluster",
      paramLabel = "HOST:PORT",
      description = "Run on this Flink session cluster instead of in this process.")
  private @Nullable String address;

  /** Starts an embedded Flink in the background, so ask early. */
  Engine engine() {
    if (parallelism != null && (parallelism < 1 || parallelism > MOST_SLOTS)) {
      throw new ParameterException(
          command.commandLine(), "--parallelism must be from 1 to " + MOST_SLOTS + ".");
    }
    Progress progress =
        new ProgressBar(command.commandLine().getErr(), ProgressBar.Style.ofStandardError());
    Optional<ExistingCluster> existing =
        address == null ? ExistingCluster.ofHost() : Optional.of(ExistingCluster.at(address));
    int usual =
        existing
            .map(ExistingCluster::usualParallelism)
            .orElse(Runtime.getRuntime().availableProcessors());
    int slots = Objects.requireNonNullElse(parallelism, usual);
    Cluster cluster = existing.isPresent() ? existing.get() : EmbeddedCluster.withSlots(slots);
    return new Engine(cluster, slots, progress);
  }
}
