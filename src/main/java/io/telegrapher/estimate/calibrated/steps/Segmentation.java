package io.telegrapher.estimate.calibrated.steps;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.fit.Calibrator;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.model.Unknowns;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.line.LineSetup;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line's samples, sorted into regimes and bad data. Samples that are in neither were sound but
 * too few to fit.
 *
 * @param regimes in time order, like the changes
 */
public record Segmentation(
    List<Regime> regimes, Map<Sample, Anomaly> anomalies, List<Change> changes) {
  /** Our choice: three daily cycles are enough for a fit that only has to tell good from bad. */
  static final long SEED_MICROS = 3 * Micros.DAY;

  private static final double SURE_SDS = 5;

  /** Sorts samples that are in time order, starting from their longest run without a jump. */
  public static Segmentation of(LineSetup setup, List<Sample> samples) {
    Map<Sample, Anomaly> anomalies = new HashMap<>();
    samples.forEach(
        sample -> SampleChecks.of(setup, sample).ifPresent(found -> anomalies.put(sample, found)));
    List<Sample> possible = samples.stream().filter(s -> !anomalies.containsKey(s)).toList();
    if (!Calibrator.canFit(possible)) {
      return new Segmentation(List.of(), anomalies, List.of());
    }
    List<List<Sample>> runs = Jumps.cut(possible);
    List<Sample> longest = longest(runs);
    if (!Calibrator.canFit(longest)) {
      runs = List.of(possible);
      longest = possible;
    }
    Segmentation found = from(setup, runs, longest);
    List<List<Sample>> sounder = runs.stream().filter(found::looksSounder).toList();
    found =
        sounder.isEmpty() ? found.orFromMajority(setup, runs) : from(setup, runs, longest(sounder));
    anomalies.putAll(found.anomalies);
    for (int time = 1; time < possible.size(); time++) {
      List<Sample> pair = possible.subList(time - 1, time + 1);
      if (pair.stream().allMatch(s -> s.openEnd() == null && anomalies.containsKey(s))) {
        SampleChecks.frozen(pair.get(0), pair.get(1))
            .ifPresent(stale -> pair.forEach(sample -> anomalies.put(sample, stale)));
      }
    }
    return new Segmentation(found.regimes, anomalies, found.changes);
  }

  /** The first days of samples, or more if those are too sparse to fit, in time order. */
  static List<Sample> seedOf(List<Sample> samples) {
    int count = 1;
    while (count < samples.size()
        && (count < 6 * StepDiagnosis.SAMPLES_A_SIDE
            || Math.abs(samples.get(count).micros() - samples.get(0).micros()) < SEED_MICROS)) {
      count++;
    }
    return inTime(samples.subList(0, count));
  }

  private static Segmentation from(LineSetup setup, List<List<Sample>> runs, List<Sample> seed) {
    Calibration calibration = Calibrator.fit(setup, seedOf(seed));
    Map<Sample, Anomaly> anomalies = new HashMap<>();
    if (isBackwards(calibration)) {
      runs.forEach(
          run ->
              run.forEach(
                  sample ->
                      anomalies.put(sample, Anomaly.of(FlagKind.REVERSED_POLARITY, null, null))));
      return new Segmentation(List.of(), anomalies, List.of());
    }
    List<List<Sample>> pieces = SmallSteps.cut(calibration, seed);
    int piece = pieces.indexOf(longest(pieces));
    int run = runs.indexOf(seed);
    RegimeWalk forward =
        new RegimeWalk(1, new Regime(pieces.get(piece), calibration, null), anomalies);
    forward.walk(pieces.subList(piece + 1, pieces.size()), runs.subList(run + 1, runs.size()));
    Regime first = forward.regimes().get(0);
    RegimeWalk backward = new RegimeWalk(-1, first.with(reversed(first.samples())), anomalies);
    backward.walk(backwards(pieces.subList(0, piece)), backwards(runs.subList(0, run)));
    List<Regime> regimes =
        Stream.concat(reversed(backward.regimes()).stream(), forward.regimes().stream().skip(1))
            .map(regime -> regime.with(inTime(regime.samples())))
            .toList();
    regimes =
        EquipmentStates.resolved(setup, regimes).stream()
            .map(regime -> withoutClockOffsets(regime, anomalies))
            .toList();
    List<Change> changes = new ArrayList<>(backward.changes());
    changes.addAll(forward.changes());
    List<Change> walked = List.copyOf(changes);
    changes.removeIf(change -> walked.stream().anyMatch(other -> isPartOf(change, other)));
    for (int k = 1; k < regimes.size(); k++) {
      revise(changes, regimes.get(k - 1), regimes.get(k));
    }
    List<Regime> split =
        regimes.stream()
            .flatMap(regime -> ResistanceSteps.split(regime, changes).stream())
            .toList();
    changes.sort(Comparator.comparingLong(Change::micros));
    return new Segmentation(split, anomalies, changes);
  }

  /** The window that holds a VT's step has only part of it, which at one load looks like R. */
  private static boolean isPartOf(Change change, Change step) {
    long apartMicros = Math.abs(change.micros() - step.micros());
    return change.kind() == Change.Kind.RESISTANCE
        && step.kind() == Change.Kind.TRANSFORMER
        && apartMicros > 0
        && apartMicros < 2 * TimeSeries.FINE_MICROS;
  }

  /** Gives the line's steps between two regimes as all of their samples show them. */
  private static void revise(List<Change> changes, Regime earlier, Regime later) {
    TimeRange gap =
        Sample.span(
            List.of(earlier.samples().get(earlier.samples().size() - 1), later.samples().get(0)));
    List<Change> seen =
        changes.stream()
            .filter(
                c ->
                    c.kind().isOfLine()
                        && c.micros() > gap.startMicros()
                        && gap.contains(c.micros()))
            .toList();
    List<Change> switched = EquipmentStates.between(earlier, later);
    if (!switched.isEmpty()) {
      changes.removeAll(seen);
      changes.addAll(switched);
    } else if (seen.stream().anyMatch(change -> change.kind() != Change.Kind.RESISTANCE)) {
      for (Change sized :
          StepDiagnosis.ofLineBetween(earlier, later).changes(seen.get(0).micros(), 1)) {
        changes.removeIf(change -> change.kind() == sized.kind() && seen.contains(change));
        changes.add(sized);
      }
    }
  }

  private static Regime withoutClockOffsets(Regime regime, Map<Sample, Anomaly> anomalies) {
    new ClockOffsets(regime.calibration(), regime.samples()).addTo(anomalies);
    return regime.with(regime.samples().stream().filter(s -> !anomalies.containsKey(s)).toList());
  }

  /** The longest run may lie in a minority, which must not condemn a majority that is in class. */
  private Segmentation orFromMajority(LineSetup setup, List<List<Sample>> runs) {
    List<List<Sample>> stepped =
        runs.stream()
            .filter(
                run ->
                    Stream.ofNullable(anomalies.get(run.get(run.size() / 2)))
                        .anyMatch(found -> found.flag() == FlagKind.RATIO_STEP))
            .toList();
    if (2 * stepped.stream().mapToInt(List::size).sum() <= runs.stream().mapToInt(List::size).sum()
        || !Calibrator.canFit(longest(stepped))) {
      return this;
    }
    Segmentation other = from(setup, runs, longest(stepped));
    return other.anomalies.size() < anomalies.size()
            && other.regimes.stream()
                .map(Regime::calibration)
                .allMatch(c -> ClassLimits.areKept(c, c.mismatches()))
        ? other
        : this;
  }

  /** The majority is the bad data if its instruments look wrong and a minority's look right. */
  private boolean looksSounder(List<Sample> run) {
    Sample middle = run.get(run.size() / 2);
    Anomaly anomaly = anomalies.get(middle);
    List<Calibration> wrong =
        regimes.stream()
            .map(Regime::calibration)
            .filter(c -> !ClassLimits.areKept(c, c.mismatches()))
            .toList();
    if (wrong.isEmpty() || !Calibrator.canFit(run)) {
      return false;
    }
    return anomaly == null
        ? regimes.stream()
            .anyMatch(r -> !wrong.contains(r.calibration()) && r.samples().contains(middle))
        : wrong.stream()
            .anyMatch(c -> ClassLimits.areKept(c, anomaly.mismatchesWith(c.mismatches())));
  }

  /** Currents that are measured out of the line at both ends make both X and B negative. */
  private static boolean isBackwards(Calibration calibration) {
    Unknowns unknowns = calibration.model().unknowns();
    double sd =
        Math.sqrt(
            calibration
                .posterior()
                .variance(Vectors.unit(unknowns.count(), unknowns.reactance(0))));
    return calibration.values()[unknowns.susceptance(0)] < 0
        && calibration.values()[unknowns.reactance(0)] < -SURE_SDS * sd;
  }

  /** An open end says nothing of the impedance, so any closed run comes first. */
  private static List<Sample> longest(List<List<Sample>> runs) {
    return Collections.max(
        runs,
        Comparator.<List<Sample>, Boolean>comparing(run -> run.get(0).openEnd() == null)
            .thenComparingInt(List::size));
  }

  private static List<Sample> inTime(List<Sample> samples) {
    return samples.stream().sorted(Sample.IN_TIME).toList();
  }

  private static List<List<Sample>> backwards(List<List<Sample>> runs) {
    return reversed(runs).stream().map(Segmentation::reversed).toList();
  }

  static <T> List<T> reversed(List<T> items) {
    return IntStream.range(0, items.size()).mapToObj(k -> items.get(items.size() - 1 - k)).toList();
  }
}
