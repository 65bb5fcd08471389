package io.telegrapher.estimate;

import java.io.Serializable;
import java.util.List;

/**
 * What the fit of one stretch of a line shows of its stations and its neighbour.
 *
 * @param voltages the logarithms of the sending end's voltages and of the receiving end's, and then
 *     the radians by which each of the latter leads
 * @param clockLead of the receiving end, in microseconds, with its transformers' phase errors
 * @param vtRatios for each run of time in which the line stays the same: each phase's mismatch of
 *     ratio beyond the calibration's, and last the deviation that heat may give them all
 * @param withNeighbour like {@code mutuals}, a summary for the whole archive; empty without one
 */
public record NetworkEvidence(
    TimeSeries voltages,
    TimeSeries clockLead,
    List<TimeSeries> vtRatios,
    double[] withNeighbour,
    double[] mutuals)
    implements Serializable {
  public static final NetworkEvidence NONE =
      new NetworkEvidence(
          TimeSeries.EMPTY, TimeSeries.EMPTY, List.of(), new double[0], new double[0]);

  /** Without its series. */
  public NetworkEvidence ofNeighbour() {
    return new NetworkEvidence(
        TimeSeries.EMPTY, TimeSeries.EMPTY, List.of(), withNeighbour, mutuals);
  }
}
