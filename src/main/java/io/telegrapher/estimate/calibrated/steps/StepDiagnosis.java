package io.telegrapher.estimate.calibrated.steps;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.fit.ProcessFilter;
import io.telegrapher.estimate.calibrated.fit.Tracker;
import io.telegrapher.estimate.calibrated.model.Perturbation;
import io.telegrapher.estimate.calibrated.model.Priors;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.statistics.Component;
import io.telegrapher.estimate.calibrated.statistics.Posterior;
import io.telegrapher.math.Value;
import io.telegrapher.phasor.FlagKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names what stepped at a cut, by the Bayes factor of each cause against nature's own steps. So
 * nothing is blamed that rain, a clock or a tapped load would explain.
 */
public final class StepDiagnosis {
  /** Our choice: six hours of ten-minute windows, in which the load tells like causes apart. */
  public static final int SAMPLES_A_SIDE = 36;

  /** Our choice of the odds against a step at any one window: one in 160,000, or three years. */
  private static final double LOG_ODDS_AGAINST = 12;

  /** Our choice: a rival that is less than 400 times as unlikely is not ruled out. */
  private static final double DECISIVE_LOG_ODDS = 6;

  /** The prior standard deviations that are tried, as shares. */
  private static final List<Double> SIZES = List.of(0.005, 0.05, 0.5);

  private final Calibration calibration;
  private final StepEvidence evidence;
  private final Cut cut;
  private final StepSizes sizes;
  private final int rows;
  private final Posterior natural;

  /** The likeliest first. */
  private final List<Candidate> candidates;

  /** A cause at its likeliest prior size; one of the line has no channels. */
  private record Candidate(@Nullable ChannelGroup group, Posterior posterior) {}

  private StepDiagnosis(Cut cut, ProcessFilter.Mode mode) {
    this.cut = cut;
    calibration = cut.calibration();
    evidence = new StepEvidence(calibration, cut.before(), cut.after(), mode);
    rows = cut.rows();
    natural = Posterior.of(evidence.naturalSteps(), evidence.quadratic());
    sizes = new StepSizes(cut, evidence, natural);
    candidates = candidates();
  }

  /** Nothing if the samples after the cut agree with those before. Time may run either way. */
  public static Optional<Anomaly> of(
      Calibration calibration, List<Sample> sound, List<Sample> doubtful) {
    return diagnosed(calibration, sound, doubtful, Outlook.HINDSIGHT);
  }

  /** The same of the latest samples. Nothing has yet shown them to end, as bad data do. */
  public static Optional<Anomaly> ofLatest(
      Calibration calibration, List<Sample> sound, List<Sample> doubtful) {
    return diagnosed(calibration, sound, doubtful, Outlook.CAUSAL);
  }

  private static Optional<Anomaly> diagnosed(
      Calibration calibration, List<Sample> sound, List<Sample> doubtful, Outlook outlook) {
    List<Sample> before = sound.subList(Math.max(0, sound.size() - SAMPLES_A_SIDE), sound.size());
    List<Sample> after = doubtful.subList(0, Math.min(doubtful.size(), SAMPLES_A_SIDE));
    Cut cut = new Cut(calibration, before, after);
    StepDiagnosis dry = new StepDiagnosis(cut, ProcessFilter.Mode.LOCAL_DRY);
    // Rain hides much, so it is allowed for only if the samples are not plain without it.
    return (dry.isPlain() ? dry : new StepDiagnosis(cut, ProcessFilter.Mode.LOCAL))
        .anomaly(outlook)
        // With an end open, the leak alone cannot tell one channel from another, or from the line.
        .map(found -> cut.isIntoOpenEnd() ? Anomaly.unexplained(null) : found)
        .filter(found -> !found.isUnexplained() || !cut.isSlight());
  }

  /**
   * The steps of X and B that days on each side show, where a few light hours may show only one.
   */
  static Anomaly ofLineBetween(Regime earlier, Regime later) {
    StepDiagnosis days =
        new StepDiagnosis(
            new Cut(
                earlier.calibration(),
                Segmentation.seedOf(Segmentation.reversed(earlier.samples())),
                Segmentation.seedOf(later.samples())),
            ProcessFilter.Mode.LOCAL);
    Map<Change.Kind, Value> steps = new EnumMap<>(Change.Kind.class);
    days.sizes
        .ofLine(days.likeliestOfLine().posterior)
        .ifPresent(found -> steps.putAll(found.lineSteps()));
    steps.remove(Change.Kind.RESISTANCE);
    return Anomaly.ofLine(steps);
  }

  private Candidate likeliestOfLine() {
    return candidates.stream().filter(c -> c.group == null).findFirst().orElseThrow();
  }

  /** Whether nothing stands out, or one cause stands far out and leaves next to nothing. */
  private boolean isPlain() {
    Posterior best = candidates.get(0).posterior;
    double logOdds = best.logEvidence() - natural.logEvidence();
    double beyondChance = best.squares() - rows - StepSizes.CLEAR_SDS * Math.sqrt(2.0 * rows);
    if (logOdds < LOG_ODDS_AGAINST) {
      return beyondChance < 0;
    }
    // Rain often follows the load roughly, or for an hour or two.
    return logOdds > StepSizes.PLAIN_LOG_ODDS
        && (cut.mayBeRain(candidates.get(0).group)
            ? cut.after().size() == SAMPLES_A_SIDE && beyondChance < 0
            : beyondChance < StepSizes.NONLINEARITY * StepSizes.NONLINEARITY * logOdds);
  }

  private Optional<Anomaly> anomaly(Outlook outlook) {
    Candidate best = candidates.get(0);
    double left = best.posterior.squares();

    if (!(left
        <= Tracker.UNLIKELY_SQUARES
            + 2 * rows
            + StepSizes.NONLINEARITY * StepSizes.NONLINEARITY * natural.squares())) {
      return Optional.of(sizes.unexplained());
    }
    // Where the model misfits, its odds are overstated by as much.
    double dispersion = Math.max(1, left / rows);
    if (best.posterior.logEvidence() < natural.logEvidence() + dispersion * LOG_ODDS_AGAINST) {
      // Weather steps R too, so its odds are never long. What tells is whether the step stays.
      return sizes.ofLine(likeliest(null, List.of(resistanceStep())).posterior);
    }
    List<Candidate> likely =
        candidates.stream()
            .filter(
                c ->
                    c.posterior.logEvidence()
                        > best.posterior.logEvidence() - dispersion * DECISIVE_LOG_ODDS)
            .toList();
    Candidate line = likeliestOfLine();
    // Equipment is not blamed for a lasting step that the line itself explains about as well.
    if (best.group == null || (likely.contains(line) && cut.after().size() == SAMPLES_A_SIDE)) {
      return sizes.ofLine(line.posterior);
    }
    List<ChannelGroup> rivals = likely.stream().flatMap(c -> Stream.ofNullable(c.group)).toList();
    // A whole end steps only with its clock, so its VTs or its CTs come first where they will do.
    ChannelGroup likeliest = best.group;
    boolean isOfRatio = sizes.isOfRatio(likeliest, best.posterior);
    ChannelGroup blamed =
        rivals.stream()
            .filter(group -> !isOfRatio || !group.isWholeEnd(conductors()))
            .findFirst()
            .orElse(likeliest);
    // A step that may be at either end is given as the receiving end's, so that its sign is plain.
    Candidate chosen =
        candidates.stream()
            .filter(
                c ->
                    c.group != null && rivals.contains(c.group) && isReceivingTwin(c.group, blamed))
            .findFirst()
            .or(() -> likely.stream().filter(c -> blamed.equals(c.group)).findFirst())
            .orElseThrow();
    return sizes
        .ofGain(Objects.requireNonNull(chosen.group), chosen.posterior, rivals)
        .map(
            gain ->
                outlook == Outlook.CAUSAL
                        && (likely.contains(line) || (gain.mayBeRain() && !gain.isPlainGainStep()))
                        && gain.flag() == FlagKind.RATIO_STEP
                    ? sizes.unexplained()
                    : gain);
  }

  private List<Candidate> candidates() {
    List<Candidate> candidates = new ArrayList<>();
    for (ChannelGroup group : ChannelGroup.all(conductors())) {
      candidates.add(
          likeliest(
              group,
              IntStream.of(0, 1)
                  .mapToObj(
                      part ->
                          Component.shared(
                              group.channels().stream().mapToInt(k -> evidence.gain(k) + part), 1))
                  .toList()));
    }
    Priors priors = calibration.priors();
    List<Component> resistance = List.of(resistanceStep());
    List<Component> reactance =
        joined(
            evidence.asymmetries(true),
            List.of(Component.of(evidence.of(Perturbation.REACTANCE), priors.impedanceOhm())));
    List<Component> susceptance =
        joined(
            evidence.asymmetries(false),
            List.of(
                Component.of(evidence.of(Perturbation.SUSCEPTANCE), priors.susceptanceSiemens())));
    List<Component> all =
        joined(
            joined(reactance, susceptance),
            List.of(resistanceStep(), Component.of(evidence.skew(), priors.zy() / 10)));
    Stream.of(resistance, reactance, susceptance, all)
        .forEach(steps -> candidates.add(likeliest(null, steps)));
    candidates.sort(Comparator.comparingDouble(c -> -c.posterior.logEvidence()));
    return candidates;
  }

  /** A new conductor changes R by tens of percent at most. */
  private Component resistanceStep() {
    return Component.of(
        evidence.of(Perturbation.RESISTANCE), 0.4 * calibration.priors().resistanceOhm());
  }

  private Candidate likeliest(@Nullable ChannelGroup group, List<Component> steps) {
    return SIZES.stream()
        .map(size -> joined(evidence.naturalSteps(), Component.scaled(steps, size)))
        .map(components -> new Candidate(group, Posterior.of(components, evidence.quadratic())))
        .max(Comparator.comparingDouble(c -> c.posterior.logEvidence()))
        .orElseThrow();
  }

  private int conductors() {
    return calibration.model().balances().conductors();
  }

  private boolean isReceivingTwin(ChannelGroup group, ChannelGroup of) {
    int pairs = calibration.model().balances().count();
    return group
        .channels()
        .equals(of.channels().stream().map(channel -> channel % pairs + pairs).toList());
  }

  private static List<Component> joined(List<Component> one, List<Component> other) {
    return Stream.concat(one.stream(), other.stream()).toList();
  }
}
