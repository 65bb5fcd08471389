package io.telegrapher.line.geometry;

import io.telegrapher.math.Complex;
import java.io.Serializable;
import java.util.Optional;

/**
 * A round conductor, as a tube that carries the current around a core that carries none.
 *
 * @param coreRadiusM 0 for a solid wire
 * @param permeability relative to free space
 */
public record Wire(double radiusM, double coreRadiusM, double dcOhmPerKm, double permeability)
    implements Serializable {
  /** At 20 C and 61% IACS (Industrial Power Engineering and Applications Handbook, table 30.1). */
  public static final double ALUMINIUM_ALPHA_PER_K = 0.00403;

  private static final int MOST_STEPS = 200;
  private static final double MATCHED = 1e-7;
  private static final double MOST_PERMEABILITY = 1e4;

  /**
   * The solid wire that has a data sheet's resistance and geometric mean radius at one frequency,
   * if there is one. Its permeability stands for whatever moves the GMR from a plain wire's.
   */
  public static Optional<Wire> matching(double radiusM, double gmrM, double acOhmPerKm, double hz) {
    Complex s = Complex.J.scale(2 * Math.PI * hz);
    double insideOhmPerKm = s.im() * Vacuum.LOOP_HENRY_PER_KM * Math.log(radiusM / gmrM);
    double dcOhmPerKm = acOhmPerKm;
    double permeability = 1;
    for (int step = 0; step < MOST_STEPS; step++) {
      Wire wire = new Wire(radiusM, 0, dcOhmPerKm, permeability);
      Complex z = wire.internalOhmPerKm(s);
      if (z.minus(new Complex(acOhmPerKm, insideOhmPerKm)).abs() < MATCHED * acOhmPerKm) {
        return Optional.of(wire);
      }
      dcOhmPerKm *= acOhmPerKm / z.re();
      permeability *= insideOhmPerKm / z.im();
      if (permeability <= 0 || permeability > MOST_PERMEABILITY) {
        break;
      }
    }
    return Optional.empty();
  }

  /** This wire at another temperature, given that it is aluminium and was at 20 C. */
  public Wire warmedTo(double celsius) {
    double ohmPerKm = dcOhmPerKm * (1 + ALUMINIUM_ALPHA_PER_K * (celsius - 20));
    return new Wire(radiusM, coreRadiusM, ohmPerKm, permeability);
  }

  /** The impedance of the field inside the metal, by Schelkunoff's solution for a tube. */
  Complex internalOhmPerKm(Complex s) {
    double ohmM = dcOhmPerKm / 1000 * Math.PI * (radiusM * radiusM - coreRadiusM * coreRadiusM);
    Complex perM = s.scale(permeability * Vacuum.HENRY_PER_M / ohmM).sqrt();
    Complex outer = perM.scale(radiusM);
    Complex top = Bessel.scaledI(0, outer);
    Complex bottom = Bessel.scaledI(1, outer);
    if (coreRadiusM > 0) {
      Complex inner = perM.scale(coreRadiusM);
      Complex reflection =
          Bessel.scaledI(1, inner)
              .dividedBy(Bessel.scaledK(1, inner))
              .times(inner.minus(outer).scale(2).exp());
      top = top.plus(Bessel.scaledK(0, outer).times(reflection));
      bottom = bottom.minus(Bessel.scaledK(1, outer).times(reflection));
    }
    return perM.times(top).dividedBy(bottom).scale(1000 * ohmM / (2 * Math.PI * radiusM));
  }
}
