package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.NetworkContext;
import io.telegrapher.estimate.PeriodEvidence;
import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.fit.SharedUnknowns;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.statistics.SumOfSquares;
import io.telegrapher.estimate.calibrated.steps.Regime;
import io.telegrapher.estimate.calibrated.values.Constants;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.List;
import java.util.stream.LongStream;

/**
 * About a week of one regime, for which one calibration holds.
 *
 * @param samples those that it reports on; the calibration may rest on more
 */
record Period(Regime regime, List<Sample> samples, Calibration calibration, Constants constants) {
  /** Our choice: seven daily cycles, over which transformers hardly age. */
  static final long USUAL_MICROS = 7 * Micros.DAY;

  /** Enough for a period, however sparse the archive and so however long that takes. */
  private static final int LEAST_SAMPLES = 200;

  /** Bounds the memory that short windows take. */
  private static final long MOST_MARGIN_WINDOWS = 4000;

  /** The whole windows that make about a period, to be seen on either side of a stretch. */
  static long marginMicros(long windowMicros) {
    return Math.min(USUAL_MICROS / windowMicros, MOST_MARGIN_WINDOWS) * windowMicros;
  }

  static Period of(Regime regime, List<Sample> reported, List<Sample> fitted) {
    Calibration calibration = regime.calibrated(fitted, Sample.span(reported));
    return new Period(regime, reported, calibration, new Constants(calibration));
  }

  /** Cuts a regime's part of a stretch into equal periods. A short one reaches out for its fit. */
  static List<Period> of(Regime regime, TimeRange stretch) {
    List<Sample> own = within(regime, stretch);
    if (own.isEmpty()) {
      return List.of();
    }
    TimeRange span = Sample.span(own);
    long count =
        Math.min(
            Math.round(span.lengthMicros() / (double) USUAL_MICROS), own.size() / LEAST_SAMPLES);
    if (count <= 1) {
      return List.of(
          of(
              regime,
              own,
              within(regime, span.widened(Math.max(0, USUAL_MICROS - span.lengthMicros())))));
    }
    return LongStream.range(0, count)
        .mapToObj(
            k -> own.subList((int) (k * own.size() / count), (int) ((k + 1) * own.size() / count)))
        .map(part -> of(regime, part, part))
        .toList();
  }

  PeriodEvidence evidence() {
    return new SharedUnknowns(calibration).evidence(range());
  }

  /** With what the network says of its VTs, and other periods of its neighbour. */
  Period given(NetworkContext context) {
    Calibration withMutuals =
        context
            .mutualsBeside(
                calibration.span(),
                SharedUnknowns.mutuals(calibration.model().balances().conductors()).size())
            .map(new SharedUnknowns(calibration)::givenMutuals)
            .orElse(calibration);
    SumOfSquares vts = context.vts().get(range().startMicros());
    Calibration pooled = vts == null ? withMutuals : new SharedUnknowns(withMutuals).givenVts(vts);
    return pooled.equals(calibration)
        ? this
        : new Period(regime, samples, pooled, new Constants(pooled));
  }

  TimeRange range() {
    return Sample.span(samples);
  }

  private static List<Sample> within(Regime regime, TimeRange range) {
    return regime.samples().stream().filter(sample -> range.contains(sample.micros())).toList();
  }
}
