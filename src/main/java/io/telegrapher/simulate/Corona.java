package io.telegrapher.simulate;

import io.telegrapher.phasor.Micros;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A line's corona, as a conductance from each conductor to ground. The sizes are our assumptions.
 */
final class Corona {
  private static final double REFERENCE_KV = 400;
  private static final double FAIR_KW_PER_KM = 1;
  private static final double WET_KW_PER_KM = 60;

  /** Loss goes with this power of the surface gradient, and so of a given line's voltage. */
  private static final double GRADIENT_EXPONENT = 6;

  private final IndexedRandom randomness;
  private final Rain rain;
  private final double fairKwPerKm;
  private final double wetKwPerKm;

  Corona(Scenario scenario, Rain rain) {
    this.rain = rain;
    randomness = scenario.randomness("corona");
    double kvShare = scenario.firstLine().nominalKv() / REFERENCE_KV;
    // Above 400 kV, larger bundles keep the gradient from rising further.
    double design = Math.pow(kvShare, kvShare < 1 ? 5 : 2);
    SplittableRandom line = randomness.draws(0);
    double surface = Math.pow(2.5, line.nextDouble(-1, 1));
    fairKwPerKm = scenario.has(Flaw.CORONA) ? FAIR_KW_PER_KM * design * surface : 0;
    wetKwPerKm = WET_KW_PER_KM * design * Math.sqrt(surface);
  }

  /** The loss that the conductance of the moment would give at nominal voltage. */
  double nominalKwPerKm(long micros, double voltageShare) {
    // The air is dampest before dawn, and in some weathers more than in others.
    double humidity =
        0.6 * Duty.peak((double) micros / Micros.HOUR, 4.5, 2.5)
            - 0.2
            + 0.35 * randomness.of(1).wander(micros, 11 * Micros.HOUR)
            + 0.1 * randomness.of(2).wander(micros, 40 * Micros.MINUTE);
    return (fairKwPerKm * Math.exp(humidity) + wetKwPerKm * rain.wetShare(micros))
        * Math.pow(voltageShare, GRADIENT_EXPONENT - 2);
  }

  /**
   * Each tower position's share of a circuit's loss, by its charge and the state of its surface.
   */
  double[] shares(SimulatedLine line) {
    SplittableRandom surfaces = randomness.draws(3);
    double[] weights = new double[line.conductors()];
    for (int k = 0; k < weights.length; k++) {
      double charge = line.towerPerKm().shuntSiemens().at(k, k).im();
      weights[k] = Math.pow(charge, GRADIENT_EXPONENT) * surfaces.nextDouble(0.7, 1.3);
    }
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum * weights.length / 3).toArray();
  }
}
