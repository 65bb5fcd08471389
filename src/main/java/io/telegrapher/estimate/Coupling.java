package io.telegrapher.estimate;

import io.telegrapher.line.Estimate;
import io.telegrapher.line.Quantity;
import io.telegrapher.math.Value;
import java.util.Map;

/**
 * A line and its neighbour, over the whole archive.
 *
 * @param mutuals the sequence values between the two that the data determine
 * @param withNeighbour the line as it behaves while both are in service
 */
public record Coupling(Map<Quantity, Value> mutuals, Estimate withNeighbour) {
  /** Whether the line's own reactance is known apart from what the neighbour induces. */
  public boolean isSeparated() {
    return mutuals.containsKey(Quantity.X1_OHM);
  }
}
