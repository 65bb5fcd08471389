package io.telegrapher.flink;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import org.apache.flink.client.program.StreamPlanEnvironment;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FlinkRuntimeException;

/**
 * The process in which the main method was called. For a jar that comes by REST, by the web page or
 * in application mode that is a JobManager, which a command must not end.
 */
public final class Host {
  private static final String FLINKS_CALLER = "org.apache.flink.client.program.PackagedProgram";

  /** Flink makes environments only on the thread on which it called the main method. */
  private static final ThreadLocal<Executor> MAIN_THREAD =
      ThreadLocal.withInitial(() -> Runnable::run);

  private Host() {}

  /**
   * "Show Plan" and {@code flink info} call the main method too, and expect it to change nothing.
   */
  public static void refusePlanning() {
    if (callers().contains(FLINKS_CALLER)
        && StreamExecutionEnvironment.getExecutionEnvironment() instanceof StreamPlanEnvironment) {
      throw new FlinkRuntimeException(
          "Telegrapher has no single plan to show: each job is planned from the results of the last.");
    }
  }

  /** To be asked by the main method. */
  public static boolean isJobManager() {
    return callers().contains(FLINKS_CALLER)
        && !callers().contains("org.apache.flink.client.cli.CliFrontend");
  }

  /**
   * Runs a command on a thread of its own. The main method's thread belongs to the JobManager's
   * pool for messages and heartbeats, which a parallel stream started there would fill.
   *
   * @param command returns what went wrong, if anything; Flink then reports a failed application
   */
  public static void runInJobManager(Supplier<Optional<String>> command) {
    BlockingQueue<Runnable> requests = new LinkedBlockingQueue<>();
    CompletableFuture<Optional<String>> failure = new CompletableFuture<>();
    Runnable work =
        () -> {
          MAIN_THREAD.set(requests::add);
          try {
            failure.complete(command.get());
          } catch (RuntimeException | Error e) {
            failure.completeExceptionally(e);
          }
          requests.add(() -> {});
        };
    Thread worker = new Thread(work, "telegrapher");
    worker.start();
    while (!failure.isDone()) {
      try {
        requests.take().run();
      } catch (InterruptedException cancelled) {
        worker.interrupt();
      }
    }
    if (failure.join().isPresent()) {
      throw new FlinkRuntimeException(failure.join().get());
    }
  }

  /** An environment for whatever Flink called the main method, or else a local one. */
  static StreamExecutionEnvironment environment(Configuration settings) {
    return CompletableFuture.supplyAsync(
            () -> StreamExecutionEnvironment.getExecutionEnvironment(settings), MAIN_THREAD.get())
        .join();
  }

  private static List<String> callers() {
    return StackWalker.getInstance()
        .walk(frames -> frames.map(StackWalker.StackFrame::getClassName).toList());
  }
}
