package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Block;
import io.telegrapher.estimate.calibrated.model.HeatTerm;
import io.telegrapher.estimate.calibrated.model.Relation;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.phasor.Micros;
import java.util.List;

/** The part of a sample's resistance that follows from its load and its time of day. */
record HeatTrend(double meanAmpsSquared) {

  static HeatTrend of(List<Sample> samples) {
    return new HeatTrend(samples.stream().mapToDouble(Sample::ampsSquared).average().orElseThrow());
  }

  /** The factor of each {@link HeatTerm}. */
  double[] terms(Sample sample) {
    double angle = 2 * Math.PI * Math.floorMod(sample.micros(), Micros.DAY) / Micros.DAY;
    double[] terms = new double[HeatTerm.values().length];
    terms[HeatTerm.LEVEL.index()] = 1;
    terms[HeatTerm.LOAD.index()] = sample.ampsSquared() / meanAmpsSquared - 1;
    terms[HeatTerm.EARLIER_LOAD.index()] = sample.earlierAmpsSquared() / meanAmpsSquared - 1;
    terms[HeatTerm.DAY_COSINE.index()] = Math.cos(angle);
    terms[HeatTerm.DAY_SINE.index()] = Math.sin(angle);
    return terms;
  }

  static double ohm(double[] terms, Relation relation) {
    int first = relation.unknowns().first(Block.HEAT);
    double sum = 0;
    for (int term = 0; term < terms.length; term++) {
      sum += terms[term] * relation.values()[first + term];
    }
    return sum;
  }
}
