package io.telegrapher.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.error.InputException;
import io.telegrapher.line.Nameplate;
import io.telegrapher.phasor.Port;
import io.telegrapher.study.TerminalSpec.Summand;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwitchyardsTest {
  private static Study study(String terminals) {
    return Study.parse(
        """
        terminals: {%s}
        lines:
          - {id: one, sending: N1, receiving: S1, nominal-kv: 400, frequency-hz: 50}
          - {id: two, sending: N2, receiving: S2, nominal-kv: 400, frequency-hz: 50}
        """
            .formatted(terminals),
        "study.yaml",
        "/");
  }

  private static Nameplate sending(Study study, String line, Port port) {
    return study.line(line).transformers().nameplate(port);
  }

  @Test
  void aStationAndABusNeedBeDeclaredOnlyOnce() {
    Study study =
        study(
            """
            BUS: {bus: N-400}, N1: {voltages-from: BUS, currents-from: [CB1, -CB2]},
            N2: {bus: N-400, station: NORTH}""");

    assertThat(study.terminal("N1"))
        .isEqualTo(
            new TerminalSpec(
                "N1",
                Optional.of("NORTH"),
                Optional.of("N-400"),
                Optional.of("BUS"),
                List.of(new Summand("CB1", false), new Summand("CB2", true))));
    assertThat(study.terminal("N1").sources()).containsExactly("BUS", "CB1", "CB2");
    assertThat(study.terminal("S1").station()).isEmpty();
    assertThat(study.terminal("S1").isComposed()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "BUS: {vt: 0.1}, N1: {voltages-from: BUS}, N2: {voltages-from: BUS}",
        "N1: {voltages-from: BUS, vt: 0.1}, N2: {voltages-from: BUS}",
        "N1: {vt: 0.1}, N2: {voltages-from: N1, vt: {class: 0.1, kind: capacitive}}"
      })
  void sharedVtsHaveOneNameplate(String terminals) {
    for (String line : List.of("one", "two")) {
      assertThat(sending(study(terminals), line, Port.SENDING_VOLTAGE).accuracy().ratioLimit())
          .isEqualTo(0.001);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A: {ct: 0.2}, B: {ct: 5P20}, N1: {currents-from: [A, -B]} | 0.01",
        "A: {ct: 0.2}, B: {ct: 0.1}, N1: {currents-from: [A, -B]}  | 0.002",
        "A: {ct: 0.1}, N1: {currents-from: [A, -B]}                | 0.003",
        "A: {ct: 0.1}, N1: {currents-from: [A, -B], ct: 0.1}       | 0.001"
      })
  void aSumOfCurrentsHasTheClassOfItsWorstCts(String terminals, double ratioLimit) {
    assertThat(sending(study(terminals), "one", Port.SENDING_CURRENT).accuracy().ratioLimit())
        .isEqualTo(ratioLimit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "N1: {bus: B, station: X}, N2: {bus: B, station: Y}            | they share a bus",
        "N1: {currents-from: [A], station: X}, N2: {currents-from: [-A], station: Y} | they share a bus",
        "N1: {voltages-from: V, bus: X}, N2: {voltages-from: V, bus: Y} | they share VTs",
        "V: {vt: 0.2}, N1: {voltages-from: V, vt: 0.5}                 | this vt differs",
        "N1: {voltages-from: N2}, N2: {voltages-from: V}               | itself has voltages-from",
        "N1: {currents-from: [N2]}, N2: {currents-from: [A]}           | itself has currents-from",
        "N1: {currents-from: [A, -A]}                                  | twice",
        "N1: {currents-from: []}                                       | is empty",
        "N1: {voltages-from: S1}                                       | both ends are measured at",
        "N1: {bus: B}, S1: {bus: B}                                    | both ends are on bus"
      })
  void declarationsThatDisagreeAreRefused(String terminals, String message) {
    assertThatThrownBy(() -> study(terminals))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("study.yaml:")
        .hasMessageContaining(message);
  }
}
