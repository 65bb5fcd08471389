package io.telegrapher.estimate.calibrated.triage;

import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.fit.JointFit;
import io.telegrapher.estimate.calibrated.model.Block;
import io.telegrapher.estimate.calibrated.model.Mismatches;
import io.telegrapher.estimate.calibrated.model.Plant;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.model.Unknowns;
import io.telegrapher.line.Sequence;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Micros;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Peels regimes off a line's samples, one consensus after another, until only faults are left. The
 * first is the anchor, by which the others' soundness is judged.
 */
final class Sorter {
  private static final int MOST_CONSENSUSES = 8;
  private static final int MOST_REGIMES = 16;
  private static final long SELF_SUFFICIENT_MICROS = 2 * Micros.DAY;
  private static final double SURE_SDS = 5;
  private static final double TOLERABLE_MISFIT = 1e-3;
  private static final double TOLERABLE_MISFIT_GROWTH = 5;

  private final Plant plant;
  private final Map<Sample, Finding> faults;
  private final List<Regime> regimes = new ArrayList<>();

  /** Faults are added to the map as they are found. */
  Sorter(Plant plant, Map<Sample, Finding> faults) {
    this.plant = plant;
    this.faults = faults;
  }

  List<Regime> regimes(List<Sample> samples) {
    Outliers anchor = healthiest(samples);
    if (isBackwards(anchor.consensus().calibration())) {
      new Run(samples, Finding.of(FlagKind.REVERSED_POLARITY, null, null)).addTo(faults);
      return List.of();
    }
    List<Sample> left = admit(anchor);
    for (int count = 1; count < MOST_CONSENSUSES && JointFit.canFit(plant, left); count++) {
      Consensus next = Consensus.of(plant, left, left);
      if (!isAsSound(next, anchor.consensus().calibration())) {
        break;
      }
      left = admit(new Outliers(next));
    }
    new Run(left, Finding.unexplained(null)).addTo(faults);
    return Timeline.smoothed(withLenders());
  }

  /** The majority is the fault if its instruments look wrong and a minority's look right. */
  private Outliers healthiest(List<Sample> samples) {
    Outliers first = new Outliers(Consensus.of(plant, samples, samples));
    List<Sample> healthier = first.healthier();
    return JointFit.canFit(plant, healthier)
        ? new Outliers(Consensus.of(plant, samples, healthier))
        : first;
  }

  /** Currents that are measured out of the line at both ends make both X and B negative. */
  private static boolean isBackwards(Calibration calibration) {
    Unknowns unknowns = calibration.relation().unknowns();
    double[] reactance = unknowns.alone(unknowns.first(Block.REACTANCE));
    return Sequence.positive(calibration.relation().line().shuntSiemens()).im() < 0
        && calibration.value(reactance) < -SURE_SDS * Math.sqrt(calibration.variance(reactance));
  }

  private boolean isAsSound(Consensus consensus, Calibration anchor) {
    Calibration own = consensus.calibration();
    double misfit = TOLERABLE_MISFIT + TOLERABLE_MISFIT_GROWTH * anchor.noise().misfitShare();
    double suspicion =
        Math.max(Mismatches.SUSPECT, Mismatches.of(anchor.relation()).suspicion() + 1);
    return JointFit.canFit(plant, consensus.members())
        && own.noise().misfitShare() <= misfit
        && Mismatches.of(own.relation()).suspicion() <= suspicion;
  }

  /** Takes a consensus and its faults, and returns the samples that may be of other regimes. */
  private List<Sample> admit(Outliers outliers) {
    outliers.faults().forEach(run -> run.addTo(faults));
    Consensus sound = outliers.sound();
    if (JointFit.canFit(plant, sound.candidates())) {
      addSplitAtSteps(sound);
    }
    return outliers.ofOtherRegimes();
  }

  /** A step may be too small to show in one window, or be in R, which the weather moves too. */
  private void addSplitAtSteps(Consensus consensus) {
    List<Sample> samples = consensus.candidates();
    OptionalInt step = new Steps(consensus.departures()).plainestLasting();
    List<Sample> before = samples.subList(0, step.orElse(0));
    List<Sample> after = samples.subList(before.size(), samples.size());
    if (regimes.size() < MOST_REGIMES
        && JointFit.canFit(plant, before)
        && JointFit.canFit(plant, after)) {
      addSplitAtSteps(Consensus.fitting(plant, before, before));
      addSplitAtSteps(Consensus.fitting(plant, after, after));
    } else {
      regimes.add(new Regime(samples, consensus.calibration()));
    }
  }

  /** A short regime borrows the calibration of the longest that has the same transformers. */
  private List<Regime> withLenders() {
    List<Regime> longestFirst = new ArrayList<>(Switching.resolved(plant, regimes));
    longestFirst.sort(Comparator.comparingLong(regime -> -Sample.frames(regime.samples())));
    List<Regime> done = new ArrayList<>();
    for (Regime regime : longestFirst) {
      boolean isShort = regime.durationMicros() < SELF_SUFFICIENT_MICROS;
      done.add(
          done.stream()
              .filter(other -> isShort)
              .flatMap(other -> regime.borrowingFrom(other).stream())
              .findFirst()
              .orElse(regime));
    }
    return done;
  }
}
