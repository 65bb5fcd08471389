package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Phasors;
import io.telegrapher.estimate.calibrated.model.Reading;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.math.Complex;

/**
 * A sample's mean set against a calibration.
 *
 * @param variances of each balance's complex residual, from noise and misfit
 * @param expectedHeatOhm what its load and time of day would add to the resistance
 */
public record Check(Sample sample, Reading reading, double[] variances, double expectedHeatOhm) {

  /**
   * The weights on a row of the hybrid matrix that give the real part of the factor times that
   * balance's predicted effect.
   */
  public double[] rowWeights(Complex factor) {
    double[] weights = new double[reading.causes().length];
    Phasors.addOuter(weights, 1, new double[] {factor.re(), -factor.im()}, reading.causes());
    return weights;
  }
}
