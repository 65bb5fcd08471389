package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Balances;
import io.telegrapher.estimate.calibrated.model.Phasors;
import io.telegrapher.estimate.calibrated.model.Relation;
import io.telegrapher.math.Complex;

/**
 * The errors-in-variables correction. A cause's own noise shows in its balance's residual, and
 * least squares would shrink Z and Y for it; taking that part back out of the cause removes the
 * bias.
 */
final class CauseNoise {
  private static final double LARGEST_SHARE = 0.9;

  private CauseNoise() {}

  /** For each cause, the complex multiple of its balance's residual to add to it. */
  static double[] corrections(Relation relation, double[] variances) {
    Balances balances = relation.balances();
    double[] corrections = new double[2 * balances.count()];
    for (int balance = 0; balance < balances.count(); balance++) {
      int dual = balances.dual(balance);
      Complex slope = relation.hybrid().at(balance, balance);
      double dualSlopeSquared = relation.hybrid().at(dual, dual).absSquared();
      double ratio = Math.max(0, variances[dual] / variances[balance] - dualSlopeSquared);
      Phasors.set(
          corrections,
          balance,
          slope.conjugate().scale(Math.min(ratio, LARGEST_SHARE / slope.absSquared())));
    }
    return corrections;
  }
}
