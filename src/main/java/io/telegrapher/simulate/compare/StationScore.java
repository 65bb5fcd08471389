package io.telegrapher.simulate.compare;

import io.telegrapher.error.Labels;
import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.network.SiteFinding;
import io.telegrapher.estimate.network.Topology;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.StationFault;
import io.telegrapher.simulate.Truth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A network's findings against its stations' true faults.
 *
 * @param named for each fault that was put in, whether it gave one finding, at its station
 * @param falseFindings each as its kind and place; corona and coupling accuse nothing
 * @param falseSteps the lines in whose own constants a step was found
 */
public record StationScore(
    Map<StationFault, Boolean> named, List<String> falseFindings, List<String> falseSteps) {
  /** A finding counts as a fault's if it comes this near to it in time. */
  private static final long NEAR_MICROS = Micros.HOUR;

  /** A finding, and the stations that it may be at. */
  private record Placed(Finding finding, List<String> stations, String place) {
    boolean concerns(Finding.Kind kind, String station, TimeRange during) {
      return finding.kind() == kind
          && stations.contains(station)
          && finding.range().overlaps(during.widened(NEAR_MICROS));
    }
  }

  public static StationScore of(NetworkRun run, NetworkRun.Outcome outcome) {
    List<Placed> all = new ArrayList<>();
    for (SiteFinding found : outcome.findings().shared()) {
      List<String> stations =
          found.isPlaced() ? List.of(found.bays().get(0).site()) : ends(run, found.lines().get(0));
      all.add(new Placed(found.finding(), stations, String.join("/", stations)));
    }
    outcome
        .findings()
        .own()
        .forEach(
            (line, findings) ->
                findings.forEach(found -> all.add(new Placed(found, ends(run, line), line))));
    all.removeIf(
        one ->
            one.finding.kind() == Finding.Kind.CORONA
                || one.finding.kind() == Finding.Kind.COUPLING);

    List<StationFault> faults = run.simulated().faults();
    Map<StationFault, Boolean> named = new LinkedHashMap<>();
    for (StationFault fault : faults) {
      List<Placed> own =
          all.stream()
              .filter(one -> isOf(fault, one))
              .filter(
                  one ->
                      one.stations.size() == 1 || !isOfHoldover(run, one, fault.station().name()))
              .toList();
      named.put(fault, own.size() == 1 && own.get(0).stations.size() == 1);
    }
    return new StationScore(
        named,
        all.stream()
            .filter(
                one ->
                    faults.stream().noneMatch(fault -> isOf(fault, one))
                        && !isOfHoldover(run, one, ""))
            .map(one -> Labels.of(one.finding.kind()) + " " + one.place)
            .toList(),
        run.runs().keySet().stream()
            .filter(
                line ->
                    Objects.requireNonNull(outcome.lines().get(line)).fit().changes().stream()
                        .anyMatch(step -> step.kind().isOfLine()))
            .toList());
  }

  /** The stations whose faults of one kind were not named. */
  public List<String> missed(StationFault.Kind kind) {
    return named.entrySet().stream()
        .filter(fault -> fault.getKey().kind() == kind && !fault.getValue())
        .map(fault -> fault.getKey().station().name())
        .toList();
  }

  private static boolean isOf(StationFault fault, Placed found) {
    return found.concerns(
        fault.kind() == StationFault.Kind.CLOCK ? Finding.Kind.CLOCK : Finding.Kind.VT,
        fault.station().name(),
        fault.during());
  }

  /** A clock in holdover is one of the everyday flaws, and a true fault too. */
  private static boolean isOfHoldover(NetworkRun run, Placed found, String exceptAt) {
    return run.topology().links().stream()
        .flatMap(link -> Stream.of(link.sending(), link.receiving()))
        .filter(
            bay ->
                !bay.site().equals(exceptAt)
                    && found.concerns(Finding.Kind.CLOCK, bay.site(), run.range()))
        .anyMatch(
            bay ->
                !Truth.spells(
                        found.finding.range(),
                        micros -> run.run(bay.line()).truth().isInHoldover(bay.end(), micros))
                    .isEmpty());
  }

  private static List<String> ends(NetworkRun run, String line) {
    Topology.Link link = run.topology().link(line);
    return List.of(link.sending().site(), link.receiving().site());
  }
}
