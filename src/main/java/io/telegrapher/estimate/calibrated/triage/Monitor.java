package io.telegrapher.estimate.calibrated.triage;

import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.model.Mismatches;
import io.telegrapher.estimate.calibrated.model.Phasors;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.End;
import java.util.List;

/** Follows the clocks and the transformers from window to window, with the line held. */
public final class Monitor {
  /** A window's own reading fades out as its standard deviation passes this share. */
  private static final double USEFUL_SD = 2e-3;

  private final Calibration calibration;
  private final Mismatches mismatches;
  private final List<Integer> receivingEnd;

  public Monitor(Calibration calibration) {
    this.calibration = calibration;
    mismatches = Mismatches.of(calibration.relation());
    receivingEnd =
        Place.wholeEnd(End.RECEIVING, calibration.relation().balances().conductors()).channels();
  }

  /**
   * What one sample says of the instruments.
   *
   * @param clockOffsetMicros by how much the receiving end leads, phase errors included
   * @param ratioMismatchPercent the largest, in size, between two ends' like channels
   * @param fits whether the sample agrees with the calibration
   */
  public record Readings(double clockOffsetMicros, double ratioMismatchPercent, boolean fits) {}

  public Readings read(Sample sample) {
    Departure departure = new Departure(calibration, sample);
    double radians = mismatches.clockRadians() + logGain(departure, receivingEnd).im();
    double largest = 0;
    for (int pair = 0; pair < receivingEnd.size(); pair++) {
      Complex change = logGain(departure, receivingEnd.subList(pair, pair + 1));
      largest = Math.max(largest, Math.abs(mismatches.pairs().get(pair).re() + change.re()));
    }
    return new Readings(
        mismatches.accuracy().micros(radians), 100 * Math.expm1(largest), !departure.isOutlier());
  }

  /** The change of gain that best explains the departure, of these channels alone. */
  private static Complex logGain(Departure departure, List<Integer> channels) {
    List<double[]> effects = departure.scoredChannels(channels);
    double[] ratio = effects.get(0);
    double[] phase = effects.get(1);
    double precision = 1 / (USEFUL_SD * USEFUL_SD);
    double ratios = Phasors.dot(ratio, ratio) + precision;
    double phases = Phasors.dot(phase, phase) + precision;
    double both = Phasors.dot(ratio, phase);
    double ofRatio = Phasors.dot(ratio, departure.scores());
    double ofPhase = Phasors.dot(phase, departure.scores());
    Complex excess =
        new Complex(phases * ofRatio - both * ofPhase, ratios * ofPhase - both * ofRatio)
            .scale(1 / (ratios * phases - both * both));
    return Hypothesis.logGain(excess);
  }
}
