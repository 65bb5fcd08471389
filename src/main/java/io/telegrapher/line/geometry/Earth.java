package io.telegrapher.line.geometry;

import io.telegrapher.math.Complex;

/** Flat, uniform ground, and the way in which its return current is modelled. */
public record Earth(double ohmM, Model model) {
  private static final double EULER = 0.5772156649015329;

  /** Ways to evaluate the earth's share of an impedance. */
  public enum Model {
    /** Carson's integral in full. */
    CARSON,
    /** A perfect conductor at a complex depth (Deri and others, 1981). */
    DERI,
    /** The first terms of Carson's series, which hold near power frequency only. */
    MODIFIED_CARSON
  }

  /**
   * What real earth adds to the impedance that two wires have over a perfect conductor.
   *
   * @param heightsM the sum of the two heights
   * @param acrossM the horizontal distance between the wires
   */
  Complex correctionOhmPerKm(Complex s, double heightsM, double acrossM) {
    Complex depthM = s.scale(Vacuum.HENRY_PER_M / ohmM).sqrt().inverse();
    Complex logarithm =
        switch (model) {
          case CARSON -> carson(depthM.scale(1 / heightsM), Math.abs(acrossM) / heightsM);
          case DERI -> deri(depthM.scale(1 / heightsM), acrossM / heightsM);
          case MODIFIED_CARSON ->
              depthM.scale(2 * Math.exp(0.5 - EULER) / Math.hypot(heightsM, acrossM)).log();
        };
    return s.times(logarithm).scale(Vacuum.LOOP_HENRY_PER_KM);
  }

  /**
   * The integral of 2 exp(-u) cos(u across) / (u + sqrt(u^2 + 1 / depth^2)), with lengths in units
   * of the summed heights. Even steps in log u converge exponentially, at any frequency, where
   * Carson's own series needs a second, asymptotic form.
   */
  private static Complex carson(Complex depth, double across) {
    Complex wavenumberSquared = depth.times(depth).inverse();
    double step = Math.atan2(1, Math.max(1, across)) / 3;
    Complex sum = Complex.ZERO;
    for (double u = 1e-10 / Math.max(1, depth.abs()); u < 30; u *= Math.exp(step)) {
      Complex root = wavenumberSquared.plus(Complex.real(u * u)).sqrt();
      Complex kernel = root.plus(Complex.real(u)).inverse();
      sum = sum.plus(kernel.scale(u * Math.exp(-u) * Math.cos(u * across)));
    }
    return sum.scale(2 * step);
  }

  private static Complex deri(Complex depth, double across) {
    Complex down = depth.scale(2).plus(Complex.ONE);
    Complex imageSquared = down.times(down).plus(Complex.real(across * across));
    return imageSquared.scale(1 / (1 + across * across)).log().scale(0.5);
  }
}
