package io.telegrapher.estimate.calibrated.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What a prior and a quadratic log-likelihood say together. It is solved for the sizes of the
 * prior's components, which are all of one scale however much the unknowns differ.
 */
public final class Posterior {
  private final List<Component> components;
  private final Cholesky precision;
  private final double[] step;
  private final SumOfSquares atMean;
  private final double logPrior;

  /** Errors of the result that neither prior nor likelihood holds. */
  private final List<Component> added;

  /** The likelihood's steps count from the origin, as do the result's. */
  public Posterior(Gaussian prior, SumOfSquares likelihood, double[] origin) {
    components = prior.components();
    step = Vectors.minus(prior.means(), origin);
    SumOfSquares inSizes = likelihood.after(step).along(components);
    CommonOps_DDRM.addEquals(inSizes.information(), CommonOps_DDRM.identity(components.size()));
    precision = new Cholesky(inSizes.information());
    double[] sizes = precision.backward(precision.forward(inSizes.score()));
    for (int k = 0; k < sizes.length; k++) {
      components.get(k).addTo(step, sizes[k]);
    }
    atMean = likelihood.after(step);
    logPrior = -Vectors.dot(sizes, sizes) / 2;
    added = List.of();
  }

  private Posterior(Posterior narrower, Component error) {
    components = narrower.components;
    precision = narrower.precision;
    step = narrower.step;
    atMean = narrower.atMean;
    logPrior = narrower.logPrior;
    added = Stream.concat(narrower.added.stream(), Stream.of(error)).toList();
  }

  /** With a prior that is centred on the origin. */
  public static Posterior of(List<Component> components, SumOfSquares likelihood) {
    double[] origin = new double[likelihood.score().length];
    return new Posterior(new Gaussian(origin, components), likelihood, origin);
  }

  /** With one more independent error, which counts as the prior's. */
  public Posterior plus(Component error) {
    return new Posterior(this, error);
  }

  /** From the origin to the most probable values. */
  public double[] step() {
    return step;
  }

  /** The sum of squared residuals that is left. */
  public double squares() {
    return atMean.squares();
  }

  /** The marginal likelihood's logarithm, less a constant that no prior changes. */
  public double logEvidence() {
    return logPrior - atMean.squares() / 2 - precision.logDeterminant();
  }

  /** The prior's log-density at the most probable values, against that at its own mean. */
  public double logPrior() {
    return logPrior;
  }

  /** Of a weighted sum of the unknowns, like the next. */
  public double variance(double[] weights) {
    double[] root = root(weights);
    return Vectors.dot(root, root);
  }

  /** The part of the variance that is owed to the prior, and that more such data would not cut. */
  public double priorVariance(double[] weights) {
    double[] pull = withAdded(precision.backward(fittedRoot(weights)), weights);
    return Vectors.dot(pull, pull);
  }

  /** The covariance of two weighted sums is the dot product of their roots. */
  public double[] root(double[] weights) {
    return withAdded(fittedRoot(weights), weights);
  }

  /** Independent components whose sum has this posterior's covariance. */
  public List<Component> components() {
    double[][] sds = new double[components.size() + added.size()][step.length];
    for (int unknown = 0; unknown < step.length; unknown++) {
      double[] root = root(Vectors.unit(step.length, unknown));
      for (int k = 0; k < root.length; k++) {
        sds[k][unknown] = root[k];
      }
    }
    return Stream.of(sds).map(Component::dense).toList();
  }

  /** What the data still say of the sizes of further components, with these integrated out. */
  public SumOfSquares along(List<Component> further) {
    SumOfSquares marginal = atMean.along(further);
    double[][] roots =
        further.stream().map(c -> fittedRoot(atMean.pull(c))).toArray(double[][]::new);
    for (int i = 0; i < roots.length; i++) {
      for (int j = 0; j < roots.length; j++) {
        marginal.information().add(i, j, -Vectors.dot(roots[i], roots[j]));
      }
    }
    return new SumOfSquares(
        marginal.information(), marginal.score(), marginal.squares() - 2 * logPrior);
  }

  private double[] fittedRoot(double[] weights) {
    return precision.forward(components.stream().mapToDouble(c -> c.dot(weights)).toArray());
  }

  private double[] withAdded(double[] root, double[] weights) {
    double[] longer = Arrays.copyOf(root, root.length + added.size());
    for (int k = 0; k < added.size(); k++) {
      longer[root.length + k] = added.get(k).dot(weights);
    }
    return longer;
  }
}
