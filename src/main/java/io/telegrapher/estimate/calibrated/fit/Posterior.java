package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Phasors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** The Gaussian that evidence and a prior make together; not finite if they make none. */
final class Posterior {
  /** Rounding can leave a direction that no data tell with a curvature just below zero. */
  private static final double LEAST_DAMPING = 1e-15;

  private static final double DAMPING_GROWTH = 30;

  private final Prior prior;
  private final double[] values;
  private final LinearSolverDense<DMatrixRMaj> solver;
  private final boolean solvable;
  private final double[] gradient;
  private final double[] step;

  Posterior(Evidence evidence, Prior prior, double[] values) {
    this.prior = prior;
    this.values = values;
    solver = LinearSolverFactory_DDRM.chol(values.length);
    solvable = factor(CommonOps_DDRM.add(evidence.information(), prior.precision(), null));
    DMatrixRMaj away = new DMatrixRMaj(values);
    Phasors.addScaled(away.data, -1, prior.means());
    gradient = evidence.gradient().clone();
    Phasors.addScaled(gradient, -1, CommonOps_DDRM.mult(prior.precision(), away, null).data);
    step = solve(new DMatrixRMaj(gradient)).data;
  }

  /** From the current values to the most probable ones. */
  double[] step() {
    return step;
  }

  /** The step's squared length in standard deviations. */
  double stepSquared() {
    return Phasors.dot(step, gradient);
  }

  /** The most probable value of a weighted sum of the unknowns. */
  double mean(double[] weights) {
    return Phasors.dot(weights, values) + Phasors.dot(weights, step);
  }

  double sd(double[] weights) {
    return Math.sqrt(Phasors.dot(weights, solve(new DMatrixRMaj(weights)).data));
  }

  DMatrixRMaj covariance() {
    return solve(CommonOps_DDRM.identity(values.length));
  }

  DMatrixRMaj priorPrecision() {
    return prior.precision();
  }

  private boolean factor(DMatrixRMaj curvature) {
    for (double damping = LEAST_DAMPING; damping < 1; damping *= DAMPING_GROWTH) {
      DMatrixRMaj damped = curvature.copy();
      for (int k = 0; k < values.length; k++) {
        damped.set(k, k, (1 + damping) * curvature.get(k, k));
      }
      if (solver.setA(damped)) {
        return true;
      }
    }
    return false;
  }

  private DMatrixRMaj solve(DMatrixRMaj right) {
    DMatrixRMaj solution = right.createLike();
    if (solvable) {
      solver.solve(right, solution);
    } else {
      Arrays.fill(solution.data, Double.NaN);
    }
    return solution;
  }
}
