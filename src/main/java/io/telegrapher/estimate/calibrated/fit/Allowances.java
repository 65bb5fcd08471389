package io.telegrapher.estimate.calibrated.fit;

/**
 * The parts of the prior that the data may overrule, as standard deviations.
 *
 * @param leakage the shunt's conductance, as a share of its susceptance
 * @param insideWindowHeat the share by which swings inside windows see another resistance
 * @param lopsidedness the K of equipment that is off centre and not declared, as a share of Z Y
 */
record Allowances(GainPrior gains, double leakage, double insideWindowHeat, double lopsidedness) {

  Allowances withGains(GainPrior other) {
    return new Allowances(other, leakage, insideWindowHeat, lopsidedness);
  }

  Allowances withLeakage(double share) {
    return new Allowances(gains, share, insideWindowHeat, lopsidedness);
  }

  Allowances withInsideWindowHeat(double share) {
    return new Allowances(gains, leakage, share, lopsidedness);
  }

  Allowances withLopsidedness(double share) {
    return new Allowances(gains, leakage, insideWindowHeat, share);
  }
}
