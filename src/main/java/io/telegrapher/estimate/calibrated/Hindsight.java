package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.calibrated.model.Plant;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.triage.Triage;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A stretch judged by all that is known, the time after it included.
 *
 * @param fates of the stretch's own samples
 * @param changes those in its margins too
 */
record Hindsight(List<Period> periods, List<Fate> fates, List<Change> changes) {

  static Hindsight of(Plant plant, List<Sample> samples, TimeRange stretch) {
    Triage triage = Triage.of(plant, samples);
    List<Period> periods =
        triage.regimes().stream()
            .flatMap(regime -> Period.of(regime, stretch).stream())
            .sorted(Comparator.comparingLong(period -> period.range().startMicros()))
            .toList();
    Map<Sample, Period> periodOf = new HashMap<>();
    periods.forEach(period -> period.samples().forEach(sample -> periodOf.put(sample, period)));
    List<Fate> fates = new ArrayList<>();
    Period latest = periods.isEmpty() ? null : periods.get(0);
    for (Sample sample : samples) {
      if (stretch.contains(sample.micros())) {
        latest = periodOf.getOrDefault(sample, latest);
        fates.add(new Fate(sample, latest, triage.faults().get(sample)));
      }
    }
    return new Hindsight(periods, fates, Changes.of(triage, samples));
  }
}
