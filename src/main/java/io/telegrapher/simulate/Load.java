package io.telegrapher.simulate;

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
}
