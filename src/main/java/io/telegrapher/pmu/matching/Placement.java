package io.telegrapher.pmu.matching;

import io.telegrapher.model.ModelBranch;
import io.telegrapher.model.ModelBus;
import java.util.List;
import java.util.Optional;

/**
 * One account of two currents: their voltages, and their branch if the case has it.
 *
 * @param buses at the near and the far end; none without a branch
 * @param cost the negative log of its weight, from the fit, the impedance and the names
 */
public record Placement(
    PiFit fit, Optional<ModelBranch> branch, List<ModelBus> buses, double cost) {

  Placement withCostAdded(double added) {
    return new Placement(fit, branch, buses, cost + added);
  }

  public List<LineEnd> ends() {
    return List.of(fit.near(), fit.far());
  }
}
