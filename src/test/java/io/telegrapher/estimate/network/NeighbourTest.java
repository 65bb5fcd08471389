package io.telegrapher.estimate.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.estimate.AirTemperature;
import io.telegrapher.estimate.Coupling;
import io.telegrapher.estimate.Neighbour;
import io.telegrapher.estimate.NetworkContext;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.StretchFit;
import io.telegrapher.estimate.calibrated.CalibratedEstimator;
import io.telegrapher.estimate.method.Method;
import io.telegrapher.line.Compensation;
import io.telegrapher.line.InstrumentTransformers;
import io.telegrapher.line.LineSetup;
import io.telegrapher.line.Quantity;
import io.telegrapher.line.Sequence;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.Value;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Segment;
import io.telegrapher.phasor.Slot;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.BreakerState;
import io.telegrapher.simulate.Network;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.SimulatedNetwork;
import io.telegrapher.simulate.Truth;
import io.telegrapher.simulate.compare.MonteCarloRun;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A double circuit in a simulated network, of which the second is out for some hours. */
class NeighbourTest {
  private static final long SEED = 11;
  private static final Network NETWORK = Network.drawn(SEED, 4);
  private static final SimulatedNetwork SIMULATED =
      new SimulatedNetwork(NETWORK, SEED, line -> line.everyday().framesPerSecond(0.02), List.of());
  private static final TimeRange OUTAGE = firstOutageOfTheSecondCircuit();
  private static final TimeRange RANGE = OUTAGE.widened(18 * Micros.HOUR);
  private static final List<MonteCarloRun> RUNS =
      IntStream.range(0, 3).mapToObj(k -> MonteCarloRun.of(SIMULATED.scenario(k), RANGE)).toList();
  private static final MonteCarloRun LINE = RUNS.get(0);
  private static final double OWN_OHM = LINE.trueValues(RANGE).get(Quantity.X1_OHM);
  private static final double MUTUAL_OHM =
      Sequence.positive(
              NETWORK.members().get(0).towers().constants(20).seriesOhm().block(0, 3, 3, 3))
          .im();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anOutageSeparatesOwnFromMutualAndIsNeitherStepNorBadData(boolean isReversed) {
    List<Slot> slots = RUNS.get(1).screened().slots();
    CalibratedEstimator estimator = beside(isReversed ? reversed(slots) : slots, isReversed);

    MonteCarloRun.Outcome outcome = LINE.fit(estimator);
    Coupling coupling = CalibratedEstimator.coupling(List.of(outcome.fit().neighbour()));

    assertHolds(outcome.archive().values().get(Quantity.X1_OHM), OWN_OHM, 0.01);
    assertHolds(coupling.mutuals().get(Quantity.X1_OHM), MUTUAL_OHM, 0.01);
    assertHolds(
        coupling.withNeighbour().values().get(Quantity.X1_OHM), OWN_OHM + MUTUAL_OHM, 0.005);
    assertThat(outcome.fit().changes()).isEmpty();
    assertThat(outcome.fit().flags()).noneMatch(flag -> OUTAGE.contains(flag.firstMicros()));
  }

  @Test
  void withoutAnOutageXIncludesTheMutualAndItsIntervalAllowsForThat() {
    TimeRange before = new TimeRange(RANGE.startMicros(), OUTAGE.startMicros() - Micros.HOUR);
    CalibratedEstimator estimator = beside(RUNS.get(1).screened().slots(), false);

    StretchFit fit =
        estimator.fit(
            LINE.screened().segments().stream()
                .filter(s -> before.contains(s.firstMicros()))
                .toList(),
            before);
    Coupling coupling = CalibratedEstimator.coupling(List.of(fit.neighbour()));

    assertThat(coupling.isSeparated()).isFalse();
    assertHolds(
        estimator.join(List.of(fit.summary())).values().get(Quantity.X1_OHM), OWN_OHM, 0.07);
    assertHolds(coupling.withNeighbour().values().get(Quantity.X1_OHM), OWN_OHM + MUTUAL_OHM, 0.01);
    assertThat(
            CouplingFindings.of(
                new ParallelCircuits.Pairing("twin", false, List.of()), coupling, before))
        .singleElement()
        .matches(
            finding ->
                finding.message().startsWith("X and B include whatever line \"twin\" induces"));
  }

  @Test
  void theVoltagesShowWhichLinesAreParallelWhenNoStationIsDeclared() {
    Map<String, List<Segment>> segments =
        Map.of(
            "first",
            RUNS.get(0).screened().segments(),
            "second",
            Slot.segments(reversed(RUNS.get(1).screened().slots())),
            "other",
            RUNS.get(2).screened().segments());

    assertThat(ParallelCircuits.among(alone("first", "other", "second"), segments::get))
        .containsOnly(
            Map.entry("first", new ParallelCircuits.Pairing("second", true, List.of())),
            Map.entry("second", new ParallelCircuits.Pairing("first", true, List.of())));
    assertThat(ParallelCircuits.among(alone("first", "its copy"), any -> segments.get("first")))
        .isEmpty();
  }

  @Test
  void positiveSequenceAloneAllowsForTheUnbalanceThatAnUntransposedLineDrives() {
    SimulatedNetwork positive =
        new SimulatedNetwork(
            NETWORK,
            SEED,
            line -> line.fieldGrade().positiveSequence().framesPerSecond(0.02),
            List.of());
    int index =
        IntStream.range(2, 4)
            .filter(k -> NETWORK.members().get(k).towers().sections().size() == 1)
            .findFirst()
            .orElseThrow();
    MonteCarloRun run = MonteCarloRun.of(positive.scenario(index), Scenario.hours(0, 24));
    double asymmetry = run.truth().constants(run.range()).asymmetry();
    LineSetup setup =
        new LineSetup(
            400,
            50,
            InstrumentTransformers.ofPercent(0.3),
            Compensation.NONE,
            List.of(),
            asymmetry);

    Value ohm =
        run.fit(Method.CALIBRATED.estimator(setup, MonteCarloRun.WINDOW_MICROS, Outlook.HINDSIGHT))
            .archive()
            .values()
            .get(Quantity.X1_OHM);

    double truth = run.trueValues(run.range()).get(Quantity.X1_OHM);
    assertThat(ohm.value() / truth).isCloseTo(1 - asymmetry, within(asymmetry / 2));
    assertThat(ohm.value()).isCloseTo(truth, within(3 * ohm.sd()));
  }

  private static void assertHolds(Value found, double truth, double largestSdShare) {
    assertThat(found.value()).isCloseTo(truth, within(3 * found.sd()));
    assertThat(found.sd()).isLessThan(largestSdShare * OWN_OHM);
  }

  private static CalibratedEstimator beside(List<Slot> slots, boolean isReversed) {
    return new CalibratedEstimator(
        Graphs.SETUP,
        AirTemperature.UNKNOWN,
        MonteCarloRun.WINDOW_MICROS,
        Outlook.HINDSIGHT,
        NetworkContext.beside(new Neighbour(Graphs.SETUP, slots, isReversed)));
  }

  private static List<Topology.Link> alone(String... ids) {
    BiFunction<String, End, Topology.Bay> bay =
        (id, end) -> new Topology.Bay(id, end, id + end, null, id + end, id + end);
    return Stream.of(ids)
        .map(
            id ->
                new Topology.Link(
                    id, Graphs.SETUP, bay.apply(id, End.SENDING), bay.apply(id, End.RECEIVING)))
        .toList();
  }

  /** With the two ends' channels in each other's places. */
  private static List<Slot> reversed(List<Slot> slots) {
    ComplexMatrix swap =
        ComplexMatrix.of(12, 12, (row, col) -> Complex.real((row + 6) % 12 == col ? 1 : 0));
    return slots.stream()
        .map(
            slot ->
                new Slot(
                    slot.range(),
                    slot.counts(),
                    slot.segments().stream()
                        .map(
                            s ->
                                new Segment(
                                    s.firstMicros(),
                                    s.lastMicros(),
                                    s.moments().transformed(swap),
                                    s.correlationFrames()))
                        .toList()))
        .toList();
  }

  private static TimeRange firstOutageOfTheSecondCircuit() {
    Truth truth = SIMULATED.scenario(1).build().truth();
    return Truth.spells(
            Scenario.hours(0, 60 * 24), at -> truth.breakers(at) == BreakerState.BOTH_OPEN)
        .get(0);
  }
}
