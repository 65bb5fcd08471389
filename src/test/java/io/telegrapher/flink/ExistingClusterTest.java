package io.telegrapher.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.cli.Telegrapher;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Publication;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.client.program.PackagedProgram;
import org.apache.flink.client.program.PackagedProgramUtils;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.SecurityOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.runtime.client.JobStatusMessage;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A session cluster of one TaskManager, reached through its REST address. */
@Timeout(300)
class ExistingClusterTest {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int SLOTS = 12;
  private static final List<Integer> TASKS = IntStream.range(0, SLOTS).boxed().toList();
  private static final Semaphore STARTED = new Semaphore(0);
  private static final Set<Integer> DONE = ConcurrentHashMap.newKeySet();
  private static final MiniCluster CLUSTER =
      new MiniCluster(
          new MiniClusterConfiguration.Builder()
              .setConfiguration(
                  new Configuration()
                      .set(RestOptions.ADDRESS, LOOPBACK)
                      .set(RestOptions.BIND_ADDRESS, LOOPBACK)
                      .set(RestOptions.BIND_PORT, "0")
                      .set(JobManagerOptions.BIND_HOST, LOOPBACK)
                      .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
                      .set(SecurityOptions.DELEGATION_TOKENS_ENABLED, false))
              .setCommonBindAddress(LOOPBACK)
              .setNumSlotsPerTaskManager(SLOTS)
              .build());

  private static volatile CountDownLatch mayFinish = new CountDownLatch(1);

  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    CLUSTER.start();
  }

  @AfterAll
  static void stop() throws Exception {
    CLUSTER.close();
  }

  @BeforeEach
  void holdTheWorkers() {
    mayFinish = new CountDownLatch(1);
    STARTED.drainPermits();
    DONE.clear();
  }

  @Test
  void aJobSurvivesTheLossOfATaskManagerWithTwelveOfItsSlots() throws Exception {
    CompletableFuture<Void> job = CompletableFuture.runAsync(this::runJob);
    STARTED.acquire(SLOTS);

    CLUSTER.terminateTaskManager(0).get();
    mayFinish.countDown();
    CLUSTER.startTaskManager();

    job.get();
    assertThat(DONE).containsExactlyInAnyOrderElementsOf(TASKS);
  }

  @Test
  void aClientThatIsInterruptedEndsItsJobBeforeItLetsGoOfTheFolder() throws Exception {
    FutureTask<Void> job = new FutureTask<>(this::runJob, null);
    Thread client = new Thread(job);
    client.start();
    STARTED.acquire();

    client.interrupt();

    assertThatThrownBy(job::get).hasCauseInstanceOf(JobFailedException.class);
    assertThat(CLUSTER.listJobs().get())
        .extracting(JobStatusMessage::getJobState)
        .contains(JobStatus.CANCELED)
        .allMatch(JobStatus::isTerminalState);
  }

  @Test
  void inAJobManagerTheMainMethodEndsWithItsReasonAndLeavesTheProcessRunning() throws Exception {
    try (PackagedProgram sound = program("--version");
        PackagedProgram mistaken = program("show", folder.toString(), "lines")) {
      sound.invokeInteractiveModeForExecution();
      assertThatThrownBy(mistaken::invokeInteractiveModeForExecution)
          .hasMessageContaining("there is no table \"lines\"");
    }
  }

  @Test
  void askingForThePlanRunsNothing() throws Exception {
    try (PackagedProgram program = program("simulate", "--out", folder.toString())) {
      assertThatThrownBy(
              () ->
                  PackagedProgramUtils.getPipelineFromProgram(
                      program, new Configuration(), 1, false))
          .hasMessageContaining("no single plan");
    }
    assertThat(folder).isEmptyDirectory();
  }

  private static PackagedProgram program(String... arguments) throws Exception {
    return PackagedProgram.newBuilder()
        .setEntryPointClassName(Telegrapher.class.getName())
        .setArguments(arguments)
        .build();
  }

  private void runJob() {
    String address = LOOPBACK + ":" + CLUSTER.getRestAddress().join().getPort();
    Engine engine = new Engine(ExistingCluster.at(address), SLOTS, new NoProgress());
    try (Publication out = new Publication(Location.of(folder.toString()))) {
      engine.run(
          "waiting",
          out,
          flink ->
              Work.forEach(flink, "wait", TASKS, Integer.class, ExistingClusterTest::work)
                  .sinkTo(new DiscardingSink<>()));
    }
  }

  private static void work(Integer task, Work.Output<Integer> out) {
    STARTED.release();
    try {
      mayFinish.await();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    DONE.add(task);
    out.emit(task);
  }
}
