package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.triage.Regime;
import io.telegrapher.estimate.calibrated.triage.Triage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lists the steps of a line and of its transformers. */
final class Changes {
  private Changes() {}

  /** The changes among all the samples of a triage, in time order. */
  static List<Change> of(Triage triage, List<Sample> samples) {
    Map<Sample, Regime> regimes = new HashMap<>();
    triage.regimes().forEach(regime -> regime.samples().forEach(s -> regimes.put(s, regime)));
    List<Change> changes = new ArrayList<>(lastingRatioSteps(triage, samples));
    Transition steps = new Transition();
    Regime before = null;
    for (Sample sample : samples) {
      Regime after = regimes.getOrDefault(sample, before);
      if (before != null && after != null && !after.equals(before)) {
        changes.addAll(steps.between(before, after, sample));
      }
      before = after;
    }
    changes.sort(Comparator.comparingLong(Change::micros));
    return changes;
  }

  /** A transformer that leaves its class for good, or that was outside it until mended. */
  private static List<Change> lastingRatioSteps(Triage triage, List<Sample> samples) {
    int first = 0;
    int end = samples.size();
    while (first < end && triage.faults().containsKey(samples.get(first))) {
      first++;
    }
    while (end > first && triage.faults().containsKey(samples.get(end - 1))) {
      end--;
    }
    List<Change> changes = new ArrayList<>();
    if (first < end && first > 0 && Regime.isLong(samples.subList(0, first))) {
      ratioStep(triage, samples.get(first - 1), samples.get(first), -1).ifPresent(changes::add);
    }
    if (end < samples.size() && Regime.isLong(samples.subList(end, samples.size()))) {
      ratioStep(triage, samples.get(end), samples.get(end), 1).ifPresent(changes::add);
    }
    return changes;
  }

  private static Optional<Change> ratioStep(Triage triage, Sample faulty, Sample after, int sign) {
    return Optional.ofNullable(triage.faults().get(faulty))
        .flatMap(finding -> Transition.ofRatio(finding, after, sign));
  }
}
