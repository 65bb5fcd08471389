package io.telegrapher.estimate.calibrated.steps;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.fit.Calibrator;
import io.telegrapher.estimate.calibrated.model.Priors;
import io.telegrapher.estimate.calibrated.model.Runs;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.model.Unknowns;
import io.telegrapher.estimate.calibrated.statistics.Component;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.math.Value;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Walks from a sound run through the runs beyond it, forward or backward in time. A run joins the
 * present regime, or is bad data, or, if its anomaly lasts and may be real, starts a new regime.
 */
final class RegimeWalk {
  /** Our choices: less than this is bad data, unless it is plainly the line that has changed. */
  static final long LASTING_MICROS = 6 * Micros.HOUR;

  private static final long LASTING_LINE_MICROS = 19 * Micros.MINUTE;

  /** Our assumption: no rain follows the load, as a CT's error does, for this long. */
  private static final long OUTLASTS_RAIN_MICROS = 12 * Micros.HOUR;

  /** Our choice: a new regime that no cause explains may misfit by 0.1%, or 5 times the old. */
  private static final double TOLERABLE_MISFIT = 1e-3;

  private static final double TOLERABLE_MISFIT_GROWTH = 5;

  /** A replaced transformer's gain is unknown, to this standard deviation. */
  private static final double NEW_GAIN_SD = 0.01;

  private final int direction;
  private final Map<Sample, Anomaly> anomalies;
  private final List<Regime> regimes = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();
  private final Deque<List<Sample>> ahead = new ArrayDeque<>();

  /** The runs since the last that joined, in the order of the walk. */
  private final List<Doubt> doubts = new ArrayList<>();

  /** Sound samples that wait on a doubt: those with an end open see too little to clear it. */
  private final List<Sample> undecided = new ArrayList<>();

  /** Its samples are in the order of the walk. */
  private Regime regime;

  private record Doubt(List<Sample> samples, Anomaly anomaly) {}

  /** Bad data are added to the map. The start's samples are in the order of the walk. */
  RegimeWalk(int direction, Regime start, Map<Sample, Anomaly> anomalies) {
    this.direction = direction;
    this.anomalies = anomalies;
    regime = start.with(new ArrayList<>(start.samples()));
  }

  /** Takes pieces that hold no step, and then runs that may hold small ones. */
  void walk(List<List<Sample>> pieces, List<List<Sample>> runs) {
    ahead.addAll(pieces);
    for (int next = 0; next < runs.size() || !ahead.isEmpty(); ) {
      if (ahead.isEmpty()) {
        ahead.addAll(SmallSteps.cut(regime.calibration(), runs.get(next++)));
      }
      recalibrateIfOutgrown();
      judge(ahead.removeFirst(), runs.subList(next, runs.size()));
    }
    // A transformer that leaves its class for good is a change, though its frames stay flagged.
    if (!doubts.isEmpty() && hasLasted()) {
      addChanges(likeLast(), likeLast().get(0).samples.get(0));
    }
    flagDoubts();
    regimes.add(regime);
  }

  /** In the order of the walk, like their samples. The first is the one that it started in. */
  List<Regime> regimes() {
    return regimes;
  }

  List<Change> changes() {
    return changes;
  }

  /** A few hours' calibration knows only their loads and weather, and would blame any other. */
  private void recalibrateIfOutgrown() {
    long knownMicros = regime.calibration().span().lengthMicros();
    if (2 * knownMicros
        < Math.min(Segmentation.SEED_MICROS, Sample.span(regime.samples()).lengthMicros())) {
      regime =
          new Regime(
              regime.samples(),
              regime.calibrated(Segmentation.seedOf(regime.samples()), TimeRange.ALWAYS),
              regime.borrowed());
    }
  }

  private void judge(List<Sample> piece, List<List<Sample>> further) {
    Anomaly anomaly =
        continued(
            piece, StepDiagnosis.of(regime.calibration(), regime.samples(), piece).orElse(null));
    if (anomaly == null && !doubts.isEmpty() && piece.get(0).openEnd() != null) {
      undecided.addAll(piece);
      return;
    }
    boolean isOfResistance = anomaly != null && anomaly.isOfResistance();
    boolean stays =
        isOfResistance
            && resistanceStays(
                Stream.of(List.of(piece), ahead, further)
                    .flatMap(Collection::stream)
                    .flatMap(List::stream));
    if (anomaly == null
        || (isOfResistance
            && !stays
            && (piece.size() >= StepDiagnosis.SAMPLES_A_SIDE || anomaly.mayBeWeather()))) {
      flagDoubts();
      regime.samples().addAll(piece);
      return;
    }
    // The diagnosis has seen only so many samples, and the anomaly may fade.
    int seen = Math.min(piece.size(), StepDiagnosis.SAMPLES_A_SIDE);
    boolean hadLasted =
        !doubts.isEmpty()
            && doubts.get(doubts.size() - 1).anomaly.mayBeSameAs(anomaly)
            && hasLasted();
    doubts.add(new Doubt(piece.subList(0, seen), anomaly));
    boolean lasts =
        isOfResistance
            ? stays
            : anomaly.isOfLine() ? span(likeLast()) >= LASTING_LINE_MICROS : hasLasted();
    if (lasts
        && piece.get(0).openEnd() == null
        && !hadLasted
        && mayBeReal(anomaly)
        && startRegime(piece.subList(seen, piece.size()), anomaly)) {
      return;
    }
    if (seen < piece.size()) {
      ahead.addFirst(piece.subList(seen, piece.size()));
    }
  }

  private boolean mayBeReal(Anomaly anomaly) {
    Calibration known = regime.calibration();
    return anomaly.isOfLine()
        || anomaly.isUnexplained()
        || (anomaly.flag() == FlagKind.RATIO_STEP
            && ClassLimits.excess(known, anomaly.mismatchesWith(known.mismatches()))
                <= Math.max(1, ClassLimits.excess(known, known.mismatches())));
  }

  private boolean startRegime(List<Sample> rest, Anomaly anomaly) {
    List<Doubt> alike = likeLast();
    List<Sample> samples =
        Stream.concat(alike.stream().flatMap(doubt -> doubt.samples.stream()), rest.stream())
            .collect(Collectors.toCollection(ArrayList::new));
    Calibration known = regime.calibration();
    Regime next =
        new Regime(
            samples, known, anomaly.isUnexplained() ? null : known.asPrior().plus(freed(anomaly)));
    if (next.borrowed() == null && !Calibrator.canFit(samples)) {
      return false;
    }
    List<Sample> seed = Segmentation.seedOf(samples);
    Calibration fitted =
        next.borrowed() == null
            ? Calibrator.fit(known.model().setup(), seed)
            : next.calibrated(seed, TimeRange.ALWAYS);
    if (anomaly.isUnexplained()
        && !(fitted.misfitShare()
            <= TOLERABLE_MISFIT + TOLERABLE_MISFIT_GROWTH * known.misfitShare())) {
      return false;
    }
    doubts.removeAll(alike);
    // The same step may have been misnamed while it was seen for a window or two.
    List<Sample> backward = Segmentation.reversed(samples);
    for (Doubt other : List.copyOf(doubts)) {
      if (StepDiagnosis.of(fitted, backward, Segmentation.reversed(other.samples)).isEmpty()) {
        doubts.remove(other);
        samples.addAll(other.samples);
      }
    }

    Sample first = Collections.min(samples, walked());
    undecided.stream().filter(sample -> walked().compare(sample, first) > 0).forEach(samples::add);
    undecided.removeAll(samples);
    samples.sort(walked());
    flagDoubts();
    if (anomaly.isUnexplained()) {
      changes.addAll(lineStepsBetween(known, fitted).changes(cutMicros(first), direction));
    }
    addChanges(alike, first);
    regimes.add(regime);
    regime = new Regime(samples, fitted, next.borrowed());
    return true;
  }

  /** The weather is new in any regime, and so is whatever has stepped. */
  private List<Component> freed(Anomaly anomaly) {
    Unknowns unknowns = regime.calibration().model().unknowns();
    Priors priors = regime.calibration().priors();
    Anomaly.GainStep gain = anomaly.gain();
    if (gain == null) {
      return priors.ofAnotherLine();
    }
    // Either end's may be the new one.
    int pairs = priors.model().balances().count();
    return Stream.concat(
            priors.ofOtherWeather().stream(),
            gain.channels().stream()
                .flatMap(
                    channel ->
                        anomaly.end() == null
                            ? Stream.of(channel, (channel + pairs) % (2 * pairs))
                            : Stream.of(channel))
                .flatMap(channel -> Stream.of(unknowns.ratio(channel), unknowns.phase(channel)))
                .map(unknown -> Component.of(unknown, NEW_GAIN_SD)))
        .toList();
  }

  private boolean resistanceStays(Stream<Sample> beyond) {
    List<Sample> after = new ArrayList<>();
    beyond
        .takeWhile(
            s -> after.isEmpty() || Math.abs(s.micros() - after.get(0).micros()) < Micros.DAY)
        .forEachOrdered(after::add);
    return ResistanceSteps.stays(regime.calibration(), regime.samples(), after);
  }

  /**
   * A plain step of a gain goes on until something steps again, wherever the sound samples are a
   * poor judge: once they are hours away, or at under half the current at which it was seen.
   */
  private @Nullable Anomaly continued(List<Sample> piece, @Nullable Anomaly found) {
    Doubt last = doubts.isEmpty() ? null : doubts.get(doubts.size() - 1);
    if (last == null
        || !last.anomaly.isPlainGainStep()
        || (found != null && found.mayBeSameAs(last.anomaly))) {
      return found;
    }
    List<Sample> alike = likeLast().stream().flatMap(doubt -> doubt.samples.stream()).toList();
    boolean isLight =
        found == null
            && last.samples.size()
                >= Math.max(2, Math.min(piece.size(), StepDiagnosis.SAMPLES_A_SIDE))
            && 4 * firstAmpsSquared(piece) < firstAmpsSquared(alike);
    // At one load, a VT's ratio and R look alike.
    boolean looksAlike =
        found != null && found.isOfResistance() && piece.size() < StepDiagnosis.SAMPLES_A_SIDE;
    boolean goesOn =
        (isLight || alike.size() >= StepDiagnosis.SAMPLES_A_SIDE || hasLasted())
            && (looksAlike
                || StepDiagnosis.of(regime.calibration(), alike, piece)
                    .filter(step -> !step.isOfResistance())
                    .isEmpty());
    return goesOn ? last.anomaly : found;
  }

  private static double firstAmpsSquared(List<Sample> samples) {
    return samples.stream()
        .limit(StepDiagnosis.SAMPLES_A_SIDE)
        .mapToDouble(Sample::ampsSquared)
        .average()
        .orElseThrow();
  }

  /** Where several things have changed at once, two independent fits say whether X or B has. */
  private static Anomaly lineStepsBetween(Calibration before, Calibration after) {
    Unknowns unknowns = before.model().unknowns();
    Map<Change.Kind, Value> steps = new EnumMap<>(Change.Kind.class);
    Map.of(
            Change.Kind.REACTANCE,
            unknowns.reactance(0),
            Change.Kind.SUSCEPTANCE,
            unknowns.susceptance(0))
        .forEach(
            (kind, unknown) -> {
              double[] alone = Vectors.unit(unknowns.count(), unknown);
              double sd =
                  Math.sqrt(before.posterior().variance(alone) + after.posterior().variance(alone));
              double was = before.values()[unknown];
              StepSizes.putIfClear(
                  steps,
                  kind,
                  new Value(after.values()[unknown] / was - 1, sd / Math.abs(was)),
                  0,
                  StepSizes.CLEAR_SDS);
            });
    return Anomaly.ofLine(steps);
  }

  /** The sizes are those of the longest run, since a window that holds the step has only part. */
  private void addChanges(List<Doubt> alike, Sample first) {
    Doubt longest = Collections.max(alike, Comparator.comparingInt(doubt -> doubt.samples.size()));
    changes.addAll(longest.anomaly.changes(cutMicros(first), direction));
  }

  private long cutMicros(Sample firstBeyond) {
    Sample later = direction > 0 ? firstBeyond : regime.samples().get(regime.samples().size() - 1);
    return later.segment().firstMicros();
  }

  private Comparator<Sample> walked() {
    return Comparator.comparingLong(sample -> direction * sample.micros());
  }

  private boolean hasLasted() {
    List<Doubt> alike = likeLast();
    return span(alike)
        >= (alike.stream().allMatch(doubt -> doubt.anomaly.mayBeRain())
            ? OUTLASTS_RAIN_MICROS
            : LASTING_MICROS);
  }

  private List<Doubt> likeLast() {
    Anomaly last = doubts.get(doubts.size() - 1).anomaly;
    return doubts.stream().filter(doubt -> doubt.anomaly.mayBeSameAs(last)).toList();
  }

  private static long span(List<Doubt> doubts) {
    return doubts.stream()
        .map(doubt -> Sample.span(doubt.samples))
        .reduce(TimeRange::hull)
        .orElseThrow()
        .lengthMicros();
  }

  /** Each piece of a lasting step is diagnosed alone, and a short or light one may be misnamed. */
  private static List<Doubt> underUsualNames(List<Doubt> doubts) {
    List<Doubt> named = new ArrayList<>();

    for (List<Doubt> run :
        Runs.of(
            doubts,
            (one, next) ->
                one.anomaly.isSameGainStepAs(next.anomaly, one.samples.get(0).conductors()))) {
      ToIntFunction<Doubt> votes =
          doubt ->
              run.stream()
                  .filter(other -> other.anomaly.blamesAs(doubt.anomaly))
                  .mapToInt(other -> other.samples.size())
                  .sum();
      Anomaly usual = Collections.max(run, Comparator.comparingInt(votes)).anomaly;
      run.forEach(
          doubt ->
              named.add(doubt.anomaly.blamesAs(usual) ? doubt : new Doubt(doubt.samples, usual)));
    }
    return named;
  }

  private void flagDoubts() {
    if (!doubts.isEmpty()
        && doubts.stream().allMatch(doubt -> doubt.anomaly.mayBeRain())
        && !hasLasted()) {
      doubts.forEach(rain -> undecided.addAll(rain.samples));
      undecided.sort(walked());
      doubts.clear();
    }
    for (Doubt doubt : underUsualNames(doubts)) {
      boolean isBlameless =
          doubt.anomaly.isOfLine()
              || doubt.anomaly.mayBeSoundCts(
                  doubt.samples.get(0).conductors(), Math.sqrt(firstAmpsSquared(doubt.samples)));
      Anomaly flagged = isBlameless ? Anomaly.unexplained(null) : doubt.anomaly;
      doubt.samples.forEach(sample -> anomalies.put(sample, flagged));
    }
    doubts.clear();
    regime.samples().addAll(undecided);
    undecided.clear();
  }
}
