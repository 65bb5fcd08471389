package io.telegrapher.estimate;

import io.telegrapher.phasor.Flag;
import java.util.List;

/**
 * What a method made of one stretch.
 *
 * @param windows those that had a segment, in time order
 * @param flags on the frames of segments that the method left out
 * @param summary what the method needs of this stretch for the whole archive, in its own layout
 */
public record StretchFit(
    List<WindowEstimate> windows,
    List<Flag> flags,
    List<Change> changes,
    List<Instrument> instruments,
    List<Finding> findings,
    double[] summary,
    NeighbourSummary neighbour) {
  /** Of a method that knows of no neighbour. */
  public StretchFit(
      List<WindowEstimate> windows,
      List<Flag> flags,
      List<Change> changes,
      List<Instrument> instruments,
      List<Finding> findings,
      double[] summary) {
    this(windows, flags, changes, instruments, findings, summary, NeighbourSummary.NONE);
  }
}
