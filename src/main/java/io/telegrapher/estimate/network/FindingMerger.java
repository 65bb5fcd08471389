package io.telegrapher.estimate.network;

import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.calibrated.Wording;
import io.telegrapher.estimate.calibrated.model.Runs;
import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes one finding of a fault that several lines see, and takes the lines' own out. */
final class FindingMerger {
  /** Our choice: a line at light load may see a fault this much later than its station shows it. */
  private static final long SLACK_MICROS = Micros.HOUR;

  /** Our choice, in lengths of the step itself; a passing step has no other side. */
  private static final int LONGEST_OTHER_SIDE = 10;

  private final Topology topology;
  private final Map<String, List<Finding>> own = new LinkedHashMap<>();
  private final List<SiteFinding> shared = new ArrayList<>();

  private record Sighting(Topology.Bay bay, Finding finding) {}

  FindingMerger(
      Topology topology, Map<String, List<Finding>> byLine, List<SiteFinding> ofStations) {
    this.topology = topology;
    byLine.forEach((line, findings) -> own.put(line, new ArrayList<>(findings)));
    for (SiteFinding found : joined(ofStations)) {
      // Where a line and its network disagree on the end, the network knows more.
      List<Sighting> sightings =
          (found.isCertain() ? atEitherEnd(found.bays()) : sightings(found.bays()))
              .filter(
                  one ->
                      isOf(found.finding(), one.finding)
                          || comesAndGoesWith(found.finding(), one.finding)
                          || looksLopsided(found.finding(), one.finding))
              .toList();
      if (found.isCertain() || !sightings.isEmpty()) {
        add(found, sightings);
      }
    }
    // What the lines' series have not shown: other methods and kinds, and faults too short for
    // them.
    for (Optional<List<Sighting>> next = widestCoincidence();
        next.isPresent();
        next = widestCoincidence()) {
      add(merged(next.get()), next.get());
    }
    shared.sort(Comparator.comparingLong(found -> found.finding().firstMicros()));
  }

  /** By line, what is left of its findings. */
  Map<String, List<Finding>> own() {
    return own;
  }

  List<SiteFinding> shared() {
    return shared;
  }

  private void add(SiteFinding found, List<Sighting> sightings) {
    shared.add(found);
    sightings.forEach(one -> Objects.requireNonNull(own.get(one.bay.line())).remove(one.finding));
  }

  /**
   * A clock's spell that goes on from one stretch into the next is one finding. The surest come
   * first.
   */
  private static List<SiteFinding> joined(List<SiteFinding> ofStations) {
    List<SiteFinding> sorted =
        ofStations.stream()
            .sorted(
                Comparator.<SiteFinding, Finding.Kind>comparing(found -> found.finding().kind())
                    .thenComparing(SiteFinding::site)
                    .thenComparingLong(found -> found.finding().firstMicros()))
            .toList();
    return Runs.of(
            sorted,
            (one, next) ->
                next.finding().kind() == Finding.Kind.CLOCK
                    && one.site().equals(next.site())
                    && isOf(one.finding(), next.finding()))
        .stream()
        .map(
            run ->
                new SiteFinding(
                    run.get(0).bays(),
                    true,
                    run.stream()
                        .map(SiteFinding::finding)
                        .reduce(Finding::continuedBy)
                        .orElseThrow(),
                    run.get(0).trend(),
                    run.stream().anyMatch(SiteFinding::isCertain)))
        .sorted(Comparator.comparing(found -> !found.isCertain()))
        .toList();
  }

  /** The lines' findings that may be at these bays. */
  private Stream<Sighting> sightings(List<Topology.Bay> bays) {
    return atEitherEnd(bays)
        .filter(one -> one.finding.end() == null || one.finding.end() == one.bay.end());
  }

  private Stream<Sighting> atEitherEnd(List<Topology.Bay> bays) {
    return bays.stream()
        .flatMap(
            bay ->
                own.getOrDefault(bay.line(), List.of()).stream()
                    .map(found -> new Sighting(bay, found)));
  }

  private static boolean isOf(Finding fault, Finding seen) {
    return fault.kind() == seen.kind()
        && (fault.range().widened(SLACK_MICROS).overlaps(seen.range())
            || isOtherSideOf(fault, seen))
        && (fault.channel() == null
            || seen.channel() == null
            || fault.channel().equals(seen.channel()));
  }

  /** A transformer is not blamed for just the hours in which a clock is off. */
  private static boolean comesAndGoesWith(Finding clock, Finding seen) {
    return clock.kind() == Finding.Kind.CLOCK
        && (seen.kind() == Finding.Kind.CT || seen.kind() == Finding.Kind.VT)
        && clock.range().lengthMicros() < Micros.DAY
        && Math.abs(clock.firstMicros() - seen.firstMicros()) < SLACK_MICROS
        && Math.abs(clock.lastMicros() - seen.lastMicros()) < SLACK_MICROS;
  }

  /** Equipment off centre acts as a mismatch of VTs and CTs does, but does not come with one. */
  private static boolean looksLopsided(Finding fault, Finding seen) {
    return fault.kind() == Finding.Kind.VT
        && Wording.LOPSIDED.isThatOf(seen)
        && fault.range().widened(SLACK_MICROS).contains(seen.firstMicros());
  }

  /** A line may take the time before a VT's step for the faulty one. */
  private static boolean isOtherSideOf(Finding step, Finding seen) {
    Double size = step.size();
    Double seenSize = seen.size();
    return step.kind() == Finding.Kind.VT
        && size != null
        && seenSize != null
        && seen.lastMicros() < step.firstMicros()
        && step.firstMicros() - seen.firstMicros()
            < step.range().lengthMicros() * LONGEST_OTHER_SIDE
        && Math.abs(Math.abs(seenSize / size) - 1) < 0.25;
  }

  /** Like findings at one time on most of a site's lines, two at least; those on most lines. */
  private Optional<List<Sighting>> widestCoincidence() {
    return topology.sites().stream()
        .flatMap(
            bays ->
                coincidences(bays)
                    .filter(seen -> lines(seen) > 1 && 2 * lines(seen) >= bays.size()))
        .max(Comparator.comparingLong(FindingMerger::lines));
  }

  private Stream<List<Sighting>> coincidences(List<Topology.Bay> bays) {
    List<List<Sighting>> groups = new ArrayList<>();
    Map<String, List<Sighting>> latest = new HashMap<>();
    sightings(bays)
        .filter(one -> SiteWording.ofShared(one.finding.kind()).isPresent())
        .sorted(Comparator.comparingLong(one -> one.finding.firstMicros()))
        .forEachOrdered(
            one -> {
              String like = one.finding.message() + one.finding.channel();
              List<Sighting> group = latest.getOrDefault(like, List.of());
              if (group.stream()
                  .noneMatch(other -> other.finding.range().overlaps(one.finding.range()))) {
                group = new ArrayList<>();
                groups.add(group);
                latest.put(like, group);
              }
              group.add(one);
            });
    return groups.stream();
  }

  private static long lines(List<Sighting> sightings) {
    return sightings.stream().map(one -> one.bay.line()).distinct().count();
  }

  /** Lines that all have the same far end cannot tell it from this one. */
  private SiteFinding merged(List<Sighting> sightings) {
    Finding first = sightings.get(0).finding;
    List<Topology.Bay> bays = sightings.stream().map(Sighting::bay).distinct().toList();
    TimeRange range =
        sightings.stream().map(one -> one.finding.range()).reduce(TimeRange::hull).orElseThrow();
    boolean isPlaced =
        bays.stream().map(bay -> topology.farEnd(bay).site()).distinct().count() > 1
            || sightings.stream().anyMatch(one -> one.finding.end() != null);
    if (!isPlaced) {
      Finding whole =
          new Finding(
              first.kind(),
              null,
              first.channel(),
              range.startMicros(),
              range.endMicros() - 1,
              first.size(),
              first.unit(),
              first.message());
      return new SiteFinding(bays, false, whole, null, true);
    }
    // A size at no known end is the receiving end's over the sending end's, if it has a sign at
    // all.
    double[] sizes =
        sightings.stream()
            .mapToDouble(
                one ->
                    Objects.requireNonNullElse(one.finding.size(), Double.NaN)
                        * (one.finding.end() == null ? one.bay.sign() : 1))
            .toArray();
    boolean hasSign = Arrays.stream(sizes).map(Math::signum).distinct().count() == 1;
    double size = Quantiles.median(Arrays.stream(sizes).map(one -> hasSign ? one : Math.abs(one)));
    return new SiteFinding(
        bays,
        true,
        SiteWording.ofShared(first.kind()).orElseThrow().over(range, first.channel(), size),
        null,
        true);
  }
}
