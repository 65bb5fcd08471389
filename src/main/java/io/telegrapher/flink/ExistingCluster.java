package io.telegrapher.flink;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.Installation;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.api.common.JobID;
import org.apache.flink.client.deployment.ClusterClientJobClientAdapter;
import org.apache.flink.client.deployment.ClusterRetrieveException;
import org.apache.flink.client.deployment.StandaloneClusterDescriptor;
import org.apache.flink.client.deployment.StandaloneClusterId;
import org.apache.flink.client.deployment.application.WebSubmissionJobClient;
import org.apache.flink.client.deployment.application.executors.EmbeddedExecutor;
import org.apache.flink.client.program.StreamContextEnvironment;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A Flink cluster that someone else runs: a session, or one in application mode. */
public final class ExistingCluster implements Cluster {
  private static final Pattern ADDRESS = Pattern.compile("(?:http://)?(.+):(\\d{1,5})/?");
  private static final int CONNECT_TIMEOUT_MILLIS = 10_000;
  private static final int RESTARTS = 10;

  /** What the cluster's owner knows better than a job does. */
  private static final List<ConfigOption<?>> OWNERS_CHOICE =
      List.of(
          CheckpointingOptions.CHECKPOINTING_INTERVAL,
          CheckpointingOptions.CHECKPOINTS_DIRECTORY,
          RestartStrategyOptions.RESTART_STRATEGY,
          RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS);

  private final ReadableConfig clientSettings;
  private final Function<Configuration, StreamExecutionEnvironment> environments;
  private final JobIds ids;

  private ExistingCluster(
      ReadableConfig clientSettings,
      Function<Configuration, StreamExecutionEnvironment> environments) {
    this.clientSettings = clientSettings;
    this.environments = environments;
    ids = new JobIds(clientSettings);
  }

  /** The cluster of the Flink client or JobManager that started this program, if one did. */
  public static Optional<ExistingCluster> ofHost() {
    if (Installation.isLaunched()) {
      return Optional.empty();
    }
    StreamExecutionEnvironment context = Host.environment(new Configuration());
    return context instanceof StreamContextEnvironment
        ? Optional.of(new ExistingCluster(context.getConfiguration(), Host::environment))
        : Optional.empty();
  }

  /** The cluster with this REST address, given as host:port. */
  public static ExistingCluster at(String address) {
    InetSocketAddress rest = reachable(address);
    Configuration client =
        Installation.flinkSettings()
            .set(DeploymentOptions.TARGET, "remote")
            .set(DeploymentOptions.ATTACHED, true)
            .set(RestOptions.ADDRESS, rest.getHostString())
            .set(RestOptions.PORT, rest.getPort())
            .set(PipelineOptions.JARS, Installation.jobJars());
    return new ExistingCluster(
        client,
        job -> {
          Configuration all = new Configuration(client);
          all.addAll(job);
          return new StreamExecutionEnvironment(all);
        });
  }

  /** The parallelism of a job whose user did not choose one. */
  public int usualParallelism() {
    return clientSettings.get(CoreOptions.DEFAULT_PARALLELISM);
  }

  @Override
  public StreamExecutionEnvironment environment(Configuration jobSettings) {
    // Flink would otherwise restart a job for ever. This strategy counts failures that come
    // together as one; fixed-delay would count each slot of a lost TaskManager.
    jobSettings
        .set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay")
        .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS, RESTARTS);
    OWNERS_CHOICE.stream()
        .filter(option -> clientSettings.getOptional(option).isPresent())
        .forEach(jobSettings::removeConfig);
    ids.configure(jobSettings);
    return environments.apply(jobSettings);
  }

  @Override
  public JobClient submit(StreamExecutionEnvironment flink, String name) throws Exception {
    JobClient job = flink.executeAsync(ids.distinct("Telegrapher: " + name));
    ids.submitted(job.getJobID());
    return job instanceof WebSubmissionJobClient ? throughRest(job.getJobID()) : job;
  }

  /** Jobs end with a JobManager, which with high availability starts the command again. */
  @Override
  public boolean outlivesClient() {
    return !EmbeddedExecutor.NAME.equals(clientSettings.get(DeploymentOptions.TARGET));
  }

  /** A jar from the web page is told only its job's id, so it asks after the job as others do. */
  private JobClient throughRest(JobID job) throws ClusterRetrieveException {
    Configuration settings = Configuration.fromMap(clientSettings.toMap());
    return new ClusterClientJobClientAdapter<>(
        new StandaloneClusterDescriptor(settings).retrieve(StandaloneClusterId.getInstance()),
        job,
        getClass().getClassLoader());
  }

  /** Flink's client would retry for minutes before it said that nothing is there. */
  private static InetSocketAddress reachable(String address) {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 0xFFFF) {
      throw new InputException(
          "--cluster", "\"" + address + "\" is no address.", "Write it as jobmanager:8081.");
    }
    InetSocketAddress rest =
        new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
    try (Socket probe = new Socket()) {
      probe.connect(rest, CONNECT_TIMEOUT_MILLIS);
      return rest;
    } catch (IOException e) {
      throw new InputException(
          "--cluster",
          "nothing answers at " + address + ".",
          "Give the host and port of the JobManager's web interface.",
          e);
    }
  }
}
