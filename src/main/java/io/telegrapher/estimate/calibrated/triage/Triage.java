package io.telegrapher.estimate.calibrated.triage;

import io.telegrapher.estimate.calibrated.fit.JointFit;
import io.telegrapher.estimate.calibrated.model.Plant;
import io.telegrapher.estimate.calibrated.model.Sample;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A line's samples, sorted into the regimes that are fitted and the faults that are kept out.
 * Samples that are in neither were sound but too few to fit.
 */
public record Triage(Plant plant, List<Regime> regimes, Map<Sample, Finding> faults) {

  /** Sorts samples that are in time order. */
  public static Triage of(Plant plant, List<Sample> samples) {
    Map<Sample, Finding> faults = new HashMap<>();
    new Impossible(plant).runs(samples).forEach(run -> run.addTo(faults));
    List<Sample> possible = samples.stream().filter(s -> !faults.containsKey(s)).toList();
    List<Regime> regimes =
        JointFit.canFit(plant, possible) ? new Sorter(plant, faults).regimes(possible) : List.of();
    return new Triage(plant, regimes, faults);
  }

  /** The regime that a later sample belongs to: the latest that it fits, or else the latest. */
  public Optional<Regime> regimeOf(Sample later) {
    List<Regime> latestFirst =
        regimes.stream()
            .sorted(Comparator.comparing(Regime::last, Sample.IN_TIME.reversed()))
            .toList();
    return latestFirst.stream()
        .filter(r -> regimes.size() == 1 || !new Departure(r.calibration(), later).isOutlier())
        .findFirst()
        .or(() -> latestFirst.stream().findFirst());
  }

  /** Whether a later sample fits no regime. */
  public boolean isNew(Sample later) {
    return regimes.stream().allMatch(r -> new Departure(r.calibration(), later).isOutlier());
  }

  /** What is wrong with a later sample, judged alone; a change of the line is not a fault. */
  public Optional<Finding> faultOf(Sample later) {
    return new Impossible(plant)
        .runs(List.of(later)).stream()
            .findFirst()
            .or(() -> regimeOf(later).flatMap(regime -> diagnosed(regime, later)))
            .map(Run::finding)
            .filter(finding -> finding.fault() != null);
  }

  private static Optional<Run> diagnosed(Regime regime, Sample sample) {
    Departure departure = new Departure(regime.calibration(), sample);
    return departure.isOutlier()
        ? Optional.of(new Diagnosis(regime.calibration()).runs(List.of(departure)).get(0))
            .filter(run -> !(run.finding().isUnexplained() && departure.isSlight()))
        : Optional.empty();
  }
}
