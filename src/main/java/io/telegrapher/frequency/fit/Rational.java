package io.telegrapher.frequency.fit;

import io.telegrapher.math.Complex;
import java.util.List;

/** An impedance in ohms, as a ratio of real polynomials in the complex frequency s. */
public interface Rational {
  /** The kinds of number that define a fit, each named with its unit; s is in radians a second. */
  enum Kind {
    /** The numerator's coefficient of s to the power of the index. */
    A_OHM,
    /** The denominator's; that of index 0 is 1. */
    B,
    /** The resistance at zero frequency. */
    R_DC_OHM,
    /** The inductance at infinite frequency. */
    L_INFINITY_H,
    /** A pole, which is negative. */
    POLE_PER_S,
    /** The R of the term R s / (s - pole): a resistor in parallel with an inductor. */
    R_OHM
  }

  /** One of the numbers that define a fit. */
  record Term(Kind kind, int index, double value) {}

  Complex at(Complex s);

  /** The number of poles. */
  int order();

  /** Whether every pole is in the left half plane, as a time-domain model needs. */
  boolean isStable();

  List<Term> terms();
}
