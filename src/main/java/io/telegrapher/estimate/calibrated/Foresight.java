package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.calibrated.model.Plant;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.triage.Regime;
import io.telegrapher.estimate.calibrated.triage.Triage;
import io.telegrapher.phasor.Micros;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Judges each window by nothing later than itself, as a system running live would have. It
 * calibrates on the week before: at first every time that its knowledge has grown by half, and then
 * every other day, or sooner while the windows fit nothing that it knows.
 */
final class Foresight {
  private static final long LONGEST_WAIT_MICROS = 2 * Micros.DAY;
  private static final long WAIT_AFTER_CHANGE_MICROS = Micros.HOUR;

  private final Plant plant;
  private final List<Sample> samples;
  private final Map<Regime, Period> periods = new HashMap<>();
  private Triage triage;
  private List<Change> changes = List.of();

  /** When a window last fitted a regime. */
  private long familiarMicros;

  private long dueMicros = Long.MIN_VALUE;

  /** Of these samples, only those up to the window that is being judged are ever looked at. */
  Foresight(Plant plant, List<Sample> samples) {
    this.plant = plant;
    this.samples = samples;
    triage = Triage.of(plant, List.of());
    familiarMicros = samples.isEmpty() ? 0 : samples.get(0).micros();
  }

  /** Judges the samples of the next window in time. */
  List<Fate> judge(List<Sample> window) {
    long nowMicros = window.get(window.size() - 1).micros();
    if (nowMicros >= dueMicros || triage.regimes().isEmpty()) {
      calibrate(Math.min(window.get(0).micros(), nowMicros - Period.USUAL_MICROS), nowMicros);
    }
    List<Fate> fates = window.stream().map(this::fate).toList();
    if (window.stream().allMatch(triage::isNew)) {
      long wait = Math.max(WAIT_AFTER_CHANGE_MICROS, (nowMicros - familiarMicros) / 2);
      dueMicros = Math.min(dueMicros, nowMicros + wait);
    } else {
      familiarMicros = nowMicros;
    }
    return fates;
  }

  /** The steps that were known at the last calibration. */
  List<Change> changes() {
    return changes;
  }

  private void calibrate(long fromMicros, long nowMicros) {
    List<Sample> known =
        samples.stream().filter(s -> fromMicros <= s.micros() && s.micros() <= nowMicros).toList();
    triage = Triage.of(plant, known);
    changes = Changes.of(triage, known);
    periods.clear();
    dueMicros = nowMicros + Math.min(LONGEST_WAIT_MICROS, Sample.spanMicros(known) / 2);
  }

  private Fate fate(Sample sample) {
    Period period =
        triage
            .regimeOf(sample)
            .map(
                regime ->
                    periods.computeIfAbsent(
                        regime, r -> Period.of(r, List.of(sample), r.calibration())))
            .orElse(null);
    return new Fate(sample, period, triage.faultOf(sample).orElse(null));
  }
}
