package io.telegrapher.estimate.network;

import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.Neighbour;
import io.telegrapher.estimate.NetworkContext;
import io.telegrapher.estimate.PeriodEvidence;
import io.telegrapher.estimate.VtDrift;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.TimeRange;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The clocks and VTs that stand out of a network, and what follows from them for each line. */
public record StationFaults(List<SiteFinding> all) implements Serializable {
  public static final StationFaults NONE = new StationFaults(List.of());

  /**
   * The findings of a whole network.
   *
   * @param own by line, those that are its alone
   */
  public record Findings(Map<String, List<Finding>> own, List<SiteFinding> shared) {}

  /** Where a line's fit finds what its network has to say. */
  public interface Surveys {
    /** Of the stretch that is being fitted. */
    LineSurvey ofStretch(String line);

    /** Of all the stretches of a line that has a neighbour. */
    List<PeriodEvidence> periods(String line);
  }

  /**
   * What one stretch of a line is told.
   *
   * @param twin the neighbour's id, if it has this line for its own neighbour
   */
  public NetworkContext contextOf(
      Topology topology,
      String line,
      @Nullable Neighbour neighbour,
      Optional<String> twin,
      Surveys surveys) {
    Function<String, List<PeriodEvidence>> periods =
        id -> neighbour == null ? List.of() : beforeDrift(id, surveys.periods(id));
    Function<String, LineSurvey> surveyOf =
        id -> {
          LineSurvey survey = surveys.ofStretch(id);
          return survey.withPeriods(beforeDrift(id, survey.periods()));
        };
    return new NetworkContext(
        neighbour,
        drifts(line),
        VtPooling.of(topology, line, surveyOf),
        periods.apply(line),
        twin.map(periods).orElse(List.of()));
  }

  /**
   * The drifts that reach some lines in a range. A fit's {@link #contextOf} is given these faults
   * alone, so that it can be kept while others change.
   */
  public StationFaults driftsOf(List<String> lines, TimeRange range) {
    return new StationFaults(
        all.stream()
            .filter(found -> found.isCertain() && !Collections.disjoint(found.lines(), lines))
            .filter(found -> found.trend() != null && found.trend().drift().range().overlaps(range))
            .toList());
  }

  /** With what each line has found alone. */
  public Findings mergedWith(Topology topology, Map<String, List<Finding>> byLine) {
    FindingMerger merger = new FindingMerger(topology, byLine, all);
    return new Findings(merger.own(), merger.shared());
  }

  /** Those that are certain, and reach a line. */
  public List<SiteFinding> reaching(String line) {
    return all.stream().filter(found -> found.isCertain() && found.lines().contains(line)).toList();
  }

  private Map<End, List<VtDrift>> drifts(String line) {
    Map<End, List<VtDrift>> drifts = new EnumMap<>(End.class);
    for (SiteFinding found : reaching(line)) {
      SiteFinding.Trend trend = found.trend();
      for (Topology.Bay bay : found.bays()) {
        if (trend != null && bay.line().equals(line)) {
          drifts.computeIfAbsent(bay.end(), any -> new ArrayList<>()).add(trend.drift());
        }
      }
    }
    return drifts;
  }

  /** A survey was made with the drift still in the frames, and cannot be trusted there. */
  private List<PeriodEvidence> beforeDrift(String line, List<PeriodEvidence> periods) {
    List<VtDrift> drifts = drifts(line).values().stream().flatMap(List::stream).toList();
    return periods.stream()
        .filter(
            period -> drifts.stream().noneMatch(drift -> drift.range().overlaps(period.fitted())))
        .toList();
  }
}
