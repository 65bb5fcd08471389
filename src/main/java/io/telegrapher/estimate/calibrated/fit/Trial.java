package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Phasors;
import io.telegrapher.estimate.calibrated.model.Reading;
import io.telegrapher.estimate.calibrated.model.Relation;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.math.Complex;

/**
 * A sample tried against the current values.
 *
 * @param residual of the sample's mean, with the conductors {@code heatOhm} above their mean
 * @param scatter for each balance, the sum of the frames' squared residuals about their mean
 */
record Trial(Sample sample, Reading reading, double heatOhm, double[] residual, double[] scatter) {

  static Trial of(Sample sample, Relation relation, double heatOhm, double[] scatter) {
    Reading reading = relation.read(sample.mean());
    return new Trial(sample, reading, heatOhm, reading.residualAt(heatOhm), scatter);
  }

  /** A balance's residual, turned so that what more resistance would explain is its real part. */
  Complex againstHeat(int balance) {
    Complex heat = Phasors.at(reading.perOhm(), balance);
    Complex rest = Phasors.at(residual, balance);
    return heat.abs() > 0 ? rest.times(heat.conjugate()).scale(1 / heat.abs()) : rest;
  }
}
