package io.telegrapher.estimate.job;

import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.NetworkContext;
import io.telegrapher.estimate.PeriodEvidence;
import io.telegrapher.estimate.network.StationFaults;
import io.telegrapher.estimate.network.Topology;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.LineScreen;
import io.telegrapher.storage.Fingerprint;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that the fit of one stretch is told once its network has been surveyed.
 *
 * @param surveys of the same stretch, by the lines around its own
 * @param periods the surveys of every stretch of a line that has a neighbour, and of its twin
 */
record NetworkInput(
    Map<String, FitSteps.Step> surveys,
    Map<String, List<FitSteps.Step>> periods,
    StationFaults faults)
    implements Serializable {

  /** Takes each line's surveys by their ranges, in time order. */
  static NetworkInput of(
      Stretch stretch,
      NetworkPlan network,
      Map<String, Map<TimeRange, FitSteps.Step>> all,
      StationFaults faults) {
    List<String> around =
        network.around(stretch.line()).links().stream().map(Topology.Link::id).toList();
    Map<String, FitSteps.Step> surveys = new HashMap<>();
    for (String line : around) {
      Optional.ofNullable(all.getOrDefault(line, Map.of()).get(stretch.range()))
          .ifPresent(survey -> surveys.put(line, survey));
    }
    Map<String, List<FitSteps.Step>> periods = new HashMap<>();
    if (stretch.beside() != null) {
      Stream.concat(Stream.of(stretch.line()), network.twinOf(stretch.line()).stream())
          .forEach(
              line -> periods.put(line, List.copyOf(all.getOrDefault(line, Map.of()).values())));
    }
    // A slot may stand out of the range by its own length.
    TimeRange reach =
        periods.isEmpty() ? stretch.seen().widened(LineScreen.CELL_MICROS) : TimeRange.ALWAYS;
    return new NetworkInput(surveys, periods, faults.driftsOf(around, reach));
  }

  NetworkContext context(Stretch stretch, NetworkPlan network) {
    return faults.contextOf(
        network.around(stretch.line()),
        stretch.line(),
        stretch.neighbour(),
        network.twinOf(stretch.line()),
        new StationFaults.Surveys() {
          @Override
          public LineSurvey ofStretch(String line) {
            return SurveyStretch.read(surveys.get(line));
          }

          @Override
          public List<PeriodEvidence> periods(String line) {
            return periods.getOrDefault(line, List.of()).stream()
                .flatMap(survey -> SurveyStretch.readPeriods(survey).stream())
                .toList();
          }
        });
  }

  boolean isNew() {
    return !Stream.concat(
            surveys.values().stream(), periods.values().stream().flatMap(List::stream))
        .allMatch(FitSteps.Step::isKept);
  }

  /** Of all that {@link #context} takes beside the stretch. */
  String fingerprint(String line, NetworkPlan network) {
    Map<String, String> ofStretch = new HashMap<>();
    surveys.forEach((id, survey) -> ofStretch.put(id, survey.part()));
    Map<String, List<String>> ofArchive = new HashMap<>();
    periods.forEach((id, all) -> ofArchive.put(id, all.stream().map(FitSteps.Step::part).toList()));
    return Fingerprint.of(network.around(line).links(), ofStretch, ofArchive, faults);
  }
}
