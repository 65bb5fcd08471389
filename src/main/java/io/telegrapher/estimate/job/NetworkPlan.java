package io.telegrapher.estimate.job;

import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.io.StudyTopology;
import io.telegrapher.estimate.method.Method;
import io.telegrapher.estimate.network.ParallelCircuits;
import io.telegrapher.estimate.network.Topology;
import io.telegrapher.estimate.network.VtPooling;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Segment;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.moments.MomentFile;
import io.telegrapher.study.LineSpec;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which lines of a run have something to tell each other, and how.
 *
 * @param topology of the lines that share a clock with another or have a neighbour
 * @param pairings by line, the circuits beside it
 * @param surveyed the lines that are fitted twice: once to be heard, and once with what they hear
 * @param archive the days of all these lines, whose stretches all count from its start
 */
record NetworkPlan(
    Topology topology,
    Map<String, ParallelCircuits.Pairing> pairings,
    Set<String> surveyed,
    TimeRange archive)
    implements Serializable {
  /** Our choice: a day early in the archive and one late show which lines are parallel. */
  private static final List<Double> SAMPLED_SHARES = List.of(0.25, 0.75);

  static NetworkPlan of(FitSettings settings, Map<String, List<MomentFile>> moments) {
    List<LineSpec> lines =
        moments.keySet().stream()
            .filter(id -> !settings.setAside().contains(id) && !filesOf(moments, id).isEmpty())
            .map(settings.study()::line)
            .toList();
    TimeRange days =
        lines.stream()
            .flatMap(line -> filesOf(moments, line.id()).stream())
            .map(file -> file.key().days().intersection(settings.range()))
            .reduce(TimeRange::hull)
            .orElse(new TimeRange(0, 1));
    List<LineSpec> calibrated =
        lines.stream().filter(line -> settings.methodOf(line) == Method.CALIBRATED).toList();
    Map<String, ParallelCircuits.Pairing> pairings =
        ParallelCircuits.among(
            StudyTopology.of(
                    settings.study(),
                    calibrated.stream()
                        .filter(line -> !StudyTopology.declaresNeighbours(line))
                        .toList())
                .links(),
            id -> sample(filesOf(moments, id), days, settings.range()));
    Topology all = StudyTopology.of(settings.study(), lines);
    Set<String> surveyed =
        calibrated.stream()
            .map(LineSpec::id)
            .filter(
                id ->
                    settings.outlook() == Outlook.HINDSIGHT
                        && (all.sharesAClock(id) || pairings.containsKey(id)))
            .collect(Collectors.toCollection(HashSet::new));
    return new NetworkPlan(
        new Topology(
            all.links().stream()
                .filter(link -> all.sharesAClock(link.id()) || pairings.containsKey(link.id()))
                .toList()),
        pairings,
        surveyed,
        days);
  }

  boolean includes(String line) {
    return topology.has(line);
  }

  /** The same for what is left after some lines' fits have failed. */
  NetworkPlan without(Set<String> lines) {
    return new NetworkPlan(
        new Topology(topology.links().stream().filter(link -> !lines.contains(link.id())).toList()),
        pairings,
        surveyed,
        archive);
  }

  /** Of a line that is fitted beside a neighbour. */
  Optional<ParallelCircuits.Pairing> pairingOf(String line) {
    return Optional.ofNullable(pairings.get(line))
        .filter(pairing -> includes(line) && includes(pairing.neighbour()));
  }

  Optional<String> twinOf(String line) {
    return ParallelCircuits.twinOf(line, pairings);
  }

  /**
   * All of the network that a line's fit is shown, so that a change elsewhere does not reach it.
   */
  Topology around(String line) {
    Set<String> shown = new HashSet<>(List.of(line));
    VtPooling.heardFor(topology, line).forEach(link -> shown.add(link.id()));
    twinOf(line).ifPresent(shown::add);
    return new Topology(
        topology.links().stream().filter(link -> shown.contains(link.id())).toList());
  }

  /** In time order, and once each even if the archive is so short that the days are one. */
  private static List<Segment> sample(List<MomentFile> files, TimeRange days, TimeRange range) {
    return SAMPLED_SHARES.stream()
        .map(
            share ->
                TimeRange.aligned(
                        days.startMicros() + (long) (share * days.lengthMicros()), Micros.DAY)
                    .intersection(range))
        .distinct()
        .flatMap(day -> MomentFile.slotsOf(files, day).stream())
        .flatMap(slot -> slot.segments().stream())
        .toList();
  }

  private static List<MomentFile> filesOf(Map<String, List<MomentFile>> moments, String line) {
    return moments.getOrDefault(line, List.of());
  }
}
