package io.telegrapher.line;

import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.Hyperbolic;

/** A line as its terminals see it: one series branch, and half of the shunt at either end. */
public record EquivalentPi(ComplexMatrix seriesOhm, ComplexMatrix shuntSiemens) {

  public ChainMatrix chain() {
    ComplexMatrix halfShunt = shuntSiemens.scale(0.5);
    ComplexMatrix a = seriesOhm.times(halfShunt).plusIdentity();
    return new ChainMatrix(
        a, seriesOhm, halfShunt.times(a.plusIdentity()), halfShunt.times(seriesOhm).plusIdentity());
  }

  /** The uniform line that has this pi: A = cosh(sqrt ZY) gives ZY, and B then gives Z. */
  public LineConstants distributed() {
    ComplexMatrix zy = Hyperbolic.squaredAcoshOfOnePlus(seriesOhm.times(shuntSiemens).scale(0.5));
    ComplexMatrix series = Hyperbolic.sinhRootOverRoot(zy).solve(seriesOhm);
    return new LineConstants(series, series.solve(zy));
  }
}
