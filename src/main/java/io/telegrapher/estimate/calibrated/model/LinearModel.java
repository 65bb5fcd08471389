package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.estimate.calibrated.statistics.Component;
import io.telegrapher.estimate.calibrated.statistics.Observation;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.End;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A line's model, linearised about some values of its unknowns. For each sample,
 *
 * <pre>
 *   effects = (H + sum over perturbations p of size(p) dH/dp) causes + noise
 *   size(p) = sum over p's terms of (unknown x regressor) + p's process
 * </pre>
 */
public final class LinearModel {
  private final LineModel model;
  private final double[] values;
  private final ComplexMatrix hybrid;
  private final double[] hybridEntries;
  private final double[][] slopes;
  private final IdentityHashMap<Equations, double[]> coefficients = new IdentityHashMap<>();

  public LinearModel(LineModel model, double[] values) {
    this.model = model;
    this.values = values;
    hybrid = new MeasuredHybrid(model, values).matrix();
    hybridEntries = hybrid.interleaved();
    PerturbationSlopes slopeOf = new PerturbationSlopes(model, values, hybrid);
    slopes =
        Stream.of(Perturbation.values())
            .map(p -> slopeOf.of(p).interleaved())
            .toArray(double[][]::new);
    model.equations().forEach(some -> coefficients.put(some, coefficients(some, hybrid, values)));
  }

  public LineModel model() {
    return model;
  }

  public double[] values() {
    return values;
  }

  /** As the transformers show it. */
  public ComplexMatrix hybrid() {
    return hybrid;
  }

  public double[] coefficients(Equations equations) {
    return Objects.requireNonNull(coefficients.get(equations));
  }

  /** The coefficients that any hybrid matrix and any values of the terms' unknowns amount to. */
  public static double[] coefficients(Equations equations, ComplexMatrix hybrid, double[] values) {
    Unknowns unknowns = Unknowns.of(equations.causes() / 2);
    double[] coefficients = Arrays.copyOf(entries(equations, hybrid), equations.coefficients());
    for (int k = 0; k < equations.terms().size(); k++) {
      coefficients[equations.firstTerm() + k] = values[unknowns.of(equations.terms().get(k))];
    }
    return coefficients;
  }

  /** For each unknown, the coefficients' derivatives by it, from the hybrid matrix's. */
  public static List<Component> derivatives(Equations equations, List<ComplexMatrix> ofHybrid) {
    Unknowns unknowns = Unknowns.of(equations.causes() / 2);
    Component[] derivatives = new Component[unknowns.count()];
    Arrays.setAll(
        derivatives,
        k ->
            Component.dense(
                k < ofHybrid.size() ? entries(equations, ofHybrid.get(k)) : new double[0]));
    for (int k = 0; k < equations.terms().size(); k++) {
      derivatives[unknowns.of(equations.terms().get(k))] =
          Component.of(equations.firstTerm() + k, 1);
    }
    return List.of(derivatives);
  }

  private static double[] entries(Equations equations, ComplexMatrix hybrid) {
    return equations.balances().stream()
        .flatMapToDouble(row -> Arrays.stream(hybrid.block(row, 0, 1, hybrid.cols()).interleaved()))
        .toArray();
  }

  /** The rows of a sample's mean, whose causes may have been cleared of noise. */
  public Observation observe(Equations equations, Sample sample, double[] causes) {
    End open = sample.openEnd();
    if (open == null) {
      return observe(equations, sample.effects(), causes, sample.regressors());
    }
    Observation rows =
        observe(equations, sample.effects(), withOpenEnd(sample, open), sample.regressors());
    // The live end's current is set against its own voltage, so no clock enters.
    int clock = equations.processes().indexOf(Perturbation.CLOCK);
    for (int row = 0; row < rows.rows() && clock >= 0; row++) {
      rows.loadings()[row][clock] = 0;
    }
    return rows;
  }

  /** The rows of any frame that should obey the line's equations. */
  public Observation observe(
      Equations equations, double[] effects, double[] causes, double[] regressors) {
    int rows = equations.rows();
    double[] residual = new double[rows];
    double[][] design = new double[rows][equations.coefficients()];
    double[][] loadings = new double[rows][equations.processes().size()];
    double[] known = withExcess(regressors, effects, causes);
    for (int row = 0; row < rows; row += 2) {
      int balance = equations.balances().get(row / 2);
      for (int k = 0; k < causes.length; k += 2) {
        int at = row * equations.causes() + k;
        design[row][at] = causes[k];
        design[row][at + 1] = -causes[k + 1];
        design[row + 1][at] = causes[k + 1];
        design[row + 1][at + 1] = causes[k];
      }
      for (int k = 0; k < equations.terms().size(); k++) {
        Term term = equations.terms().get(k);
        Complex effect = effect(term, balance, causes, known);
        design[row][equations.firstTerm() + k] = effect.re();
        design[row + 1][equations.firstTerm() + k] = effect.im();
      }
      for (int k = 0; k < equations.processes().size(); k++) {
        Complex effect = effect(equations.processes().get(k), balance, causes);
        loadings[row][k] = effect.re();
        loadings[row + 1][k] = effect.im();
      }
      for (int part = 0; part < 2; part++) {
        residual[row + part] =
            effects[2 * balance + part] - Vectors.dot(design[row + part], coefficients(equations));
      }
    }
    return new Observation(residual, design, loadings, new double[rows]);
  }

  /** The change of a balance's effect for a unit of a perturbation. */
  public Complex effect(Perturbation perturbation, int balance, double[] causes) {
    Balances balances = model.balances();
    int sequence =
        perturbation.isOnOwnSequence() ? balance % balances.conductors() : balances.series();
    return effect(perturbation, balance, causes, sequence);
  }

  private Complex effect(Term term, int balance, double[] causes, double[] regressors) {
    if (!term.regressor().isOfNeighbour()) {
      return effect(term.perturbation(), balance, causes)
          .scale(regressors[term.regressor().index()]);
    }
    return effect(
        term.perturbation(),
        balance,
        Arrays.copyOfRange(regressors, Regressor.NEIGHBOUR_AT, regressors.length),
        Regressor.NEIGHBOUR_SEQUENCES.indexOf(term.regressor()) % model.balances().conductors());
  }

  private Complex effect(Perturbation perturbation, int balance, double[] causes, int sequence) {
    Balances balances = model.balances();
    double[] slope = slopes[perturbation.index()];
    int first = balances.isDrop(balance) ? 0 : 2;
    return Phasors.at(slope, first)
        .times(Phasors.at(causes, sequence))
        .plus(
            Phasors.at(slope, first + 1)
                .times(Phasors.at(causes, balances.conductors() + sequence)));
  }

  /** The three-phase loss in an even shunt conductance, at the voltages along the line. */
  public double kwPerSiemens(Sample sample) {
    Balances balances = model.balances();
    Complex drop = effect(Perturbation.CONDUCTANCE, balances.series(), sample.causes());
    Complex leak = effect(Perturbation.CONDUCTANCE, balances.shunt(), sample.causes());
    // Drop and leak are halves, in one of three phases.
    return 6e-3 * (sample.levelVolts() * leak.re() + drop.times(sample.through().conjugate()).re());
  }

  /** The positive-sequence shunt admittance that a frame has beyond the line's own. */
  public Complex excessSiemens(double[] effects, double[] causes) {
    int shunt = model.balances().shunt();
    Complex leak =
        Phasors.at(effects, shunt).minus(Phasors.at(Phasors.times(hybridEntries, causes), shunt));
    return leak.dividedBy(effect(Perturbation.CONDUCTANCE, shunt, causes));
  }

  /** The resistance that a sample has beyond the line's own and the terms'. */
  public double excessOhm(Sample sample) {
    double[] residual = observe(model.positiveSequence(), sample, sample.causes()).residual();
    return Phasors.at(residual, 0)
        .dividedBy(effect(Perturbation.RESISTANCE, model.balances().series(), sample.causes()))
        .re();
  }

  private double[] withExcess(double[] regressors, double[] effects, double[] causes) {
    double[] known = regressors.clone();
    Complex siemens = excessSiemens(effects, causes);
    known[Regressor.EXCESS_CONDUCTANCE.index()] = siemens.re();
    known[Regressor.EXCESS_SUSCEPTANCE.index()] = siemens.im();
    return known;
  }

  /**
   * An open end's VTs may be on its bus and say nothing of the line, so the level is worked out
   * from the other end's voltages, which are level + drop or level - drop.
   */
  private double[] withOpenEnd(Sample sample, End open) {
    int n = model.balances().conductors();
    double sign = open == End.RECEIVING ? 1 : -1;
    ComplexMatrix causes = ComplexMatrix.ofInterleaved(2 * n, 1, sample.causes());
    ComplexMatrix through = causes.block(0, 0, n, 1);
    ComplexMatrix drop = ComplexMatrix.ofInterleaved(2 * n, 1, sample.effects()).block(0, 0, n, 1);
    ComplexMatrix liveVolts = causes.block(n, 0, n, 1).plus(drop.scale(sign));
    ComplexMatrix level =
        hybrid
            .block(0, n, n, n)
            .scale(sign)
            .plusIdentity()
            .solve(liveVolts.minus(hybrid.block(0, 0, n, n).times(through).scale(sign)));
    return through.above(level).interleaved();
  }
}
