package io.telegrapher.simulate;

import io.telegrapher.math.Complex;
import java.util.SplittableRandom;

/**
 * The errors of a line's CTs and VTs. Each ratio error is uniform within the class, and each phase
 * error within 15 mrad for each percent of class (15 minutes for class 0.3, as in IEEE C57.13).
 *
 * @param loadDependencePercent how much lower a typical CT reads at no load than at rated load; its
 *     phase leads by as many centiradians
 * @param driftPercentPerYear the standard deviation of each channel's steady drift, in ratio and,
 *     as centiradians, in phase
 */
public record Transformers(
    double classPercent, double loadDependencePercent, double driftPercentPerYear) {
  public static final Transformers IDEAL = ofClass(0);

  private static final double PHASE_LIMIT_PER_RATIO_LIMIT = 1.5;

  public static Transformers ofClass(double percent) {
    return new Transformers(percent, 0, 0);
  }

  public Transformers loadDependent(double percent) {
    return new Transformers(classPercent, percent, driftPercentPerYear);
  }

  public Transformers drifting(double percentPerYear) {
    return new Transformers(classPercent, loadDependencePercent, percentPerYear);
  }

  /** One transformer's reading over the true phasor; a VT's load share counts as 1. */
  Complex gain(SplittableRandom unit, double loadShare, double ageYears) {
    double ratio = classPercent * unit.nextDouble(-1, 1);
    double phase = classPercent * PHASE_LIMIT_PER_RATIO_LIMIT * unit.nextDouble(-1, 1);
    double lightLoad = loadDependencePercent * unit.nextDouble(0.5, 1.5) * (1 - loadShare);
    double drift = driftPercentPerYear * ageYears;
    return Complex.polar(
        1 + (ratio - lightLoad + drift * unit.nextGaussian()) / 100,
        (phase + lightLoad + drift * unit.nextGaussian()) / 100);
  }
}
