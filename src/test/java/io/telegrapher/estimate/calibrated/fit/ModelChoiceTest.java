package io.telegrapher.estimate.calibrated.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.telegrapher.estimate.AirTemperature;
import io.telegrapher.estimate.calibrated.model.Alternative;
import io.telegrapher.estimate.calibrated.model.Alternative.Cause;
import io.telegrapher.estimate.calibrated.model.Priors;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.model.Unknowns;
import io.telegrapher.estimate.calibrated.statistics.NormalEquations;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.simulate.PaperLines;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.compare.MonteCarloRun;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On likelihoods that measure a few unknowns directly. */
class ModelChoiceTest {
  private final MonteCarloRun run =
      MonteCarloRun.of(Scenario.of(PaperLines.CABRAL).framesPerSecond(0.02), Scenario.hours(0, 2));
  private final Priors priors =
      Calibrator.fit(
              run.setup(0.3),
              Sample.of(run.screened().segments(), run.setup(0.3), AirTemperature.UNKNOWN))
          .priors();
  private final Unknowns unknowns = priors.model().unknowns();

  @Test
  void mismatchesWithinTheClassAdoptNothing() {
    assertThat(choice(0.002, -0.003, 0.001, 0.004, 0, -0.002).adopted()).isEmpty();
  }

  @Test
  void oneWrongChannelIsNamed() {
    assertThat(choice(0.002, -0.003, 0.001, 0.004, 0.05, -0.002).evident())
        .extracting(Alternative::cause, Alternative::pair)
        .containsExactly(tuple(Cause.WRONG_CHANNEL, 4));
  }

  @Test
  void threeAlikeAreOneWrongSet() {
    assertThat(choice(0.052, 0.049, 0.051, 0.001, 0, -0.002).evident())
        .extracting(Alternative::cause, Alternative::pair)
        .containsExactly(tuple(Cause.WRONG_SET, 0));
  }

  @Test
  void aMismatchAtTheEdgeOfTheClassIsDoubtfulAndGrowsLikelierWithItsSize() {
    List<ModelChoice> doubtful =
        IntStream.range(20, 60)
            .mapToObj(step -> choice(0, 0, 0, 0, step * 3e-4, 0))
            .filter(choice -> !choice.withoutHints().doubtful().isEmpty())
            .toList();

    assertThat(doubtful).hasSizeGreaterThan(2);
    assertThat(doubtful.stream().map(ModelChoice::probability).toList())
        .isSorted()
        .allSatisfy(probability -> assertThat(probability).isBetween(0.5, 0.991));
    assertThat(doubtful)
        .allSatisfy(
            choice -> {
              assertThat(choice.evident()).isEmpty();
              assertThat(choice.withoutDoubtful(any -> true).adopted()).isEmpty();
            });
  }

  /**
   * As where the model slightly misfits a line's unbalance, which is all that shows such an error.
   */
  @Test
  void anErrorThatBothEndsShareIsNoEvidenceOfAWrongChannel() {
    NormalEquations regression = new NormalEquations(unknowns.count());
    double sd = 0.05;
    for (int channel : List.of(0, 6)) {
      regression.add(
          Vectors.scaled(1 / sd, Vectors.unit(unknowns.count(), unknowns.ratio(channel))),
          -0.35 / sd);
    }

    assertThat(
            ModelChoice.of(priors, any -> true, priors.inTheField(), regression.quadratic())
                .adopted())
        .isEmpty();
  }

  private ModelChoice choice(double... ratioMismatches) {
    double sd = 1e-4;
    NormalEquations regression = new NormalEquations(unknowns.count());
    for (int pair = 0; pair < ratioMismatches.length; pair++) {
      double[] row =
          Vectors.minus(
              Vectors.unit(unknowns.count(), unknowns.ratio(6 + pair)),
              Vectors.unit(unknowns.count(), unknowns.ratio(pair)));
      regression.add(Vectors.scaled(1 / sd, row), ratioMismatches[pair] / sd);
    }
    return ModelChoice.of(priors, any -> true, priors.inTheField(), regression.quadratic());
  }
}
