package io.telegrapher.estimate.calibrated.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What a prior and a quadratic log-likelihood say together. It is solved for the sizes of the
 * prior's components, which are all of one scale however much the unknowns differ.
 */
public final class Posterior {
  /**
   * Our choice: outside evidence is refused at odds of 150 to 1 that it concerns something else.
   */
  private static final double CONFLICT_LOG_ODDS = 5;

  private final Gaussian prior;
  private final double[] origin;
  private final List<Component> components;
  private final Cholesky precision;
  private final double[] step;
  private final SumOfSquares atMean;
  private final double logPrior;

  /** Errors of the result that neither prior nor likelihood holds. */
  private final List<Component> added;

  /** The part of the likelihood that has come from outside. */
  private final List<SumOfSquares> outside;

  /** The likelihood's steps count from the origin, as do the result's. */
  public Posterior(Gaussian prior, SumOfSquares likelihood, double[] origin) {
    this(prior, likelihood, origin, List.of(), List.of());
  }

  private Posterior(
      Gaussian prior,
      SumOfSquares likelihood,
      double[] origin,
      List<Component> added,
      List<SumOfSquares> outside) {
    this.prior = prior;
    this.origin = origin;
    this.added = added;
    this.outside = outside;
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
  }

  /** With a prior that is centred on the origin. */
  public static Posterior of(List<Component> components, SumOfSquares likelihood) {
    double[] origin = new double[likelihood.score().length];
    return new Posterior(new Gaussian(origin, components), likelihood, origin);
  }

  /** With one more independent error, which counts as the prior's. */
  public Posterior plus(Component error) {
    return new Posterior(
        prior,
        likelihood(),
        origin,
        Stream.concat(added.stream(), Stream.of(error)).toList(),
        outside);
  }

  /**
   * With what others know of the unknowns, in steps from zero, unless the two conflict. Its error
   * counts as the prior's.
   */
  public Optional<Posterior> given(SumOfSquares evidence) {
    SumOfSquares moved = evidence.after(origin);
    Posterior both =
        new Posterior(
            prior,
            likelihood().plus(moved),
            origin,
            added,
            Stream.concat(outside.stream(), Stream.of(moved)).toList());
    double logOdds =
        both.logEvidence() - logEvidence() - new Posterior(prior, moved, origin).logEvidence();
    return logOdds > -CONFLICT_LOG_ODDS ? Optional.of(both) : Optional.empty();
  }

  /**
   * What the likelihood alone says of some weighted sums, in steps from zero: the posterior of
   * those sums over their prior. Each is first blurred by an error of its own.
   */
  public SumOfSquares evidenceOn(double[][] weights, double[] blurSds) {
    double[] mean = origin.clone();
    Vectors.addScaled(mean, 1, step);
    SumOfSquares after =
        density(Stream.of(weights).map(this::fittedRoot), Vectors.times(weights, mean), blurSds);
    SumOfSquares before =
        density(
            Stream.of(weights).map(this::priorRoot),
            Vectors.times(weights, prior.means()),
            blurSds);
    return new SumOfSquares(
        CommonOps_DDRM.subtract(after.information(), before.information(), null),
        Vectors.minus(after.score(), before.score()),
        0);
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
    double[] sizes = precision.backward(fittedRoot(weights));
    double[] covariances = new double[step.length];
    for (int k = 0; k < sizes.length && !outside.isEmpty(); k++) {
      components.get(k).addTo(covariances, sizes[k]);
    }
    double[] pull = withAdded(sizes, weights);
    return Vectors.dot(pull, pull)
        + outside.stream()
            .mapToDouble(
                some -> some.along(List.of(Component.dense(covariances))).information().get(0))
            .sum();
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

  private SumOfSquares likelihood() {
    return atMean.after(Vectors.scaled(-1, step));
  }

  private double[] priorRoot(double[] weights) {
    return components.stream().mapToDouble(c -> c.dot(weights)).toArray();
  }

  private double[] fittedRoot(double[] weights) {
    return precision.forward(priorRoot(weights));
  }

  private double[] withAdded(double[] root, double[] weights) {
    double[] longer = Arrays.copyOf(root, root.length + added.size());
    for (int k = 0; k < added.size(); k++) {
      longer[root.length + k] = added.get(k).dot(weights);
    }
    return longer;
  }

  /** Minus twice the logarithm of a normal density, less a constant. */
  private static SumOfSquares density(Stream<double[]> roots, double[] means, double[] blurSds) {
    DMatrixRMaj covariance = new DMatrixRMaj(Vectors.products(roots.toArray(double[][]::new)));
    IntStream.range(0, means.length).forEach(k -> covariance.add(k, k, blurSds[k] * blurSds[k]));
    Cholesky factor = new Cholesky(covariance);
    double[][] inverse =
        IntStream.range(0, means.length)
            .mapToObj(k -> factor.backward(factor.forward(Vectors.unit(means.length, k))))
            .toArray(double[][]::new);
    return new SumOfSquares(new DMatrixRMaj(inverse), Vectors.times(inverse, means), 0);
  }
}
