package io.telegrapher.estimate.network;

import io.telegrapher.estimate.Coupling;
import io.telegrapher.estimate.Finding;
import io.telegrapher.line.Quantity;
import io.telegrapher.math.Value;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says what a line's reactance does and does not hold of the circuits beside it. */
public final class CouplingFindings {
  /** Our choice: a mutual that is not three of its deviations from zero is not worth a word. */
  private static final double CLEAR_SDS = 3;

  private CouplingFindings() {}

  public static List<Finding> of(
      ParallelCircuits.Pairing pairing, Coupling coupling, TimeRange archive) {
    List<Finding> findings = new ArrayList<>();
    Value mutual = coupling.mutuals().get(Quantity.X1_OHM);
    if (coupling.withNeighbour().values().isEmpty()) {
      findings.add(
          over(
              archive,
              null,
              "X and B include whatever line \"%s\" induces, and their intervals do not allow for that. There are too few windows to fit the two together."
                  .formatted(pairing.neighbour())));
    } else if (mutual == null) {
      findings.add(
          over(
              archive,
              null,
              "X and B include whatever line \"%s\" induces, and their intervals allow for that. It runs between the same stations, and only hours in which it is out or loaded otherwise would tell the two apart. The table couplings has the values with both in service; if it shares no towers, write coupled-to: []."
                  .formatted(pairing.neighbour())));
    } else if (Math.abs(mutual.value()) > CLEAR_SDS * Objects.requireNonNull(mutual.sd())) {
      findings.add(
          over(
              archive,
              mutual.value(),
              "The line is coupled to line \"%s\", and its values are its own, without what that one induces. The table couplings has the mutual impedance, and the values with both in service."
                  .formatted(pairing.neighbour())));
    }
    for (String other : pairing.others()) {
      findings.add(
          over(
              archive,
              null,
              "X and B include whatever line \"%s\" induces, and their intervals do not allow for that. Only one neighbour is fitted; if this one shares towers with the line, declare it with the key coupled-to."
                  .formatted(other)));
    }
    return findings;
  }

  private static Finding over(TimeRange archive, @Nullable Double ohm, String message) {
    return new Finding(
        Finding.Kind.COUPLING,
        null,
        null,
        archive.startMicros(),
        archive.endMicros() - 1,
        ohm,
        ohm == null ? null : "ohm",
        message);
  }
}
