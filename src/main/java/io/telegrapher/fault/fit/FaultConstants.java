package io.telegrapher.fault.fit;

import io.telegrapher.estimate.Estimate;
import io.telegrapher.estimate.Status;
import org.jspecify.annotations.Nullable;

/**
 * A line's constants from its fault records alone.
 *
 * @param symmetry null if there are no matrices
 */
public record FaultConstants(Estimate estimate, @Nullable Symmetry symmetry, int events) {
  public static final FaultConstants NONE =
      new FaultConstants(Estimate.none(Status.UNDETERMINED), null, 0);
}
