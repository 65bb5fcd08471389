package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.fit.JointFit;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.triage.Monitor;
import io.telegrapher.estimate.calibrated.triage.Regime;
import io.telegrapher.estimate.calibrated.values.Constants;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.List;

/**
 * About a week of one regime, for which one calibration holds.
 *
 * @param samples those that it reports on; the calibration may rest on more
 */
record Period(Regime regime, List<Sample> samples, Constants constants, Monitor monitor) {
  static final long USUAL_MICROS = 7 * Micros.DAY;

  /** Enough for a period, however sparse the archive and so however long that takes. */
  private static final int LEAST_SAMPLES = 200;

  /** Bounds the memory that short windows take. */
  private static final long MOST_MARGIN_WINDOWS = 4000;

  /** The whole windows that make about a period, to be seen on either side of a stretch. */
  static long marginMicros(long windowMicros) {
    return Math.min(USUAL_MICROS / windowMicros, MOST_MARGIN_WINDOWS) * windowMicros;
  }

  static Period of(Regime regime, List<Sample> samples, Calibration calibration) {
    return new Period(regime, samples, new Constants(calibration), new Monitor(calibration));
  }

  /** Cuts a regime into equal periods, and calibrates those that reach into the stretch. */
  static List<Period> of(Regime regime, TimeRange stretch) {
    List<Sample> all = regime.samples();
    long byTime = Math.round(regime.durationMicros() / (double) USUAL_MICROS);
    long count = Math.max(1, Math.min(byTime, all.size() / LEAST_SAMPLES));
    List<Period> periods = new ArrayList<>();
    for (long k = 0; k < count; k++) {
      List<Sample> part =
          all.subList((int) (k * all.size() / count), (int) ((k + 1) * all.size() / count));
      List<Sample> inside = part.stream().filter(s -> stretch.contains(s.micros())).toList();
      if (!inside.isEmpty()) {
        periods.add(of(regime, inside, JointFit.refined(regime.calibration(), part)));
      }
    }
    return periods;
  }

  TimeRange range() {
    long start = samples.get(0).segment().firstMicros();
    return new TimeRange(start, start + Sample.spanMicros(samples) + 1);
  }
}
