package io.telegrapher.flink;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.RpcOptions;
import org.apache.flink.configuration.SecurityOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.runtime.minicluster.MiniClusterJobClient;
import org.apache.flink.runtime.minicluster.MiniClusterJobClient.JobFinalizationBehavior;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A Flink inside this process, on loopback. It starts in the background while the command plans,
 * and serves every job until the process ends.
 */
public final class EmbeddedCluster implements Cluster {
  private static final String LOOPBACK = "127.0.0.1";
  private static @Nullable EmbeddedCluster shared;

  private final int slots;
  private final CompletableFuture<MiniCluster> started;

  private EmbeddedCluster(int slots) {
    this.slots = slots;
    // Logging that two threads set up at once complains on standard error.
    LoggerFactory.getLogger(EmbeddedCluster.class).info("Starting Flink with {} slots", slots);
    started = CompletableFuture.supplyAsync(this::start);
  }

  public static synchronized EmbeddedCluster withSlots(int slots) {
    if (shared == null || shared.slots < slots) {
      shared = new EmbeddedCluster(slots);
    }
    return shared;
  }

  @Override
  public StreamExecutionEnvironment environment(Configuration jobSettings) {
    // No machine can drop out here, so a job that failed would only fail again.
    jobSettings.set(RestartStrategyOptions.RESTART_STRATEGY, "none");
    // The sink needs no last checkpoint, and a short job can idle a whole interval waiting for one.
    jobSettings.set(CheckpointingOptions.ENABLE_CHECKPOINTS_AFTER_TASKS_FINISH, false);
    return new StreamExecutionEnvironment(jobSettings);
  }

  @Override
  public JobClient submit(StreamExecutionEnvironment flink, String name) throws Exception {
    StreamGraph graph = flink.getStreamGraph();
    graph.setJobName(name);
    MiniCluster cluster = started.get();
    return new MiniClusterJobClient(
        cluster.submitJob(graph.getJobGraph()).get().getJobID(),
        cluster,
        getClass().getClassLoader(),
        JobFinalizationBehavior.NOTHING);
  }

  @Override
  public boolean outlivesClient() {
    return false;
  }

  private MiniCluster start() {
    MiniCluster cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(settings(slots))
                .setCommonBindAddress(LOOPBACK)
                .setNumSlotsPerTaskManager(slots)
                .build());
    try {
      cluster.start();
    } catch (Exception e) {
      throw new CompletionException(e);
    }
    return cluster;
  }

  private static Configuration settings(int slots) {
    MemorySize network = MemorySize.ofMebiBytes(8 + (long) slots * slots / 2);
    return new Configuration()
        .set(RestOptions.ADDRESS, LOOPBACK)
        .set(RestOptions.BIND_ADDRESS, LOOPBACK)
        .set(RestOptions.BIND_PORT, "0")
        .set(JobManagerOptions.BIND_HOST, LOOPBACK)
        .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
        .set(TaskManagerOptions.NETWORK_MEMORY_MIN, network)
        .set(TaskManagerOptions.NETWORK_MEMORY_MAX, network)
        // The workers are this process, and have its credentials.
        .set(SecurityOptions.DELEGATION_TOKENS_ENABLED, false)
        // Heartbeats carry the progress counters; a busy or suspended machine is not a dead one.
        .set(HeartbeatManagerOptions.HEARTBEAT_INTERVAL, Duration.ofMillis(500))
        .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, Duration.ofDays(1))
        .set(RpcOptions.ASK_TIMEOUT_DURATION, Duration.ofMinutes(10));
  }
}
