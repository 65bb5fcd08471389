package io.telegrapher.pmu.matching;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.math.Complex;
import io.telegrapher.model.ModelBranch;
import io.telegrapher.model.ModelBus;
import io.telegrapher.pmu.matching.MatchingTrial.Gaps;
import io.telegrapher.pmu.matching.MatchingTrial.Naming;
import io.telegrapher.pmu.matching.MatchingTrial.Score;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LineMatchingTest {
  private static final ModelBus NORTH = new ModelBus(101, "NORTHFIELD 4", 400);
  private static final ModelBus SOUTH = new ModelBus(102, "SÜDHAFEN 400", 400);
  private static final Complex OHM = new Complex(3, 32);

  @Test
  void linesWithNoTellingNameArePlacedByTheDataAndOnlyTwinsAreMarked() {
    MatchingTrial trial = new MatchingTrial(7, 8, 24);
    assertThat(trial.score(Naming.NONE, Gaps.NONE)).isEqualTo(new Score(8, 6, 2, 0));
    assertThat(trial.score(Naming.STATION, Gaps.SOME).falselySure()).isZero();
  }

  @Test
  void twinsAreToldByTheirNamesButNotByBreakersNumbers() {
    assertThat(twins(0, "NRTHFLD-SUDH-1", "NRTHFLD-SUDH-2", "102_101 ckt 1", "102_101 ckt 2"))
        .allMatch(Proposal::isSure)
        .map(LineMatchingTest::inWords)
        .containsExactly("NRTHFLD-SUDH-1, 102_101 ckt 1, 1", "NRTHFLD-SUDH-2, 102_101 ckt 2, 2");
    assertThat(twins(0, "NORTH CB1", "NORTH CB2", "SUD CB1", "SUD CB2"))
        .hasSize(2)
        .noneMatch(p -> p.lineDoubts().isEmpty());
  }

  @Test
  void anOutageOverrulesCrossedNames() {
    assertThat(twins(40, "NORTH-SUD-1", "NORTH-SUD-2", "SUD-NORTH-2", "SUD-NORTH-1"))
        .noneMatch(Proposal::isSure)
        .map(LineMatchingTest::inWords)
        .anyMatch(line -> line.startsWith("NORTH-SUD-1, SUD-NORTH-2"));
  }

  @Test
  void namesAloneMakeNoLineAndPlaceNoneOfAnotherImpedance() {
    List<Trace> voltages =
        List.of(trace("NORTH", 400, t -> volts(t, 1)), trace("SUD", 400, t -> volts(t, -1)));
    Trace near = trace("NORTH", 0, t -> amperes(t, 1, 1));
    assertThat(
            match(
                voltages,
                List.of(near, trace("SUD", 0, t -> amperes(t + 30, -1, 1))),
                branch("1", 0.02)))
        .isEmpty();
    List<Trace> currents = List.of(near, trace("SUD", 0, t -> amperes(t, -1, 1)));
    assertThat(match(voltages, currents, branch("1", 0.024)))
        .singleElement()
        .matches(Proposal::isSure);
    assertThat(match(voltages, currents, branch("1", 0.05)))
        .singleElement()
        .matches(p -> !p.branchDoubts().isEmpty());
    assertThat(match(voltages, List.of(near, currents.get(1).negated()), branch("1", 0.02)))
        .singleElement()
        .matches(p -> !p.isSure() && p.reversed().equals(List.of("SUD")));
  }

  /** The names are of the first and second circuit in the north, and then in the south. */
  private static List<Proposal> twins(int secondIsOutUntil, String... names) {
    return match(
        List.of(trace("V1", 400, t -> volts(t, 1)), trace("V2", 400, t -> volts(t, -1))),
        IntStream.range(0, 4)
            .mapToObj(
                k ->
                    trace(
                        names[k],
                        0,
                        t ->
                            amperes(t, k < 2 ? 1 : -1, k % 2 == 1 && t < secondIsOutUntil ? 0 : 1)))
            .toList(),
        branch("1", 0.02),
        branch("2", 0.02));
  }

  private static List<Proposal> match(
      List<Trace> voltages, List<Trace> currents, ModelBranch... branches) {
    return LineMatching.of(voltages, currents, List.of(NORTH, SOUTH), Stream.of(branches).toList());
  }

  private static ModelBranch branch(String circuit, double xPu) {
    return new ModelBranch(
        NORTH,
        SOUTH,
        circuit,
        ModelBranch.Kind.LINE,
        /* isInService= */ true,
        100,
        0.002,
        xPu,
        0.64,
        0);
  }

  private static Complex through(int instant) {
    return Complex.polar(800 + 400 * Math.sin(instant / 15.0), -0.2);
  }

  private static Complex volts(int instant, int side) {
    return Complex.real(231e3).plus(OHM.times(through(instant)).scale(0.5 * side));
  }

  private static Complex amperes(int instant, int side, double share) {
    return through(instant)
        .scale(side)
        .plus(volts(instant, side).times(new Complex(0, 200e-6)))
        .scale(share);
  }

  private static Trace trace(String name, double kv, IntFunction<Complex> at) {
    return new Trace(name, kv, IntStream.range(0, 120).mapToObj(at).toList());
  }

  private static String inWords(Proposal proposal) {
    List<LineEnd> ends = proposal.placement().ends();
    return String.join(
        ", ",
        ends.get(0).current().name(),
        ends.get(1).current().name(),
        proposal.placement().branch().map(ModelBranch::circuit).orElse(""));
  }
}
