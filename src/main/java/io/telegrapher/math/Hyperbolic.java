package io.telegrapher.math;

import java.util.function.IntToDoubleFunction;

/**
 * Hyperbolic functions of the root of a matrix M. They are power series in M itself, so they need
 * no eigenvectors and do not mind repeated eigenvalues, which every transposed line has.
 */
public final class Hyperbolic {
  private static final int MOST_TERMS = 2000;
  private static final double ROUNDING = 1e-17;

  private Hyperbolic() {}

  /** cosh(sqrt M) - 1, which keeps its digits when M is small. */
  public static ComplexMatrix coshRootLessOne(ComplexMatrix m) {
    if (needsHalving(m)) {
      ComplexMatrix half = coshRootLessOne(m.scale(0.25));
      return half.times(half).scale(2).plus(half.scale(4));
    }
    return series(m.scale(0.5), m, k -> 1.0 / ((2 * k + 1) * (2 * k + 2)));
  }

  /** sinh(sqrt M) / sqrt M. */
  public static ComplexMatrix sinhRootOverRoot(ComplexMatrix m) {
    if (needsHalving(m)) {
      ComplexMatrix quarter = m.scale(0.25);
      return sinhRootOverRoot(quarter).times(coshRootLessOne(quarter).plusIdentity());
    }
    return series(ComplexMatrix.identity(m.rows()), m, k -> 1.0 / (2 * k * (2 * k + 1)));
  }

  /**
   * The inverse of {@link #coshRootLessOne}: acosh(1 + E) squared. It converges for lines up to
   * nearly half a wavelength; past that the result is not finite.
   */
  public static ComplexMatrix squaredAcoshOfOnePlus(ComplexMatrix e) {
    return series(e.scale(2), e, k -> -(double) k * k / ((k + 1.0) * (2 * k + 1)));
  }

  /** Large terms of alternating sign would cancel, so large arguments use the doubling formulas. */
  private static boolean needsHalving(ComplexMatrix m) {
    double norm = m.norm();
    return norm > 4 && Double.isFinite(norm);
  }

  /** Sums the terms t(0) = first and t(k) = ratio(k) t(k-1) x. */
  private static ComplexMatrix series(
      ComplexMatrix first, ComplexMatrix x, IntToDoubleFunction ratio) {
    ComplexMatrix term = first;
    ComplexMatrix sum = first;
    for (int k = 1; k < MOST_TERMS && term.isFinite(); k++) {
      term = term.times(x).scale(ratio.applyAsDouble(k));
      sum = sum.plus(term);
      if (term.largestAbs() <= ROUNDING * sum.largestAbs()) {
        return sum;
      }
    }
    return first.scale(Double.NaN);
  }
}
