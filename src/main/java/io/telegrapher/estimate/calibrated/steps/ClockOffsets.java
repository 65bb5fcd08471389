package io.telegrapher.estimate.calibrated.steps;

import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.fit.ProcessFilter;
import io.telegrapher.estimate.calibrated.model.Perturbation;
import io.telegrapher.estimate.calibrated.model.Priors;
import io.telegrapher.estimate.calibrated.model.Runs;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.math.Quantiles;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the samples in which a clock is so far off that it must be mended, and not only allowed
 * for.
 */
public final class ClockOffsets {
  /**
   * IEEE C37.118.1 allows 1% of total vector error, which a clock alone makes at 26 us and 60 Hz.
   */
  public static final double GROSS_MICROS = 25;

  /** Our choice: a lead that holds for this share of the time is a level of its own. */
  private static final double LEVEL_SHARE = 0.1;

  private final Calibration calibration;
  private final List<Sample> samples;
  private final double[] leadsMicros;
  private final double soundMicros;

  public ClockOffsets(Calibration calibration, List<Sample> samples) {
    this.calibration = calibration;
    this.samples = samples;
    int clock = calibration.model().positiveSequence().processes().indexOf(Perturbation.CLOCK);
    ProcessFilter filter = calibration.filter(0, ProcessFilter.Mode.ROBUST, 0);
    leadsMicros = new double[samples.size()];
    double standingMicros = calibration.leadMicros();
    for (int time = 0; time < leadsMicros.length; time++) {
      filter.update(filter.predict(calibration.noise().measure(samples.get(time)).get(0)), null);
      leadsMicros[time] = standingMicros + calibration.model().micros(filter.kalman().state(clock));
    }
    // The usual lead is the sound one, unless it is gross and another level is nearer to none.
    double usual = Quantiles.median(leadsMicros);
    double nearest =
        Math.max(
            Quantiles.at(LEVEL_SHARE, leadsMicros),
            Math.min(0, Quantiles.at(1 - LEVEL_SHARE, leadsMicros)));
    soundMicros = Math.abs(usual) < GROSS_MICROS ? usual : nearest;
  }

  /** The lead that the transformers and a standing offset give, which is calibrated out. */
  public double soundMicros() {
    return soundMicros;
  }

  /** While a neighbour is out, a mutual that is not yet known turns the ends as a clock would. */
  private double mutualMicros(Sample sample) {
    double amperes =
        sample.hasNeighbour() ? sample.through().minus(sample.neighbourThrough()).abs() : 0;
    return calibration
        .model()
        .micros(
            2
                * Priors.MUTUAL_SHARE
                * calibration.priors().impedanceOhm()
                * amperes
                / sample.levelVolts());
  }

  /** Each run of gross offsets has its median as its size. */
  void addTo(Map<Sample, Anomaly> anomalies) {
    List<Integer> gross =
        IntStream.range(0, leadsMicros.length)
            .filter(time -> samples.get(time).openEnd() == null)
            .filter(
                time ->
                    Math.abs(leadsMicros[time] - soundMicros)
                        > GROSS_MICROS + mutualMicros(samples.get(time)))
            .boxed()
            .toList();
    for (List<Integer> run : Runs.of(gross, (one, next) -> next == one + 1)) {
      Anomaly offset =
          Anomaly.clockOffset(
              Quantiles.median(run.stream().mapToDouble(time -> leadsMicros[time])) - soundMicros);
      run.forEach(time -> anomalies.put(samples.get(time), offset));
    }
  }
}
