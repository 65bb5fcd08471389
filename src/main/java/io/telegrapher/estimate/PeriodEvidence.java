package io.telegrapher.estimate;

import io.telegrapher.estimate.calibrated.statistics.SumOfSquares;
import io.telegrapher.phasor.TimeRange;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What one period's frames say of the unknowns that a line has in common with other lines or other
 * periods, as likelihoods that hold none of those unknowns' priors.
 *
 * @param fitted the time of the samples behind it, which may reach beyond its range
 * @param vtMismatches on each phase's ratio and phase, receiving end less sending end; null if the
 *     VTs or a clock may be unlike their declaration
 * @param mutuals on R1, X1 and B1, and then R0 and X0, to a neighbour; null without one
 */
public record PeriodEvidence(
    TimeRange range,
    TimeRange fitted,
    @Nullable SumOfSquares vtMismatches,
    @Nullable SumOfSquares mutuals)
    implements Serializable {}
