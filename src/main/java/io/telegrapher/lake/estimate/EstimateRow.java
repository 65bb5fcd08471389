package io.telegrapher.lake.estimate;

import io.telegrapher.estimate.Estimate;
import io.telegrapher.estimate.method.Method;
import io.telegrapher.phasor.FrameCounts;
import io.telegrapher.phasor.TimeRange;

/** An estimate of a line over a window, or over the whole archive, with what it was made from. */
public record EstimateRow(
    String line, TimeRange range, Method method, FrameCounts counts, Estimate estimate) {}
