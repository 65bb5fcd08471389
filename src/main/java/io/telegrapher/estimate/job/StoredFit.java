package io.telegrapher.estimate.job;

import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.NeighbourSummary;
import io.telegrapher.phasor.FrameCounts;
import java.io.Serializable;
import java.util.List;

/**
 * What a stretch's fit leaves beside its tables.
 *
 * @param findings what it has found alone, for its network to merge
 */
record StoredFit(
    FrameCounts counts, double[] summary, NeighbourSummary neighbour, List<Finding> findings)
    implements Serializable {}
