package io.telegrapher.flink;

import java.util.Optional;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptionsInternal;
import org.apache.flink.configuration.ReadableConfig;

/**
 * Gives each job an id of its own where Flink fixes the first one's, as it does with high
 * availability and under the Kubernetes operator.
 *
 * <p>Flink gives that id to the first job of every environment, and each job here has its own.
 * After a failover it derives ids from the jobs' names instead, and resumes or skips a job whose
 * name it knows. That must not happen: the command has started again, and the old jobs' files are
 * gone.
 */
final class JobIds {
  /** Each start of a command has its own thread, and may make several engines. */
  private static final ThreadLocal<Boolean> IS_FIXED_ID_TAKEN =
      ThreadLocal.withInitial(() -> false);

  private final Optional<JobID> fixed;

  JobIds(ReadableConfig clientSettings) {
    fixed =
        clientSettings
            .getOptional(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID)
            .map(JobID::fromHexString);
  }

  void configure(Configuration jobSettings) {
    if (IS_FIXED_ID_TAKEN.get()) {
      jobSettings.set(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID, new JobID().toHexString());
    }
  }

  String distinct(String name) {
    return fixed.isEmpty() ? name : name + " (" + new JobID().toHexString().substring(0, 8) + ")";
  }

  void submitted(JobID id) {
    if (fixed.equals(Optional.of(id))) {
      IS_FIXED_ID_TAKEN.set(true);
    }
  }
}
