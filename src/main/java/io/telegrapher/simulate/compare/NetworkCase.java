package io.telegrapher.simulate.compare;

import io.telegrapher.estimate.Coupling;
import io.telegrapher.phasor.Micros;
import io.telegrapher.simulate.Network;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.SimulatedNetwork;
import io.telegrapher.simulate.StationFault;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the calibrated method made of one seeded network-week, with every everyday flaw, two clocks
 * that are off, a VT that steps and one that drifts.
 */
public record NetworkCase(StationScore stations, List<LineErrors> lines) {
  /**
   * One line's errors.
   *
   * @param coupling null without a neighbour
   */
  public record LineErrors(String id, EstimateErrors errors, @Nullable Coupling coupling) {}

  public static NetworkCase run(int seed, int lines) {
    Network network = Network.drawn(seed, lines);
    NetworkRun run =
        NetworkRun.of(
            new SimulatedNetwork(
                network, seed, NetworkCase::everyday, StationFault.drawn(network, Case.WEEK, seed)),
            Set.of(),
            Case.WEEK);
    NetworkRun.Outcome outcome = run.fit();
    return new NetworkCase(
        StationScore.of(run, outcome),
        run.runs().keySet().stream()
            .map(
                line ->
                    new LineErrors(line, outcome.errors(line, run), outcome.couplings().get(line)))
            .toList());
  }

  /** The lines with R1, X1 or B1 more than four deviations from the truth. */
  public List<String> farOut() {
    return lines.stream()
        .filter(
            line ->
                line.errors.only(EstimateErrors.POSITIVE).all().stream()
                    .anyMatch(error -> Math.abs(error.sds()) > 4))
        .map(LineErrors::id)
        .toList();
  }

  static Scenario everyday(Scenario scenario) {
    return scenario.everyday().framesPerSecond((double) Micros.SECOND / Case.FRAME_MICROS);
  }
}
