package io.telegrapher.flink;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.table.Publication;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.ExceptionUtils;

/** Runs jobs on a Flink cluster, with checkpoints, and tells how they get on. */
public final class Engine {
  private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(10);
  private static final Duration CHECKPOINT_TIMEOUT = Duration.ofHours(6);
  private static final long POLL_MILLIS = 250;

  private final Cluster cluster;
  private final int parallelism;
  private final Progress progress;

  public Engine(Cluster cluster, int parallelism, Progress progress) {
    this.cluster = cluster;
    this.parallelism = parallelism;
    this.progress = progress;
  }

  public int parallelism() {
    return parallelism;
  }

  /**
   * Runs a dataflow to its end. Bad input that a worker met is thrown here as it was thrown there.
   *
   * @param name what the job does, as the progress bar should say it
   */
  public void run(String name, Publication out, Consumer<StreamExecutionEnvironment> dataflow) {
    StreamExecutionEnvironment flink = cluster.environment(settings(out));
    dataflow.accept(flink);
    try (Cancellation cancellation = new Cancellation(cluster)) {
      JobClient job = cluster.submit(flink, name);
      cancellation.covers(job);
      try {
        watch(name, job);
      } catch (InterruptedException | ExecutionException | RuntimeException e) {
        cancellation.cancel();
        throw e;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new JobFailedException(name, e);
    } catch (Exception e) {
      throw explained(name, e);
    } finally {
      progress.end();
    }
  }

  private Configuration settings(Publication out) {
    return new Configuration()
        .set(CoreOptions.DEFAULT_PARALLELISM, parallelism)
        .set(PipelineOptions.GENERIC_TYPES, false)
        .set(PipelineOptions.OBJECT_REUSE, true)
        .set(PipelineOptions.AUTO_WATERMARK_INTERVAL, Duration.ZERO)
        .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, CHECKPOINT_INTERVAL)
        .set(CheckpointingOptions.CHECKPOINTING_TIMEOUT, CHECKPOINT_TIMEOUT)
        .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, out.scratch().child("checkpoints").uri());
  }

  private void watch(String name, JobClient job) throws InterruptedException, ExecutionException {
    CompletableFuture<?> result = job.getJobExecutionResult();
    while (true) {
      try {
        result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException stillRunning) {
        Map<String, Object> counters = job.getAccumulators().exceptionally(e -> Map.of()).get();
        progress.report(
            name,
            (Double) counters.getOrDefault(Work.SHARE_DONE, 0.0),
            Metric.FRAMES_READ.totalIn(counters));
      }
    }
  }

  private static RuntimeException explained(String name, Exception failure) {
    ClassLoader loader = Engine.class.getClassLoader();
    return ExceptionUtils.findThrowableSerializedAware(failure, InputException.class, loader)
        .<RuntimeException>map(input -> input)
        .or(
            () ->
                ExceptionUtils.findThrowableSerializedAware(
                    failure, UncheckedIOException.class, loader))
        .orElseGet(() -> new JobFailedException(name, failure));
  }
}
