package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Block;
import io.telegrapher.estimate.calibrated.model.HeatTerm;
import io.telegrapher.estimate.calibrated.model.Plant;
import io.telegrapher.estimate.calibrated.model.Relation;
import io.telegrapher.estimate.calibrated.model.Unknowns;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Sequence;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What is believed before the data. Positive-sequence R, X and B are left free, and no catalog
 * enters; the rest of the line is loosely held to the proportions that overhead lines have.
 */
final class Prior {
  private static final double FREE_OHM = 500;
  private static final double FREE_SIEMENS = 0.01;

  /** What zero sequence has beyond positive, like the asymmetries as shares of the positive. */
  private static final double EARTH_RESISTANCE = 0.4;

  private static final double EARTH_RESISTANCE_SD = 0.6;
  private static final double EARTH_REACTANCE = 2;
  private static final double EARTH_REACTANCE_SD = 2;
  private static final double EARTH_SUSCEPTANCE = -0.35;
  private static final double EARTH_SUSCEPTANCE_SD = 0.4;
  private static final double ASYMMETRY = 0.15;
  private static final double RESISTIVE_ASYMMETRY = 0.02;

  /** K of a line in transposition sections, as a share of Z Y. */
  private static final double SKEW = 0.02;

  /** Within one sequence it is of second order, and nearly a pure turn of phase. */
  private static final double OWN_SKEW = 0.001;

  /** How closely the parts of the hybrid matrix that follow from the others are held to them. */
  private static final double DERIVED = 0.01;

  private static final double REACTOR_LOSS = 0.003;
  private static final double EXACT = 1e-8;

  /** In shares of the resistance. */
  private static final double LOAD_HEAT = 0.08;

  private static final double DAILY_HEAT = 0.02;

  private final Unknowns unknowns;
  private final double[] means;
  private final double[] sds;
  private final DMatrixRMaj precision;

  Prior(Relation relation, Allowances allowances) {
    unknowns = relation.unknowns();
    LineConstants line = relation.line();
    ComplexMatrix shunt = line.shuntSiemens();
    ComplexMatrix lossless =
        ComplexMatrix.of(shunt.rows(), shunt.cols(), (r, c) -> new Complex(0, shunt.at(r, c).im()));
    means = unknowns.values(relation.plant().hybrid(new LineConstants(line.seriesOhm(), lossless)));
    sds = new double[means.length];
    series(Math.max(Sequence.positive(line.seriesOhm()).abs() / 2, relation.resistanceScaleOhm()));
    shunt(Sequence.positive(lossless).im() / 2, allowances.leakage(), relation.plant());
    skew(relation.zy(), line.conductors(), allowances.lopsidedness());
    heat(relation.resistanceScaleOhm(), allowances.insideWindowHeat());
    precision = CommonOps_DDRM.diag(Arrays.stream(sds).map(sd -> 1 / (sd * sd)).toArray());
    int first = unknowns.first(Block.RATIO);
    GainPrior gains = allowances.gains();
    System.arraycopy(gains.means(), 0, means, first, gains.means().length);
    CommonOps_DDRM.insert(gains.precision(), precision, first, first);
  }

  double[] means() {
    return means;
  }

  DMatrixRMaj precision() {
    return precision;
  }

  private void series(double ohm) {
    shape(
        Block.RESISTANCE,
        FREE_OHM,
        EARTH_RESISTANCE * ohm,
        EARTH_RESISTANCE_SD * ohm,
        RESISTIVE_ASYMMETRY * ohm);
    shape(
        Block.REACTANCE,
        FREE_OHM,
        EARTH_REACTANCE * ohm,
        EARTH_REACTANCE_SD * ohm,
        ASYMMETRY * ohm);
  }

  private void shunt(double halfShunt, double leakage, Plant plant) {
    double siemens = Math.abs(halfShunt) + EXACT;
    shape(
        Block.SUSCEPTANCE,
        FREE_SIEMENS,
        EARTH_SUSCEPTANCE * halfShunt,
        EARTH_SUSCEPTANCE_SD * siemens,
        ASYMMETRY * siemens);
    insulate(leakage * siemens + REACTOR_LOSS * plant.reactorSiemens() / 2, siemens);
  }

  private void shape(Block block, double free, double zeroExcess, double zeroSd, double asymmetry) {
    int first = unknowns.first(block);
    double positive = means[first + Unknowns.POSITIVE];
    for (int k = 0; k < unknowns.size(block); k++) {
      means[first + k] = k == Unknowns.ZERO ? positive + zeroExcess : 0;
      sds[first + k] = k == Unknowns.POSITIVE ? free : k == Unknowns.ZERO ? zeroSd : asymmetry;
    }
  }

  /** G = 0 is what fixes the angle between the voltages' and the currents' transformers. */
  private void insulate(double leakageSiemens, double siemens) {
    int first = unknowns.first(Block.CONDUCTANCE);
    int size = unknowns.size(Block.CONDUCTANCE);
    double largest = Arrays.stream(means, first, first + size).map(Math::abs).max().orElseThrow();
    for (int k = 0; k < size; k++) {
      double derived = k == Unknowns.POSITIVE ? Math.abs(means[first]) : 5 * largest;
      sds[first + k] = DERIVED * derived + 10 * EXACT * siemens + leakageSiemens;
    }
  }

  /** Transposition joins the sequences to each other, and only through them each to itself. */
  private void skew(double zy, int conductors, double lopsidedness) {
    int first = unknowns.first(Block.SKEW);
    for (int k = 0; k < unknowns.size(Block.SKEW); k++) {
      boolean diagonal = k / 2 % (conductors + 1) == 0;
      double share = !diagonal ? SKEW : k % 2 == 0 ? OWN_SKEW / 5 + lopsidedness : OWN_SKEW;
      sds[first + k] = DERIVED * Math.abs(means[first + k]) + EXACT + share * zy;
    }
  }

  private void heat(double resistanceOhm, double insideWindow) {
    for (HeatTerm term : HeatTerm.values()) {
      double share =
          switch (term) {
            case LEVEL -> 1;
            case LOAD, EARLIER_LOAD -> LOAD_HEAT;
            case DAY_COSINE, DAY_SINE -> DAILY_HEAT;
            case INSIDE_WINDOW -> insideWindow;
          };
      sds[unknowns.at(term)] = share * resistanceOhm;
    }
  }
}
