package io.telegrapher.pmu.io;

import static io.telegrapher.cli.Run.telegrapher;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.cli.Run;
import io.telegrapher.error.InputException;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.pmu.Timeline;
import io.telegrapher.pmu.io.ExportedLine.Sheet;
import io.telegrapher.pmu.io.survey.FileSummary;
import io.telegrapher.pmu.io.survey.TerminalSummary;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.FileSearch;
import io.telegrapher.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class VendorLayoutsTest {
  private static final String PLAIN = "END:<V|I>1 PART";
  private static final String POLAR = "Magnitude Angle";

  private final ExportedLine line = new ExportedLine("NORTH", "SOUTH", 1);
  private final Archive archive;

  VendorLayoutsTest(@TempDir Path folder) {
    archive = new Archive(folder.resolve("pmu"));
  }

  /** One archive with a line in each layout, since a job costs more than all else here. */
  @Test
  void theUneditedDraftOfEveryLayoutGivesItsLinesConstants(@TempDir Path folder) {
    for (VendorLayout layout : VendorLayout.values()) {
      layout.write(
          new ExportedLine(
              station(layout) + "N",
              station(layout) + "S",
              7919L * List.of(VendorLayout.values()).indexOf(layout)),
          archive);
    }
    archive.write(
        "LONE.csv", ExportedLine.times("time").with(line.end(0, "<V|I>1 PART", "1", POLAR)).csv());
    Path study = folder.resolve("study.yaml");
    Path results = folder.resolve("results");

    telegrapher("init", archive.folder(), "--out", study).succeeded();
    telegrapher("check", study).succeeded();
    Run run = telegrapher("estimate", study, "--out", results, "--window", "1h").succeeded();

    assertThat(run.err()).doesNotContain("no effect", "is not read");
    List<Map<String, Object>> lines = DuckDb.rows(results, "lines");
    assertThat(lines).hasSameSizeAs(VendorLayout.values());
    for (VendorLayout layout : VendorLayout.values()) {
      assertThat(lines)
          .as(layout.name())
          .filteredOn(
              row ->
                  String.valueOf(row.get("line"))
                      .contains(station(layout).toLowerCase(Locale.ROOT)))
          .singleElement()
          .satisfies(
              row -> {
                assertThat((Double) row.get("pi_r1_ohm")).isCloseTo(4, within(0.1));
                assertThat((Double) row.get("pi_x1_ohm")).isCloseTo(40, within(0.1));
                assertThat((Double) row.get("pi_b1_us")).isCloseTo(280, within(1.0));
                assertThat(row)
                    .containsEntry("frames", (long) ExportedLine.FRAMES)
                    .containsEntry("frames_used", (long) ExportedLine.FRAMES - rejected(layout));
              });
    }
  }

  @ParameterizedTest
  @EnumSource
  void inspectCountsTheFramesThatAnEstimateGets(VendorLayout layout) {
    layout.write(line, archive);

    List<TerminalSummary> terminals =
        FileSearch.find(archive.location("")).stream()
            .filter(file -> !file.location().name().endsWith(".dat"))
            .flatMap(file -> FileSummary.of(file, Map.of()).terminals().stream())
            .toList();

    assertThat(terminals)
        .hasSizeGreaterThan(1)
        .allSatisfy(
            terminal -> {
              assertThat(terminal.frames()).isEqualTo(ExportedLine.FRAMES);
              assertThat(terminal.first()).isEqualTo(ExportedLine.START.toString());
              assertThat(terminal.rejected())
                  .isEqualTo(terminal.name().contains("SOUTH") ? rejected(layout) : 0);
            });
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "OPENPDC_NUMBERED",
        "OPENPDC_VERBOSE",
        "OPENHISTORIAN",
        "SEL",
        "BTRDB",
        "GRAFANA",
        "FOA_1861",
        "PI_DATALINK",
        "COMTRADE",
        "WORKBOOK",
        "RECTANGULAR_ROWS"
      })
  void aStudyNeedsOnlyTheStationsNames(VendorLayout layout) {
    layout.write(line, archive);

    assertIsLine(archive.read());
  }

  @Test
  void aStudysOwnPatternsNameEveryTerminalsSignals() {
    archive.write(
        "a.csv",
        ExportedLine.times("time")
            .with(line.both("EMS/END/<Spannung|Strom>.PHASE.PART", "L1 L2 L3", "Betrag Winkel"))
            .csv());
    String pattern = "'EMS/{terminal}/%s.{phase}.%s': %s";

    assertThatThrownBy(archive::read).isInstanceOf(InputException.class);
    assertIsLine(
        archive.read(
            "signal-names: {%s, %s, %s, %s}"
                .formatted(
                    pattern.formatted("Spannung", "Betrag", "v_mag"),
                    pattern.formatted("Spannung", "Winkel", "v_ang"),
                    pattern.formatted("Strom", "Betrag", "i_mag"),
                    pattern.formatted("Strom", "Winkel", "i_ang")),
            ""));
    assertThatThrownBy(() -> archive.read("signal-names: '{terminal}.{phase}'", ""))
        .hasMessageContaining("does not say which quantity and part");
  }

  @ParameterizedTest
  @CsvSource({
    "Status, 0, 8192",
    "SOUTH STAT, 0x0000, 0x2000",
    "Status Word, 0000, 2000",
    "PMU Status, 01C0, 21C0",
    "StatusFlags, 00 00, 20 00",
    "Status, Good, Bad",
    "Quality, Good, BadCommunicationError",
    "locked, true, false"
  })
  void aStatusRejectsFramesHoweverItIsWritten(String heading, String sound, String lost) {
    archive.write("a.csv", south().with(heading, ExportedLine.status(1, sound, lost)).csv());

    assertThat(rejectedInSouth("")).isEqualTo(ExportedLine.UNSYNCHRONISED);
  }

  @Test
  void aStatusOfNobodyIsReportedUntilTheStudySaysWhatItIs() {
    archive.write("a.csv", south().with("PMU7 Status", ExportedLine.status(1, 0, 8192)).csv());
    FileEntry file = FileSearch.find(archive.location("")).get(0);

    assertThat(FileSummary.of(file, Map.of()).remarks())
        .singleElement()
        .asString()
        .contains("\"PMU7 Status\" is not read", "pmu.columns.stat");
    assertThat(FileSummary.of(file, Map.of("columns", "{stat: none}")).remarks()).isEmpty();
    assertThat(rejectedInSouth("columns: {stat: PMU7 Status}"))
        .isEqualTo(ExportedLine.UNSYNCHRONISED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"I/O Timeout", "Pt Created", "[-11059] No Good Data For Calculation", "?247"})
  void aStateOfPiIsNoValue(String state) {
    archive.write("a.csv", south().csv().replaceFirst("(14:00:10Z),[^,]*", "$1," + state));

    FrameBuffer frames = Objects.requireNonNull(archive.read().get("SOUTH"));

    assertThat(
            IntStream.range(0, frames.size())
                .filter(row -> Double.isNaN(frames.magnitudes(0)[row])))
        .containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource({"1000000, 0", "16777215, 0", "1000000, 83886080", "30, 0"})
  void theTimeBaseOfFracsecIsFound(double base, long quality) {
    archive.write(
        "a.csv",
        Sheet.of("SOC", row -> ExportedLine.START.getEpochSecond() + row / 30)
            .with("FRACSEC", row -> quality + Math.round(row % 30 * base / 30))
            .with(line.end(1, PLAIN, "1", POLAR))
            .csv());

    assertThat(Objects.requireNonNull(archive.read().get("SOUTH")).micros()[45])
        .isCloseTo(Micros.of(ExportedLine.START) + 1_500_000, within(1L));
  }

  @Test
  void stampsInTenthsOfASecondAreRefusedUnlessTheRateIsGiven() {
    archive.write(
        "a.csv",
        Sheet.of("time", row -> ExportedLine.START.plusMillis(row * 40L / 100 * 100))
            .with(line.end(1, PLAIN, "1", POLAR))
            .csv());

    assertThatThrownBy(archive::read).hasMessageContaining("pmu.frames-per-second");
    long[] micros =
        Objects.requireNonNull(archive.read("frames-per-second: 25", "").get("SOUTH")).micros();
    assertThat(IntStream.range(0, ExportedLine.FRAMES))
        .allMatch(row -> micros[row] == Micros.of(ExportedLine.START) + 40_000L * row);
  }

  @ParameterizedTest
  @CsvSource({
    "00:00.0, dropped the date and hour",
    "37:10, dropped the date and hour",
    "1.71034E+18, rounded to six digits"
  })
  void timesThatASpreadsheetSpoiltAreRefusedByName(String cell, String cause) {
    archive.write(
        "a.csv", Sheet.of("time", row -> cell).with(line.end(1, PLAIN, "1", POLAR)).csv());

    assertThatThrownBy(archive::read).hasMessageContainingAll("a.csv:2", cause);
  }

  @ParameterizedTest
  @CsvSource({
    "d4c3b2a102000400, packet capture",
    "aa31019e0007, C37.118 frames",
    "4d41544c414220352e30204d41542d66696c65, .mat file",
    "894844460d0a, HDF5",
    "d0cf11e0a1b1, .xls workbook",
    "410102030405060e0f, a binary file"
  })
  void aBinaryFileIsRefusedByName(String start, String kind) {
    archive.write("export.bin", HexFormat.of().parseHex(start.repeat(20)));

    assertThatThrownBy(archive::read).hasMessageContainingAll("export.bin", kind, "pmu.path");
  }

  @Test
  void keysWithNoEffectAreReportedAndTheOthersAreNot(@TempDir Path folder) throws IOException {
    VendorLayout.STATUS_COLUMN.write(line, archive);
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
"""
pmu: {path: %s, zone: Europe/Berlin, columns: {stat: Status, signal: Tag}, reject: [modified]}
terminals: {NORTH: {phases: acb, current-scale: 1}, WEST: {voltage-unit: kV}}
lines: [{id: l, sending: NORTH, receiving: SOUTH, nominal-kv: 230, frequency-hz: 60}]
"""
                .formatted(archive.folder()));

    assertThat(telegrapher("check", study).succeeded().err())
        .contains(
            "pmu.zone has no effect",
            "pmu.columns.signal has no effect",
            "terminals.NORTH.phases has no effect",
            "terminals.WEST apply to nothing")
        .doesNotContain("columns.stat", "reject", "current-scale");
  }

  @Test
  void anUnreadableFileAndUnrelatedEndsSetOnlyTheirLinesAside(@TempDir Path folder)
      throws IOException {
    VendorLayout.SEL.write(line, archive);
    VendorLayout.SEL.write(new ExportedLine("EAST", "WEST", 7919), archive);
    VendorLayout.SEL.write(new ExportedLine("HILL", "DALE", 15_838), archive);
    archive.write("HILL-march.mat", "MATLAB 5.0 MAT-file");
    String ends = "{id: %s, sending: %s, receiving: %s, nominal-kv: 230, frequency-hz: 60}";
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "pmu: {path: %s}\nlines: [%s, %s, %s]"
                .formatted(
                    archive.folder(),
                    ends.formatted("sound", "NORTH", "SOUTH"),
                    ends.formatted("unreadable", "HILL", "DALE"),
                    ends.formatted("unrelated", "EAST", "DALE")));
    Path results = folder.resolve("results");

    telegrapher("estimate", study, "--out", results, "--strict").refused("HILL-march.mat");
    Run run = telegrapher("estimate", study, "--out", results).succeeded();

    assertThat(run.err()).contains("HILL-march.mat", "EAST and DALE do not change together");
    assertThat(DuckDb.rows(results, "lines"))
        .map(row -> row.get("line") + " " + row.get("status"))
        .containsExactlyInAnyOrder("sound ok", "unreadable set-aside", "unrelated set-aside");
  }

  private Sheet south() {
    return ExportedLine.times("time").with(line.end(1, PLAIN, "1", POLAR));
  }

  private long rejectedInSouth(String keys) {
    FrameBuffer frames = Objects.requireNonNull(archive.read(keys, "").get("SOUTH"));
    return Arrays.stream(frames.stat(), 0, frames.size()).filter(StatRule.USUAL::rejects).count();
  }

  private void assertIsLine(Map<String, FrameBuffer> read) {
    assertThat(read).containsOnlyKeys("NORTH", "SOUTH");
    for (int end = 0; end < 2; end++) {
      FrameBuffer frames = Timeline.of(Objects.requireNonNull(read.get(line.name(end)))).frames();
      assertThat(frames.size()).isEqualTo(ExportedLine.FRAMES);
      for (int row = 0; row < frames.size(); row += 7) {
        assertThat(frames.micros()[row]).isEqualTo(Micros.of(ExportedLine.time(row)));
        for (int channel = 0; channel < frames.channels(); channel++) {
          Complex phasor =
              Complex.polarDegrees(
                  frames.magnitudes(channel)[row],
                  frames.degrees(channel)[row] + 120 * (channel % frames.conductors()));
          assertThat(phasor.minus(line.phasor(end, channel / frames.conductors(), row)).abs())
              .isLessThan(1e-6);
        }
      }
    }
  }

  private static int rejected(VendorLayout layout) {
    return layout.hasStatus() ? ExportedLine.UNSYNCHRONISED : 0;
  }

  private static String station(VendorLayout layout) {
    return "SUB" + (char) ('A' + List.of(VendorLayout.values()).indexOf(layout));
  }
}
