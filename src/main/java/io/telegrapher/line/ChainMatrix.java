package io.telegrapher.line;

import io.telegrapher.math.ComplexMatrix;

/**
 * Vs = A Vr + B Ir and Is = C Vr + D Ir. Here alone the receiving current flows out of the line, so
 * that sections multiply.
 */
public record ChainMatrix(
    ComplexMatrix a, ComplexMatrix bOhm, ComplexMatrix cSiemens, ComplexMatrix d) {

  /** This two-port with the next one connected to its receiving end. */
  public ChainMatrix then(ChainMatrix next) {
    return new ChainMatrix(
        a.times(next.a).plus(bOhm.times(next.cSiemens)),
        a.times(next.bOhm).plus(bOhm.times(next.d)),
        cSiemens.times(next.a).plus(d.times(next.cSiemens)),
        cSiemens.times(next.bOhm).plus(d.times(next.d)));
  }

  /** From the sending end's phasors to the receiving end's, by reciprocity (Faria 2017, eq. 4). */
  public ChainMatrix inverse() {
    return new ChainMatrix(
        d.transpose(), bOhm.transpose().negate(), cSiemens.transpose().negate(), a.transpose());
  }

  /** The four blocks as one matrix, which acts on voltages stacked above currents. */
  public ComplexMatrix stacked() {
    return a.beside(bOhm).above(cSiemens.beside(d));
  }
}
