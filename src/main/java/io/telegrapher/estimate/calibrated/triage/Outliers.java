package io.telegrapher.estimate.calibrated.triage;

import io.telegrapher.estimate.calibrated.model.Mismatches;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Micros;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Decides what becomes of the samples outside a consensus. */
final class Outliers {
  /** Over less time than this, too many faults could pass for a change of the line. */
  private static final long SHORTEST_LINE_CHANGE_MICROS = 19 * Micros.MINUTE;

  private static final double OVERLAP_OF_A_LASTING_CHANGE = 0.1;
  private static final double CLEARLY_HEALTHIER = 1.5;
  private static final double WORTH_DOUBTING = 2.5;

  private final Consensus consensus;
  private final Mismatches mismatches;
  private final List<Run> runs = new ArrayList<>();
  private final List<Run> faults = new ArrayList<>();
  private final List<Run> otherRegimes = new ArrayList<>();

  Outliers(Consensus consensus) {
    this.consensus = consensus;
    mismatches = Mismatches.of(consensus.calibration().relation());
    Diagnosis diagnosis = new Diagnosis(consensus.calibration());
    Run.where(consensus.departures(), Departure::isOutlier)
        .forEach(outliers -> runs.addAll(diagnosis.runs(outliers)));
    Set<Sample> slight = new HashSet<>();
    consensus.departures().stream()
        .filter(departure -> departure.isOutlier() && departure.isSlight())
        .forEach(departure -> slight.add(departure.sample()));
    List<Finding> lasting = lastingFindings();
    for (Run run : runs) {
      Finding finding = run.finding();
      boolean named = finding.fault() != null && !finding.isUnexplained();
      if (isChangeOfLine(run)
          || (lasting.stream().anyMatch(finding::isLike) && isInClass(finding))) {
        otherRegimes.add(run);
      } else if (named || !slight.containsAll(run.samples())) {
        faults.add(
            finding.fault() == null ? new Run(run.samples(), Finding.unexplained(null)) : run);
      }
    }
  }

  Consensus consensus() {
    return consensus;
  }

  List<Run> faults() {
    return faults;
  }

  List<Sample> ofOtherRegimes() {
    return Run.samples(otherRegimes);
  }

  /** The members, and the outliers whose departure is slight and has no name. */
  Consensus sound() {
    Set<Sample> gone = new HashSet<>(Run.samples(faults));
    gone.addAll(ofOtherRegimes());
    return new Consensus(
        consensus.calibration(),
        consensus.departures().stream().filter(d -> !gone.contains(d.sample())).toList());
  }

  /** Outliers whose instruments look sounder than those of the consensus. */
  List<Sample> healthier() {
    double own = mismatches.suspicion();
    double limit = own < WORTH_DOUBTING ? 0 : Math.min(Mismatches.SUSPECT, own - CLEARLY_HEALTHIER);
    return Run.samples(runs.stream().filter(run -> suspicion(run.finding()) < limit).toList());
  }

  private double suspicion(Finding finding) {
    return mismatches.after(finding.channels(), finding.logGain()).suspicion();
  }

  private boolean isInClass(Finding finding) {
    return finding.isUnexplained() || suspicion(finding) <= Mismatches.SUSPECT;
  }

  private static boolean isChangeOfLine(Run run) {
    return run.finding().fault() == null
        && Sample.spanMicros(run.samples()) >= SHORTEST_LINE_CHANGE_MICROS;
  }

  /** Those that hold on one side of the members for good, as a replaced transformer's does. */
  private List<Finding> lastingFindings() {
    List<Sample> members = consensus.members();
    List<Finding> seen = new ArrayList<>();
    List<Finding> lasting = new ArrayList<>();
    for (Run run : runs) {
      Finding finding = run.finding();
      boolean mayBeReal = finding.fault() == FlagKind.RATIO_STEP || finding.isUnexplained();
      if (mayBeReal && seen.stream().noneMatch(finding::isLike)) {
        seen.add(finding);
        if (lasts(
            Run.samples(runs.stream().filter(r -> r.finding().isLike(finding)).toList()),
            members)) {
          lasting.add(finding);
        }
      }
    }
    return lasting;
  }

  private static boolean lasts(List<Sample> samples, List<Sample> members) {
    long first = samples.get(0).micros();
    long last = samples.get(samples.size() - 1).micros();
    long later = members.stream().filter(member -> member.micros() > first).count();
    long earlier = members.stream().filter(member -> member.micros() < last).count();
    return Regime.isLong(samples)
        && Math.min(later, earlier) <= OVERLAP_OF_A_LASTING_CHANGE * samples.size();
  }
}
