package io.telegrapher.line.geometry;

import io.telegrapher.math.Complex;

/**
 * Modified Bessel functions of whole order, for arguments within 45 degrees of the positive real
 * axis. They are scaled so that they never overflow, and summed from their integrals (DLMF 10.32.3
 * and 10.32.9), on which the trapezoidal rule converges exponentially.
 */
final class Bessel {
  /** A term whose exponent is below minus this is lost in rounding. */
  private static final double NEGLIGIBLE_EXPONENT = 45;

  private Bessel() {}

  /** exp(-z) I(z). */
  static Complex scaledI(int order, Complex z) {
    int steps = 12 + (int) (6 * Math.sqrt(z.abs()));
    Complex sum = Complex.ZERO;
    for (int step = 0; step < steps; step++) {
      double angle = Math.PI * (step + 0.5) / steps;
      sum = sum.plus(z.scale(Math.cos(angle) - 1).exp().scale(Math.cos(order * angle)));
    }
    return sum.scale(1.0 / steps);
  }

  /** exp(z) K(z). */
  static Complex scaledK(int order, Complex z) {
    double width = Math.min(0.1, 0.3 / Math.sqrt(z.abs()));
    Complex sum = Complex.ZERO;
    for (double t = width / 2; z.re() * (Math.cosh(t) - 1) < NEGLIGIBLE_EXPONENT; t += width) {
      sum = sum.plus(z.scale(1 - Math.cosh(t)).exp().scale(Math.cosh(order * t)));
    }
    return sum.scale(width);
  }
}
