package io.telegrapher.faults.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.comtrade.AnalogChannel;
import io.telegrapher.comtrade.RelayRecord;
import io.telegrapher.comtrade.SampleTimes;
import io.telegrapher.faults.Waveforms;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalWaveformsTest {
  private static final String VOLTAGES = "VA,A,kV VB,B,kV VC,C,kV ";
  private static final RelayTerminal NORTH = terminal("NORTH", null, Map.of());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "VA,A,kV VB,B,kV VC,C,kV IA,A,A IB,B,A IC,C,A IN,N,A VS,A,kV P,A,MW Q,A,VAr",
        "UL1,,kV UL2,,kV UL3,,kV IL1,,A IL2,,A IL3,,A U12,,kV U23,,kV U31,,kV 3I0,,A",
        "VAY,,kV VBY,,kV VCY,,kV IAW,,A IBW,,A ICW,,A VAB,,kV VBC,,kV VCA,,kV IG,,A",
        "x,R,KV y,Y,KV z,B,KV p,R,Amps q,Y,Amps r,B,Amps",
        "HV_VR,,kV HV_VS,,kV HV_VT,,kV I1,7,ampere I2,8,ampere I3,9,ampere",
        "Ua,AN,кВ Ub,BN,кВ Uc,CN,кВ 1-Ia,L1,А 2-Ib,L2,А 3-Ic,L3,А"
      })
  void findsChannelsByPhaseAndUnitInAnyOrder(String channels) {
    List<AnalogChannel> shuffled = new ArrayList<>(record("", "", channels).analog());
    Collections.shuffle(shuffled, new Random(3));

    Waveforms waves = new TerminalWaveforms(record("", "", shuffled), NORTH).read(400);

    assertThat(firstValues(waves)).containsExactly(301e3, 302e3, 303e3, 304, 305, 306);
  }

  @Test
  void asksWhichGroupAndTakesTheAnswerWithASign() {
    RelayRecord record =
        record("", "", VOLTAGES + "IAW,A,A IBW,B,A ICW,C,A IAX,A,kA IBX,B,kA ICX,C,kA");
    RelayTerminal named =
        terminal(
            "NORTH",
            null,
            Map.of("ia", List.of("iax"), "ib", List.of("IBX", "-IBW"), "ic", List.of("-ICX")));

    assertThatThrownBy(() -> new TerminalWaveforms(record, NORTH).read(400))
        .hasMessageContainingAll("[IAW, IBW, ICW], [IAX, IBX, ICX]", "terminals.NORTH.channels");
    assertThat(firstValues(new TerminalWaveforms(record, named).read(400)))
        .endsWith(307e3, 308e3 - 305, -309e3);
  }

  @Test
  void asksForARatioThatIsMissingAndAppliesIt() {
    List<AnalogChannel> secondary =
        record("", "", "VA,A,V VB,B,V VC,C,V IA,A,A IB,B,A IC,C,A").analog().stream()
            .map(
                channel ->
                    new AnalogChannel(
                        channel.name(),
                        channel.phase(),
                        "",
                        channel.unit(),
                        0,
                        false,
                        channel.values()))
            .toList();
    RelayRecord record = record("", "", secondary);

    assertThatThrownBy(() -> new TerminalWaveforms(record, NORTH).read(400))
        .hasMessageContaining("terminals.NORTH.vt-ratio and ct-ratio");
    assertThatThrownBy(
            () ->
                new TerminalWaveforms(
                        record, new RelayTerminal("N", "N", null, null, Map.of(), null, 1000.0))
                    .read(400))
        .hasMessageContaining("terminals.N.ct-ratio");
    assertThat(
            firstValues(
                new TerminalWaveforms(
                        record, new RelayTerminal("N", "N", null, null, Map.of(), 2.0, 1000.0))
                    .read(400)))
        .containsExactly(301e3, 302e3, 303e3, 608, 610, 612);
  }

  @ParameterizedTest
  @CsvSource({
    "north,,NORTH",
    "SE North_500kV,,NORTH",
    "NorthSub,,NORTH",
    "North-East 2,,NORTH EAST",
    "Northampton,,",
    "SAO JOAO to North,,São_João",
    "Bus 12,,",
    "BUS1,,bus-1",
    "FID=SEL-411L,NORTH,NORTH",
    "North,Line 2 relay,NORTH-2"
  })
  void matchesStationsByWholeWords(
      String station, @Nullable String device, @Nullable String expected) {
    List<RelayTerminal> terminals =
        List.of(
            NORTH,
            terminal("NORTH EAST", null, Map.of()),
            terminal("São_João", null, Map.of()),
            terminal("bus-1", null, Map.of()),
            new RelayTerminal("NORTH-2", "NORTH", "line 2", null, Map.of(), null, null));

    assertThat(
            Stations.terminalsOf(
                record(station, Objects.toString(device, ""), List.of()),
                "/r.cfg",
                List.of(),
                terminals))
        .extracting(RelayTerminal::name)
        .containsExactlyElementsOf(Stream.ofNullable(expected).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "Main Relay,/north/2024/SOUTH/r.cfg,SOUTH",
    "NORTH-SOUTH line,/SOUTH/r.cfg,SOUTH",
    "NORTH-SOUTH line,/NORTH-SOUTH/r.cfg,NORTH",
    "NORTH,/SOUTH/r.cfg,NORTH",
    "NORTH,/far/r.zic!r.cfg,SOUTH",
    "Main Relay,/NORTH-SOUTH/r.cfg,"
  })
  void tellsEndsApartByFolderOrFiles(String station, String path, @Nullable String expected) {
    List<RelayTerminal> terminals =
        List.of(
            NORTH, new RelayTerminal("SOUTH", "SOUTH", null, "far/*.zic", Map.of(), null, null));

    assertThat(
            Stations.terminalsOf(
                record(station, "", List.of()), path, List.of(path.split("[/!]", -1)), terminals))
        .extracting(RelayTerminal::name)
        .containsExactlyElementsOf(Stream.ofNullable(expected).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "ELM-OAK-2,,/oak-elm-2.cfg,ELM-OAK-2",
    "Elm 400 kV,Elm-Oak 1,/r.cfg,ELM-OAK-1",
    "OAK-ELM-2,,/r.cfg,OAK-ELM-2",
    "ELM,,/elm-oak-2/r.cfg,ELM-OAK-2",
    "ELM,,/r.cfg,ELM-OAK-1 ELM-OAK-2"
  })
  void tellsTheBaysOfAStationApartByTheirOwnNames(
      String station, @Nullable String device, String path, String expected) {
    List<RelayTerminal> terminals =
        Stream.of("ELM-OAK-1", "ELM-OAK-2", "OAK-ELM-1", "OAK-ELM-2")
            .map(
                name ->
                    new RelayTerminal(name, name.substring(0, 3), null, null, Map.of(), null, null))
            .toList();
    RelayRecord record = record(station, Objects.toString(device, ""), List.of());

    assertThat(Stations.terminalsOf(record, path, List.of(path.split("/", -1)), terminals))
        .extracting(RelayTerminal::name)
        .containsExactly(expected.split(" ", -1));
  }

  @Test
  void ignoresASecondSetOfCurrentsThatHoldsOnlyNoise() {
    List<AnalogChannel> channels =
        new ArrayList<>(record("", "", VOLTAGES + "IAW,A,A IBW,B,A ICW,C,A").analog());
    Stream.of("A", "B", "C")
        .forEach(
            phase ->
                channels.add(
                    new AnalogChannel(
                        "I" + phase + "X", phase, "", "A", 0, true, new double[] {1.5, -2})));

    assertThat(firstValues(new TerminalWaveforms(record("", "", channels), NORTH).read(400)))
        .endsWith(304, 305, 306);
  }

  private static double[] firstValues(Waveforms waves) {
    return IntStream.range(0, Waveforms.CHANNELS)
        .mapToDouble(channel -> waves.values(channel)[0])
        .toArray();
  }

  /** The first channel starts at 301, the second at 302, and so on. */
  private static RelayRecord record(String station, String device, String channels) {
    List<AnalogChannel> analog = new ArrayList<>();
    for (String channel : channels.split(" ", -1)) {
      String[] parts = channel.split(",", -1);
      analog.add(
          new AnalogChannel(
              parts[0], parts[1], "", parts[2], 0, true, new double[] {301 + analog.size(), 0}));
    }
    return record(station, device, analog);
  }

  private static RelayRecord record(String station, String device, List<AnalogChannel> analog) {
    return new RelayRecord(
        station,
        device,
        Instant.EPOCH,
        new SampleTimes(new double[] {0, 0.001}, List.of()),
        analog,
        List.of());
  }

  private static RelayTerminal terminal(
      String name, @Nullable String device, Map<String, List<String>> channels) {
    return new RelayTerminal(name, name, device, null, channels, null, null);
  }
}
