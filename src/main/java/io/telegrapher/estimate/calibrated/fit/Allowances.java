package io.telegrapher.estimate.calibrated.fit;

/**
 * The parts of the prior that the data may overrule, as standard deviations.
 *
 * @param leakage the shunt's conductance, as a share of its susceptance
 * @param insideWindowHeat the share by which swings inside windows see another resistance
 */
record Allowances(GainPrior gains, double leakage, double insideWindowHeat) {

  Allowances withGains(GainPrior other) {
    return new Allowances(other, leakage, insideWindowHeat);
  }

  Allowances withLeakage(double share) {
    return new Allowances(gains, share, insideWindowHeat);
  }

  Allowances withInsideWindowHeat(double share) {
    return new Allowances(gains, leakage, share);
  }
}
