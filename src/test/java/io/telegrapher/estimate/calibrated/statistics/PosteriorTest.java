package io.telegrapher.estimate.calibrated.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** A regression with a prior, against the textbook's formulas in the space of the observations. */
class PosteriorTest {
  private static final int ROWS = 6;
  private static final double TOLERANCE = 1e-9;
  private static final double[] MEANS = {0.5, -1, 2, 0};
  private static final List<Component> COMPONENTS =
      List.of(Component.of(0, 2), Component.shared(IntStream.of(0, 1), 0.5), Component.of(2, 30));
  private static final double[] WEIGHTS = {1, -2, 0.5, 3};

  private final Random random = new Random(2);
  private final SimpleMatrix design = SimpleMatrix.random_DDRM(ROWS, MEANS.length, -1, 1, random);
  private final SimpleMatrix observed = SimpleMatrix.random_DDRM(ROWS, 1, -3, 3, random);

  @Test
  void meanVarianceAndEvidenceAreTheTextbooks() {
    Posterior found = posterior(COMPONENTS);
    SimpleMatrix prior = covariance(COMPONENTS);
    SimpleMatrix marginal =
        design.mult(prior).mult(design.transpose()).plus(SimpleMatrix.identity(ROWS));
    SimpleMatrix gain = prior.mult(design.transpose()).mult(marginal.invert());
    SimpleMatrix surprise = observed.minus(design.mult(new SimpleMatrix(MEANS)));
    SimpleMatrix covariance = prior.minus(gain.mult(design).mult(prior));
    SimpleMatrix weights = new SimpleMatrix(WEIGHTS);
    SimpleMatrix ofNoise = gain.transpose().mult(weights);

    assertThat(found.step())
        .containsExactly(
            new SimpleMatrix(MEANS).plus(gain.mult(surprise)).getDDRM().data, within(TOLERANCE));
    assertThat(found.variance(WEIGHTS))
        .isCloseTo(weights.dot(covariance.mult(weights)), within(TOLERANCE));
    assertThat(found.priorVariance(WEIGHTS))
        .isCloseTo(found.variance(WEIGHTS) - ofNoise.dot(ofNoise), within(TOLERANCE));
    assertThat(covariance(found.components()).isIdentical(covariance, TOLERANCE)).isTrue();
    assertThat(found.logEvidence())
        .isCloseTo(
            -(surprise.dot(marginal.solve(surprise)) + Math.log(marginal.determinant())) / 2,
            within(TOLERANCE));
  }

  @Test
  void aFurtherComponentIsWeighedAsIfItHadBeenInThePrior() {
    Component further = Component.shared(IntStream.of(1, 3), 4);
    Posterior without = posterior(COMPONENTS);
    SumOfSquares rest = without.along(List.of(further));
    Posterior with = posterior(Stream.concat(COMPONENTS.stream(), Stream.of(further)).toList());

    assertThat(Posterior.of(List.of(Component.of(0, 1)), rest).logEvidence() + rest.squares() / 2)
        .isCloseTo(with.logEvidence() - without.logEvidence(), within(TOLERANCE));
  }

  @Test
  void anAddedErrorCountsAsThePriors() {
    Posterior narrow = posterior(COMPONENTS);
    Posterior wide = narrow.plus(Component.of(3, 0.5));
    double added = Math.pow(0.5 * WEIGHTS[3], 2);

    assertThat(wide.variance(WEIGHTS))
        .isCloseTo(narrow.variance(WEIGHTS) + added, within(TOLERANCE));
    assertThat(wide.priorVariance(WEIGHTS))
        .isCloseTo(narrow.priorVariance(WEIGHTS) + added, within(TOLERANCE));
    assertThat(covariance(wide.components()).get(3, 3)).isCloseTo(0.25, within(TOLERANCE));
  }

  @Test
  void whatOneFitSaysOfSharedUnknownsJoinsAnotherAsIfBothWereOne() {
    List<Component> independent =
        IntStream.range(0, MEANS.length).mapToObj(k -> Component.of(k, 2)).toList();
    double[][] all =
        IntStream.range(0, MEANS.length)
            .mapToObj(k -> Vectors.unit(MEANS.length, k))
            .toArray(double[][]::new);
    Posterior both = posterior(independent);
    Posterior prior =
        new Posterior(
            new Gaussian(MEANS, independent),
            SumOfSquares.none(MEANS.length),
            new double[MEANS.length]);

    Posterior told = prior.given(both.evidenceOn(all, new double[MEANS.length])).orElseThrow();

    assertThat(told.step()).containsExactly(both.step(), within(TOLERANCE));
    assertThat(told.variance(WEIGHTS)).isCloseTo(both.variance(WEIGHTS), within(TOLERANCE));
    assertThat(told.priorVariance(WEIGHTS)).isCloseTo(told.variance(WEIGHTS), within(TOLERANCE));
  }

  @Test
  void evidenceThatConflictsIsRefused() {
    Posterior own = posterior(COMPONENTS);
    DoubleFunction<SumOfSquares> sdsAway =
        sds -> {
          double[] third = Vectors.unit(MEANS.length, 2);
          NormalEquations evidence = new NormalEquations(MEANS.length);
          evidence.add(
              Vectors.scaled(100, third),
              100 * (own.step()[2] + sds * Math.sqrt(own.variance(third))));
          return evidence.quadratic();
        };

    assertThat(own.given(sdsAway.apply(2))).isPresent();
    assertThat(own.given(sdsAway.apply(6))).isEmpty();
  }

  @Test
  void anArgumentThatIsLeftOutIsAsIfFree() {
    NormalEquations regression = new NormalEquations(MEANS.length);
    IntStream.range(0, ROWS)
        .forEach(row -> regression.add(design.getRow(row).getDDRM().data, observed.get(row)));

    Posterior without =
        Posterior.of(List.of(Component.of(1, 2)), regression.quadratic().without(0));
    Posterior free =
        Posterior.of(List.of(Component.of(0, 1e5), Component.of(1, 2)), regression.quadratic());

    assertThat(without.step()[1]).isCloseTo(free.step()[1], within(1e-6));
  }

  private Posterior posterior(List<Component> components) {
    NormalEquations regression = new NormalEquations(MEANS.length);
    IntStream.range(0, ROWS)
        .forEach(row -> regression.add(design.getRow(row).getDDRM().data, observed.get(row)));
    return new Posterior(
        new Gaussian(MEANS, components), regression.quadratic(), new double[MEANS.length]);
  }

  private static SimpleMatrix covariance(List<Component> components) {
    SimpleMatrix sum = new SimpleMatrix(MEANS.length, MEANS.length);
    for (Component component : components) {
      double[] sds = new double[MEANS.length];
      component.addTo(sds, 1);
      sum = sum.plus(new SimpleMatrix(sds).mult(new SimpleMatrix(sds).transpose()));
    }
    return sum;
  }
}
