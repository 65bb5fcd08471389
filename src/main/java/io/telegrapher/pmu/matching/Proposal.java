package io.telegrapher.pmu.matching;

import java.util.List;

/**
 * A line that an archive seems to hold, with a sentence on each doubt.
 *
 * @param lineDoubts of which currents and voltages make it up
 * @param branchDoubts of which branch it is
 * @param areBusesSure although the circuit may not be
 * @param reversed the currents that fit only with the opposite sign
 */
public record Proposal(
    Placement placement,
    List<String> lineDoubts,
    List<String> branchDoubts,
    boolean areBusesSure,
    List<String> reversed) {

  public boolean isSure() {
    return lineDoubts.isEmpty() && branchDoubts.isEmpty();
  }
}
