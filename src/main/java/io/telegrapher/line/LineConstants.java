package io.telegrapher.line;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.Hyperbolic;

/**
 * The distributed constants of a uniform line times its length, at one frequency, with a row and a
 * column for each conductor. Positive sequence alone is a line of one conductor.
 */
public record LineConstants(ComplexMatrix seriesOhm, ComplexMatrix shuntSiemens) {

  public int conductors() {
    return seriesOhm.rows();
  }

  /** A line this many times as long: one kilometre's constants times a length give a whole line. */
  public LineConstants times(double lengthRatio) {
    return new LineConstants(seriesOhm.scale(lengthRatio), shuntSiemens.scale(lengthRatio));
  }

  /** The totals of this stretch and another. */
  public LineConstants plus(LineConstants other) {
    return new LineConstants(
        seriesOhm.plus(other.seriesOhm), shuntSiemens.plus(other.shuntSiemens));
  }

  /** The first three conductors' own terms, without their coupling to a second circuit. */
  public LineConstants firstCircuit() {
    return new LineConstants(seriesOhm.block(0, 0, 3, 3), shuntSiemens.block(0, 0, 3, 3));
  }

  /** The exact solution of the telegrapher's equations between the two ends. */
  public ChainMatrix chain() {
    ComplexMatrix zy = seriesOhm.times(shuntSiemens);
    ComplexMatrix a = Hyperbolic.coshRootLessOne(zy).plusIdentity();
    ComplexMatrix sinhRatio = Hyperbolic.sinhRootOverRoot(zy);
    return new ChainMatrix(
        a, sinhRatio.times(seriesOhm), shuntSiemens.times(sinhRatio), a.transpose());
  }

  public EquivalentPi equivalentPi() {
    ComplexMatrix zy = seriesOhm.times(shuntSiemens);
    ComplexMatrix series = Hyperbolic.sinhRootOverRoot(zy).times(seriesOhm);
    return new EquivalentPi(series, series.solve(Hyperbolic.coshRootLessOne(zy)).scale(2));
  }

  /**
   * The share by which the first circuit's Z1 seems smaller between two balanced buses, where its
   * unequal phases drive currents of the other sequences through it.
   */
  public double asymmetry() {
    ComplexMatrix ohm = firstCircuit().seriesOhm;
    double share =
        Sequence.positive(ohm)
            .times(Sequence.positive(ohm.inverse()))
            .inverse()
            .minus(Complex.ONE)
            .abs();
    return Double.isFinite(share) ? share : 0;
  }
}
