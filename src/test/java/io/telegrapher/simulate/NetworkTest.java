package io.telegrapher.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FrameBuffer;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
  @ParameterizedTest
  @ValueSource(ints = {4, 5, 6, 7, 10, 20, 33, 200})
  void aNetworkHasItsLinesUnderNamesOfTheirOwn(int lines) {
    Network network = Network.drawn(lines, lines);

    assertThat(network.lines()).hasSize(lines).extracting(FleetLine::id).doesNotHaveDuplicates();
    assertThat(
            network.lines().stream().flatMap(line -> Stream.of(line.sending(), line.receiving())))
        .doesNotHaveDuplicates();
    assertThat(network.stations()).allMatch(station -> network.bays(station).size() >= 2);
  }

  @Test
  void linesAgreeOnTheirBusesAndObeyTheirOwnEquations() {
    Network network = Network.drawn(2, 6);
    SimulatedNetwork simulated = new SimulatedNetwork(network, 2, line -> line, List.of());
    List<Frames> frames =
        IntStream.range(0, 6)
            .mapToObj(k -> simulated.scenario(k).build().frames(Scenario.hours(8, 8.05)))
            .toList();

    for (Network.Substation station : network.stations()) {
      List<ComplexMatrix> volts =
          network.bays(station).stream()
              .map(bay -> phasors(frames.get(bay.member()).at(bay.end()), 0))
              .toList();
      assertThat(volts)
          .allSatisfy(one -> assertThat(one.minus(volts.get(0)).largestAbs()).isLessThan(1e-3));
    }
    // The first two are the circuits of one line of six conductors.
    BiFunction<End, Integer, ComplexMatrix> both =
        (end, first) ->
            phasors(frames.get(0).at(end), first).above(phasors(frames.get(1).at(end), first));
    ComplexMatrix sending =
        network
            .members()
            .get(0)
            .towers()
            .chain(20)
            .stacked()
            .times(both.apply(End.RECEIVING, 0).above(both.apply(End.RECEIVING, 3).negate()));
    assertThat(
            sending
                .minus(both.apply(End.SENDING, 0).above(both.apply(End.SENDING, 3)))
                .largestAbs())
        .isLessThan(1e-3);
    assertThat(both.apply(End.SENDING, 3).largestAbs()).isGreaterThan(50);
  }

  /** A row for each of three channels, and a column for each frame. */
  private static ComplexMatrix phasors(FrameBuffer frames, int first) {
    return ComplexMatrix.of(
        3,
        frames.size(),
        (row, col) ->
            Complex.polarDegrees(
                frames.magnitudes(first + row)[col], frames.degrees(first + row)[col]));
  }
}
