package io.telegrapher.estimate;

import java.io.Serializable;

/**
 * What a stretch passes on for a line's {@link Coupling}, each in the layout of its own summary.
 */
public record NeighbourSummary(double[] withNeighbour, double[] mutuals) implements Serializable {
  public static final NeighbourSummary NONE = new NeighbourSummary(new double[0], new double[0]);
}
