package io.telegrapher.simulate;

import io.telegrapher.math.Complex;
import java.util.SplittableRandom;

/**
 * How a CT's error grows as its current falls. Below the knee a core's permeability rises with the
 * flux, so the magnetising current's share follows a power law. The sizes are our assumptions.
 *
 * @param ratio how much lower it reads at a tenth of rated current than at rated current
 * @param radians how much more it leads there
 */
record CtCurve(double ratio, double radians, double exponent) {
  /** Below this share of rated current the permeability is the initial one, and constant. */
  private static final double INITIAL_SHARE = 0.015;

  /** A station's CTs are of one make, and differ by up to a fifth. */
  static CtCurve drawn(SplittableRandom station, SplittableRandom unit) {
    return new CtCurve(
        station.nextDouble(0.625e-3, 2.5e-3) * unit.nextDouble(0.8, 1.2),
        station.nextDouble(0.625e-3, 3.33e-3) * unit.nextDouble(0.8, 1.2),
        station.nextDouble(0.2, 0.6));
  }

  CtCurve scaled(double factor) {
    return new CtCurve(factor * ratio, factor * radians, exponent);
  }

  Complex gain(double shareOfRated) {
    double squared = shareOfRated * shareOfRated + INITIAL_SHARE * INITIAL_SHARE;
    double growth = (Math.pow(squared, -exponent / 2) - 1) / (Math.pow(10, exponent) - 1);
    return new Complex(1 - ratio * growth, radians * growth);
  }
}
