package io.telegrapher.flink;

import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Where jobs run. */
public interface Cluster {

  /** A new environment with these settings, some of which a cluster's own may override. */
  StreamExecutionEnvironment environment(Configuration jobSettings);

  JobClient submit(StreamExecutionEnvironment flink, String name) throws Exception;

  /** Whether a job would run on if this process ended. */
  boolean outlivesClient();
}
