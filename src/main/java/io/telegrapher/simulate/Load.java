package io.telegrapher.simulate;

import io.telegrapher.math.Complex;
import io.telegrapher.phasor.Micros;

/**
 * How a line is loaded. The first three are shares of its rated current.
 *
 * @param swing the amplitude of the daily cycle
 * @param wander the standard deviation of random change; with 0, the voltage, the power factor and
 *     the unbalance stand still too
 * @param unbalance the RMS of negative- and of zero-sequence current, each as a share of positive
 *     sequence; the voltages have half as much
 */
public record Load(double mean, double swing, double wander, double unbalance) {
  /** From 20% to 80% and back each day, as in Shi et al. 2011, with 1% unbalance. */
  public static final Load DAILY = new Load(0.5, 0.3, 0.05, 0.01);

  /** A balanced load that never changes. */
  public static Load steady(double mean) {
    return new Load(mean, 0, 0, 0);
  }

  public Load withUnbalance(double share) {
    return new Load(mean, swing, wander, share);
  }

  /** How much everything wanders, against the usual. */
  double variability() {
    return wander / DAILY.wander;
  }

  double slowly(IndexedRandom source, long micros) {
    return variability()
        * (0.98 * source.of(0).wander(micros, 3 * Micros.HOUR)
            + 0.2 * source.of(1).wander(micros, 5 * Micros.MINUTE));
  }

  /** A part that stands, a part that changes over hours and one that changes over minutes. */
  Complex currentUnbalance(IndexedRandom source, long micros) {
    Complex standing = Complex.polar(0.6, source.draws(0).nextDouble(2 * Math.PI));
    Complex hours = source.of(1).complexWander(micros, 2 * Micros.HOUR).scale(0.7);
    Complex minutes = source.of(2).complexWander(micros, 2 * Micros.MINUTE).scale(0.39);
    return standing.plus(hours.plus(minutes).scale(variability())).scale(unbalance);
  }

  Complex voltageUnbalance(IndexedRandom source, long micros) {
    return currentUnbalance(source, micros).scale(0.5);
  }
}
