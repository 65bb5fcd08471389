package io.telegrapher.estimate.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.calibrated.Wording;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On series that are made from each station's errors directly. */
class StationSurveyTest {
  private static final String MESH = "AB BC CD DA AC Be Ce De";
  private static final double WEEK = 168;

  private final Random random = new Random(1);

  @Test
  void soundStationsGiveNothing() {
    assertThat(found(MESH, sound(), sound(), Map.of(), 0, WEEK).shared()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"40, 50", "0, 168", "20, 160"})
  void aClockIsOneFindingHoweverLongItIsOff(double from, double to) {
    Map<String, List<Finding>> own = Map.of("AB", List.of(seen(Finding.Kind.CLOCK, from, to, 30)));

    StationFaults.Findings found = found(MESH, during("B", from, to, 30), sound(), own, 0, WEEK);

    assertThat(found.own().get("AB")).isEmpty();
    assertThat(found.shared())
        .singleElement()
        .satisfies(
            one -> {
              assertThat(one.station()).isEqualTo("B");
              assertThat(one.lines()).containsExactlyInAnyOrder("AB", "BC", "Be");
              assertThat(one.finding().range()).isEqualTo(Scenario.hours(from, to));
              assertThat(one.finding().size()).isCloseTo(30, within(6.0));
            });
  }

  @Test
  void twoNeighboursMayBeOffAtOnce() {
    ToDoubleBiFunction<Topology.Bay, Double> clocks =
        (bay, hour) ->
            during("A", 10, 30, 40).applyAsDouble(bay, hour)
                + during("C", 20, 40, -35).applyAsDouble(bay, hour);

    assertThat(found(MESH, clocks, sound(), Map.of(), 0, WEEK).shared())
        .extracting(SiteFinding::station, one -> Math.signum(one.finding().size()))
        .containsExactly(tuple("A", 1.0), tuple("C", -1.0));
  }

  /** In those hours, A alone would explain all four lines. */
  @Test
  void aSecondClockDoesNotMoveTheBlameToAThirdStation() {
    ToDoubleBiFunction<Topology.Bay, Double> clocks =
        (bay, hour) ->
            during("B", 10, 60, 38).applyAsDouble(bay, hour)
                + during("C", 30, 32, 38).applyAsDouble(bay, hour);

    assertThat(found("AB1 AB2 BC AC", clocks, sound(), Map.of(), 0, WEEK).shared())
        .extracting(SiteFinding::station)
        .containsExactly("B", "C");
  }

  @Test
  void aLeafIsNamedOnlyIfItsLineAgrees() {
    Map<String, List<Finding>> own = Map.of("DL", List.of(seen(Finding.Kind.CLOCK, 40, 50, 30)));

    assertThat(found(MESH + " DL", during("L", 40, 50, 30), sound(), Map.of(), 0, WEEK).shared())
        .isEmpty();
    assertThat(found(MESH + " DL", during("L", 40, 50, 30), sound(), own, 0, WEEK).shared())
        .extracting(SiteFinding::station)
        .containsExactly("L");
  }

  @Test
  void aDoubleCircuitAloneCannotTellItsEnds() {
    List<Finding> seen = List.of(seen(Finding.Kind.CLOCK, 40, 50, 30));

    assertThat(
            found(
                    "AB1 AB2",
                    during("B", 40, 50, 30),
                    sound(),
                    Map.of("AB1", seen, "AB2", seen),
                    0,
                    WEEK)
                .shared())
        .extracting(SiteFinding::station, one -> one.lines().size())
        .containsExactly(tuple(null, 2));
  }

  @Test
  void lateStampsOnAllOfAStationsLinesAreOneFinding() {
    Finding late = seen(Finding.Kind.TIME_SHIFT, 5, 60, 1);
    Finding early = seen(Finding.Kind.TIME_SHIFT, 6, 61, -1);
    Finding another = seen(Finding.Kind.TIME_SHIFT, 100, 110, 1);

    StationFaults.Findings found =
        found(
            MESH,
            sound(),
            sound(),
            Map.of("AB", List.of(late, another), "BC", List.of(early), "Be", List.of(early)),
            0,
            WEEK);

    assertThat(found.shared())
        .extracting(SiteFinding::station, one -> one.finding().size())
        .containsExactly(tuple("B", 1.0));
    assertThat(found.own().values().stream().flatMap(List::stream)).containsExactly(another);
  }

  @Test
  void aBusVtThatStepsIsNamedWithItsPhase() {
    assertThat(found(MESH, sound(), during("C", 60, WEEK, -0.004), Map.of(), 0, WEEK).shared())
        .singleElement()
        .satisfies(
            one -> {
              assertThat(one)
                  .extracting(
                      SiteFinding::terminal,
                      site -> site.finding().channel(),
                      SiteFinding::trendPerDay)
                  .containsExactly("C-BUS", "vb", null);
              assertThat(one.finding().size()).isCloseTo(-0.4, within(0.02));
              assertThat(Graphs.hours(one.finding().firstMicros())).isEqualTo(60);
            });
  }

  @Test
  void singleHoursApartAreNoStepOfAVt() {
    ToDoubleBiFunction<Topology.Bay, Double> vts =
        (bay, hour) ->
            during("C", 25, 26, 0.004).applyAsDouble(bay, hour)
                + during("C", 41, 42, 0.004).applyAsDouble(bay, hour);

    assertThat(found(MESH, sound(), vts, Map.of(), 0, WEEK).shared()).isEmpty();
  }

  @Test
  void aLineIsLopsidedOnlyIfItWasSoBeforeItsVtFailed() {
    Finding since = Wording.LOPSIDED.over(Scenario.hours(60, WEEK), null, null);
    Finding always = Wording.LOPSIDED.over(Scenario.hours(0, WEEK), null, null);
    Finding reversed = Wording.REVERSED.over(Scenario.hours(60, WEEK), null, null);
    Map<String, List<Finding>> own = Map.of("BC", List.of(since, reversed), "CD", List.of(always));

    assertThat(found(MESH, sound(), during("C", 60, WEEK, -0.004), own, 0, WEEK).own())
        .isEqualTo(Map.of("BC", List.of(reversed), "CD", List.of(always)));
  }

  @Test
  void aLinesOwnVtIsNamedByTheOthersOnItsBus() {
    ToDoubleBiFunction<Topology.Bay, Double> vts =
        (bay, hour) -> bay.terminal().equals("e-Ce") && hour > 90 ? 0.005 : 0;

    assertThat(found(MESH, sound(), vts, Map.of(), 0, WEEK).shared())
        .extracting(SiteFinding::station, SiteFinding::terminal)
        .containsExactly(tuple("e", "e-Ce"));
  }

  /** Each stretch has a calibration of its own, and sees too little of the drift to report it. */
  @Test
  void aSlowDriftIsFollowedThroughStretches() {
    double perDay = 1e-4;
    ToDoubleBiFunction<Topology.Bay, Double> vts =
        (bay, hour) -> bay.site().equals("D") ? perDay * Math.max(0, hour - WEEK) / 24 : 0;

    assertThat(
            found(MESH, sound(), vts, Map.of(), 0, WEEK, 2 * WEEK, 3 * WEEK, 4 * WEEK, 5 * WEEK)
                .shared())
        .singleElement()
        .satisfies(
            one -> {
              assertThat(one.station()).isEqualTo("D");
              assertThat(
                      one.trend()
                          .drift()
                          .shares()
                          .floorEntry(Scenario.hours(0, 4 * WEEK).endMicros())
                          .getValue())
                  .isCloseTo(21 * perDay, within(2e-4));
              assertThat(one.trendPerDay()).isCloseTo(100 * perDay, withinPercentage(10));
              assertThat(Graphs.hours(one.finding().firstMicros())).isCloseTo(WEEK, within(48.0));
            });
  }

  @Test
  void aClockThatIsOffAcrossStretchesIsOneFinding() {
    assertThat(
            found(MESH, during("A", 150, 200, 45), sound(), Map.of(), 0, WEEK, 2 * WEEK).shared())
        .extracting(one -> one.finding().range())
        .containsExactly(Scenario.hours(150, 200));
  }

  private static ToDoubleBiFunction<Topology.Bay, Double> sound() {
    return during("none", 0, 0, 0);
  }

  private static ToDoubleBiFunction<Topology.Bay, Double> during(
      String station, double from, double to, double size) {
    return (bay, hour) -> bay.site().equals(station) && hour >= from && hour < to ? size : 0;
  }

  private static Finding seen(Finding.Kind kind, double from, double to, double size) {
    TimeRange range = Scenario.hours(from, to);
    return new Finding(kind, null, null, range.startMicros(), range.endMicros() - 1, size, "", "");
  }

  /** The VTs' errors are in phase b, and the stretches lie between the hours. */
  private StationFaults.Findings found(
      String lines,
      ToDoubleBiFunction<Topology.Bay, Double> clocks,
      ToDoubleBiFunction<Topology.Bay, Double> vts,
      Map<String, List<Finding>> own,
      double... hours) {
    Topology topology = Graphs.of(lines);
    List<StationSurvey> stretches = new ArrayList<>();
    for (int k = 1; k < hours.length; k++) {
      Map<String, LineSurvey> evidence = new HashMap<>();
      for (Topology.Link link : topology.links()) {
        evidence.put(link.id(), evidence(link, clocks, vts, hours[k - 1], hours[k]));
      }
      stretches.add(
          StationSurvey.of(topology, evidence::get, Scenario.hours(0, hours[hours.length - 1])));
    }
    return StationSurvey.faults(topology, stretches).mergedWith(topology, own);
  }

  private LineSurvey evidence(
      Topology.Link link,
      ToDoubleBiFunction<Topology.Bay, Double> clocks,
      ToDoubleBiFunction<Topology.Bay, Double> vts,
      double from,
      double to) {
    double ofTransformers = 3 * random.nextGaussian();
    double ofCalibration = 1e-3 * random.nextGaussian();
    DoubleSupplier noise = () -> 5e-5 * random.nextGaussian();
    ToDoubleBiFunction<ToDoubleBiFunction<Topology.Bay, Double>, Double> across =
        (error, hour) ->
            error.applyAsDouble(link.receiving(), hour) - error.applyAsDouble(link.sending(), hour);
    return new LineSurvey(
        List.of(),
        Graphs.series(
            from,
            to,
            hour ->
                DoubleStream.of(
                        0,
                        vts.applyAsDouble(link.sending(), hour),
                        0,
                        0,
                        vts.applyAsDouble(link.receiving(), hour),
                        0,
                        0,
                        0,
                        0)
                    .map(value -> value + 0.01 * Math.sin(hour) + noise.getAsDouble())
                    .toArray()),
        Graphs.series(
            from,
            to,
            hour ->
                new double[] {
                  across.applyAsDouble(clocks, hour) + ofTransformers + random.nextGaussian()
                }),
        List.of(
            Graphs.series(
                Math.max(0, from - 24),
                to,
                hour ->
                    new double[] {
                      noise.getAsDouble(),
                      across.applyAsDouble(vts, hour) + ofCalibration + noise.getAsDouble(),
                      noise.getAsDouble(),
                      0
                    })));
  }
}
