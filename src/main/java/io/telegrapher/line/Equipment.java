package io.telegrapher.line;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;

/** The two-ports of a line's {@link Compensation}, which is lossless and alike in every phase. */
public final class Equipment {
  private Equipment() {}

  /** A shunt reactor's admittance in each phase, from its three-phase rating. */
  public static Complex reactorSiemens(double mvar, double nominalKv) {
    return new Complex(0, -mvar / (nominalKv * nominalKv));
  }

  public static ChainMatrix reactor(int conductors, double mvar, double nominalKv) {
    ComplexMatrix one = ComplexMatrix.identity(conductors);
    return new ChainMatrix(one, one.scale(0), one.scale(reactorSiemens(mvar, nominalKv)), one);
  }

  public static ChainMatrix seriesCapacitor(int conductors, double ohm) {
    ComplexMatrix one = ComplexMatrix.identity(conductors);
    return new ChainMatrix(one, one.scale(new Complex(0, -ohm)), one.scale(0), one);
  }
}
