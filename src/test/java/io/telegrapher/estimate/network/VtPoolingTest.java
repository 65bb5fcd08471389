package io.telegrapher.estimate.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.PeriodEvidence;
import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.estimate.calibrated.statistics.Component;
import io.telegrapher.estimate.calibrated.statistics.NormalEquations;
import io.telegrapher.estimate.calibrated.statistics.Posterior;
import io.telegrapher.estimate.calibrated.statistics.SumOfSquares;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.line.AccuracyClass;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** In positive sequence, on lines that measure their VTs' mismatch with a known error. */
class VtPoolingTest {
  private static final double SD = 2e-4;
  private static final TimeRange DAY = Scenario.hours(0, 24);

  /** Of the sending end's ratio and phase, and then the receiving end's. */
  private static final double[] RATIO_MISMATCH = {-1, 0, 1, 0};

  private static final double[] PHASE_MISMATCH = {0, -1, 0, 1};

  /** By the name of a set of VTs. */
  private final Map<String, Complex> gains = new HashMap<>();

  private final Random random = new Random(3);

  @Test
  void aLoopGivesALineItsMismatchFromTheOtherWayRound() {
    assertKnown("AB BC CD DA", 3);
  }

  @Test
  void soItDoesWhereEachLineHasItsOwnVts() {
    assertKnown("ab bc cd da", 3);
  }

  @Test
  void aChainDoesNot() {
    Posterior chain = pooled(Graphs.of("AB BC CD"), Map.of());

    assertThat(Math.sqrt(chain.variance(RATIO_MISMATCH))).isGreaterThan(5 * SD);
  }

  @Test
  void copiesOfOneVtAreNotTakenForSeveral() {
    Stream.of("a-aB", "a-aC", "a-aD").forEach(copy -> gains.put(copy, new Complex(1e-3, 0)));
    double[] ratio = {1, 0, 0, 0};

    double ofCopies = pooled(Graphs.of("aB aC aD"), Map.of()).variance(ratio);

    assertThat(ofCopies)
        .isCloseTo(pooled(Graphs.of("AB AC AD"), Map.of()).variance(ratio), withinPercentage(1));
  }

  @Test
  void aLineThatContradictsTheOthersIsLeftOut() {
    Topology topology = Graphs.of("AB BC CA BD DC");

    Posterior found = pooled(topology, Map.of("DC", 0.004));

    assertThat(Vectors.dot(RATIO_MISMATCH, found.step()))
        .isCloseTo(mismatch(topology.link("AB")).re(), within(4 * SD));
  }

  private void assertKnown(String lines, int others) {
    Topology topology = Graphs.of(lines);
    Posterior found = pooled(topology, Map.of());
    Complex truth = mismatch(topology.links().get(0));
    double sd = Math.sqrt(found.variance(RATIO_MISMATCH));

    assertThat(sd).isBetween(0.9 * Math.sqrt(others) * SD, 1.5 * Math.sqrt(others) * SD);
    assertThat(Math.sqrt(found.variance(PHASE_MISMATCH))).isLessThan(1.5 * Math.sqrt(others) * SD);
    assertThat(Vectors.dot(RATIO_MISMATCH, found.step())).isCloseTo(truth.re(), within(sd));
    assertThat(Vectors.dot(PHASE_MISMATCH, found.step())).isCloseTo(truth.im(), within(sd));
  }

  /** The first line's VTs, by their class and the network alone. */
  private Posterior pooled(Topology topology, Map<String, Double> ratioErrors) {
    SumOfSquares evidence =
        VtPooling.of(
                topology,
                topology.links().get(0).id(),
                id -> survey(topology.link(id), ratioErrors.getOrDefault(id, 0.0)))
            .get(DAY.startMicros());
    AccuracyClass accuracy = AccuracyClass.ofPercent(0.3);
    return Posterior.of(
        IntStream.range(0, 4)
            .mapToObj(
                k -> Component.of(k, k % 2 == 0 ? accuracy.ratioSd(1) : accuracy.phaseSdRadians(1)))
            .toList(),
        evidence);
  }

  private LineSurvey survey(Topology.Link link, double ratioError) {
    NormalEquations measured = new NormalEquations(2);
    measured.add(new double[] {1 / SD, 0}, (mismatch(link).re() + ratioError) / SD);
    measured.add(new double[] {0, 1 / SD}, mismatch(link).im() / SD);
    return new LineSurvey(
        List.of(new PeriodEvidence(DAY, DAY, measured.quadratic(), null)),
        Graphs.series(
            0,
            24,
            hour -> {
              Complex sending = logVolts(link.sending(), hour);
              Complex receiving = logVolts(link.receiving(), hour);
              return new double[] {sending.re(), receiving.re(), receiving.minus(sending).im()};
            }),
        TimeSeries.EMPTY,
        List.of());
  }

  private Complex logVolts(Topology.Bay bay, double hour) {
    return Complex.polar(0.02, hour + bay.bus().charAt(0)).plus(gain(bay));
  }

  private Complex mismatch(Topology.Link link) {
    return gain(link.receiving()).minus(gain(link.sending()));
  }

  private Complex gain(Topology.Bay bay) {
    return gains.computeIfAbsent(
        bay.vts(),
        any -> new Complex(random.nextDouble(-2e-3, 2e-3), random.nextDouble(-3e-3, 3e-3)));
  }
}
