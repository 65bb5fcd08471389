package io.telegrapher.estimate.network;

import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * What all lines' surveys of one stretch show of their stations, reduced so that an archive's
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

  public static StationSurvey of(
      Topology topology, Function<String, LineSurvey> surveyOf, TimeRange archive) {
    long stepMicros = stepMicrosOf(archive);
    return new StationSurvey(
        ClockFaults.of(topology, line -> surveyOf.apply(line).clockLead()),
        new VtFaults(topology).pieces(surveyOf, stepMicros),
        stepMicros);
  }

  /** All that a survey takes from the archive's span. */
  public static long stepMicrosOf(TimeRange archive) {
    return Micros.HOUR * (1 + archive.lengthMicros() / (MOST_STEPS * Micros.HOUR));
  }

  /** From one stretch or more, in time order. */
  public static StationFaults faults(Topology topology, List<StationSurvey> stretches) {
    List<SiteFinding> found = new ArrayList<>();
    stretches.forEach(stretch -> found.addAll(stretch.clocks));
    found.addAll(
        new VtFaults(topology)
            .in(
                stretches.stream().map(StationSurvey::vtPieces).toList(),
                stretches.get(0).stepMicros));
    return new StationFaults(found);
  }
}
