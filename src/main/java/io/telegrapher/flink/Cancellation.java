package io.telegrapher.flink;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.util.ShutdownHookUtil;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends a job that its client stops waiting for, on Ctrl-C or a failure. The client holds the lock
 * on the results folder, so a job that outlived it would write there beside the next run.
 */
final class Cancellation implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Cancellation.class);

  /** How long a user is kept waiting for a cluster that does not answer. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final CompletableFuture<JobClient> unfinished = new CompletableFuture<>();
  private final Thread hook = new Thread(this::cancel, "cancel the job");

  /** To be made before the job is submitted, so that Ctrl-C waits for a submission under way. */
  Cancellation(Cluster cluster) {
    if (cluster.outlivesClient()) {
      Runtime.getRuntime().addShutdownHook(hook);
    }
  }

  void covers(JobClient job) {
    unfinished.complete(job);
  }

  /** The job has ended, or was never submitted. */
  @Override
  public void close() {
    unfinished.cancel(false);
    ShutdownHookUtil.removeShutdownHook(hook, hook.getName(), LOG);
  }

  /** Returns once the job has ended. */
  void cancel() {
    try {
      unfinished
          .thenCompose(
              job ->
                  job.cancel()
                      // A job that has ended refuses to be cancelled.
                      .exceptionally(ended -> null)
                      .thenCompose(asked -> job.getJobExecutionResult().handle((r, e) -> job)))
          .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
          .join();
    } catch (CompletionException e) {
      if (!unfinished.isCancelled()) {
        LOG.error("The job could not be cancelled", e);
        System.err.println("The job may still be running. Cancel it on Flink's web page.");
      }
    }
  }
}
