package io.telegrapher.estimate.network;

import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.NetworkEvidence;
import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What all lines' fits of one stretch show of their stations, reduced so that an archive's
 * stretches fit in memory together.
 *
 * @param vtPieces for each edge of {@link VtFaults}
 */
public record StationSurvey(
    List<SiteFinding> clocks, List<List<TimeSeries>> vtPieces, long stepMicros)
    implements Serializable {
  /**
   * Our choice: VTs are followed hour by hour, or in longer steps if there would be more than this.
   */
  private static final long MOST_STEPS = 4096;

  /**
   * The findings of a whole network.
   *
   * @param own by line, those that are its alone
   */
  public record Findings(Map<String, List<Finding>> own, List<SiteFinding> shared) {}

  public static StationSurvey of(
      Topology topology, Function<String, NetworkEvidence> evidence, TimeRange archive) {
    long stepMicros = Micros.HOUR * (1 + archive.lengthMicros() / (MOST_STEPS * Micros.HOUR));
    return new StationSurvey(
        ClockFaults.of(topology, line -> evidence.apply(line).clockLead()),
        new VtFaults(topology).pieces(evidence, stepMicros),
        stepMicros);
  }

  /** From the stretches in time order, and what each line has found alone. */
  public static Findings findings(
      Topology topology, List<StationSurvey> stretches, Map<String, List<Finding>> byLine) {
    List<SiteFinding> ofStations = new ArrayList<>();
    stretches.forEach(stretch -> ofStations.addAll(stretch.clocks));
    ofStations.addAll(
        new VtFaults(topology)
            .in(
                stretches.stream().map(StationSurvey::vtPieces).toList(),
                stretches.get(0).stepMicros));
    FindingMerger merger = new FindingMerger(topology, byLine, ofStations);
    return new Findings(merger.own(), merger.shared());
  }
}
