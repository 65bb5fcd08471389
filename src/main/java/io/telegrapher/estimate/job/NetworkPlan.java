package io.telegrapher.estimate.job;

import io.telegrapher.estimate.Neighbour;
import io.telegrapher.estimate.NetworkContext;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.io.StudyTopology;
import io.telegrapher.estimate.method.Method;
import io.telegrapher.estimate.network.ParallelCircuits;
import io.telegrapher.estimate.network.Topology;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Segment;
import io.telegrapher.phasor.Slot;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.moments.MomentFile;
import io.telegrapher.storage.Location;
import io.telegrapher.study.LineSpec;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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
    TimeRange archive,
    Map<String, List<MomentFile>> neighbours,
    Exchange exchange)
    implements Serializable {
  /** Our choice: a day early in the archive and one late show which lines are parallel. */
  private static final List<Double> SAMPLED_SHARES = List.of(0.25, 0.75);

  static NetworkPlan of(
      FitSettings settings, Map<String, List<MomentFile>> moments, Location scratch) {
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
    Map<String, List<MomentFile>> neighbours = new HashMap<>();
    pairings.forEach(
        (id, pairing) ->
            neighbours.put(id, new ArrayList<>(filesOf(moments, pairing.neighbour()))));
    return new NetworkPlan(
        new Topology(
            all.links().stream()
                .filter(link -> all.sharesAClock(link.id()) || pairings.containsKey(link.id()))
                .toList()),
        pairings,
        surveyed,
        days,
        neighbours,
        new Exchange(scratch.child("network")));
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
        archive,
        neighbours,
        exchange);
  }

  /** The frames beside a stretch, if its line has a neighbour. */
  @Nullable Neighbour neighbour(Stretch stretch, TimeRange seen) {
    ParallelCircuits.Pairing pairing = pairings.get(stretch.line());
    if (pairing == null || !includes(stretch.line()) || !includes(pairing.neighbour())) {
      return null;
    }
    List<Slot> slots = slotsOf(filesOf(neighbours, stretch.line()), seen);
    return new Neighbour(topology.link(pairing.neighbour()).setup(), slots, pairing.isReversed());
  }

  /** What a stretch is told once the network has been surveyed. */
  NetworkContext context(Stretch stretch, TimeRange seen) {
    String line = stretch.line();
    return includes(line) && surveyed.contains(line)
        ? exchange
            .faults()
            .contextOf(
                topology,
                line,
                neighbour(stretch, seen),
                ParallelCircuits.twinOf(line, pairings),
                exchange.surveys(stretch.range()))
        : NetworkContext.beside(neighbour(stretch, seen));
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
        .flatMap(day -> slotsOf(files, day).stream())
        .flatMap(slot -> slot.segments().stream())
        .toList();
  }

  private static List<Slot> slotsOf(List<MomentFile> files, TimeRange range) {
    return files.stream()
        .filter(file -> file.key().days().overlaps(range))
        .flatMap(file -> file.slots(range).stream())
        .toList();
  }

  private static List<MomentFile> filesOf(Map<String, List<MomentFile>> moments, String line) {
    return moments.getOrDefault(line, List.of());
  }
}
