package io.telegrapher.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.comtrade.AnalogChannel;
import io.telegrapher.comtrade.RelayRecord;
import io.telegrapher.faults.io.FaultArchive;
import io.telegrapher.faults.io.RecordEntry;
import io.telegrapher.line.Compensation;
import io.telegrapher.line.Construction;
import io.telegrapher.line.Section;
import io.telegrapher.phasor.End;
import io.telegrapher.simulate.PaperLines;
import io.telegrapher.simulate.SimulatedLine;
import io.telegrapher.simulate.faults.Course;
import io.telegrapher.simulate.faults.FaultScenario;
import io.telegrapher.simulate.faults.Grid;
import io.telegrapher.simulate.faults.Relay;
import io.telegrapher.simulate.faults.ShortCircuit;
import io.telegrapher.simulate.faults.Surroundings;
import io.telegrapher.simulate.faults.TrueWaveforms;
import io.telegrapher.simulate.io.SimulatedFaults;
import io.telegrapher.storage.Location;
import io.telegrapher.study.Study;
import io.telegrapher.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One simulated line for each thing that measured records suffer from, all in one run. */
class RelayCasesTest {
  private static final Instant TIME = Instant.parse("2024-03-01T00:00:00Z");
  private static final SimulatedLine LINE = PaperLines.CABRAL;
  private static final double KM = 40;
  private static final ShortCircuit FAULT = new ShortCircuit("ag", KM, 3, 40, 3.5);
  private static final FaultScenario PLAIN = FaultScenario.betweenGrids(LINE, 8, FAULT);
  private static final Relay NEAR = Relay.sampling(2000).fieldGrade();
  private static final Relay FAR = Relay.sampling(1600).fieldGrade().leading(0.0513);
  private static final String CATALOG =
      "length-km: 97.3, catalog: {r1-ohm: 2.3, x1-ohm: 26.2, b1-us: 402, r0-ohm: 5.7, x0-ohm: 45.5}";
  private static final List<String> LINES = new ArrayList<>();

  @TempDir static Path folder;
  private static List<Map<String, Object>> faults = List.of();

  @BeforeAll
  static void simulateAndRun() throws IOException {
    TrueWaveforms plain = PLAIN.run();
    Course.Leak leak = new Course.Leak(2000, 600);
    add("leak", CATALOG, PLAIN.with(new Course(leak, 0, null, Course.Trip.THREE_POLE)).run());
    add(
        "leak-only",
        CATALOG,
        FaultScenario.betweenGrids(LINE, 8, new ShortCircuit("ag", KM, 600, 0, 1))
            .with(new Course(leak, 0, null, new Course.Trip(false, 3, 0)))
            .with(new Surroundings(0, true, 0, 0))
            .run());
    add(
        "reclosure",
        CATALOG,
        PLAIN.with(new Course(null, 0, null, new Course.Trip(true, 0, 6))).run());
    add(
        "evolving",
        CATALOG,
        FaultScenario.betweenGrids(LINE, 8, new ShortCircuit("ag", KM, 3, 40, 5))
            .with(new Course(null, 0, "abg", Course.Trip.THREE_POLE))
            .run());
    add("low-vt", CATALOG, plain, NEAR.reading(2, 0.92), FAR);
    add("dead", CATALOG, plain, NEAR, FAR.reading(3, 0).reading(4, 0).reading(5, 0));
    add("dead-phase", CATALOG, plain, NEAR, FAR.reading(3, 0));
    add("vt-ratio", CATALOG, plain, NEAR.reading(0, 1.1).reading(1, 1.1).reading(2, 1.1), FAR);
    add("ct-ratio", CATALOG, plain, NEAR.reading(3, 0.5).reading(4, 0.5).reading(5, 0.5), FAR);
    add("lone", CATALOG, plain);
    Files.delete(folder.resolve("records/LONE-B/r.cfg"));
    Files.move(
        folder.resolve("records/LONE-B/r.dat"), folder.resolve("records/LONE-B/settings.txt"));
    add("archived", CATALOG, plain);
    archive(folder.resolve("records/ARCHIVED-A"));
    addSharedTowers();
    addOtherLines();
    write("wave", SimulatedFaults.record("LEAK-A", TIME, Relay.sampling(1e6), new double[6][3000]));

    Relay filtered = Relay.sampling(200);
    write(
        "LEAK-A/filtered",
        SimulatedFaults.record("LEAK-A", TIME, filtered, filtered.record(plain, End.SENDING, 1)));
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "faults: {path: records}\nterminals: {RECORDED-A: {channels: {in-parallel: IP}}}\nlines:\n"
                + String.join("\n", LINES));
    Run.telegrapher("faults", study, "--out", folder.resolve("out"), "--parallelism", 2)
        .succeeded();
    faults = DuckDb.rows(folder.resolve("out"), "faults");
  }

  @Test
  void aLeakBeforeTheFlashoverIsAStateOfTheFault() {
    assertLocated("leak", 1);
    assertThat(text("leak", "states")).startsWith("ag, ag");
    assertThat(text("leak", "note")).contains("already drawing current");
  }

  @Test
  void aTripIsNotTakenForTheInception() {
    assertThat(row("leak-only")).containsEntry("kind", "ag").containsEntry("place", "internal");
    assertThat(number("leak-only", "resistance_ohm")).isBetween(550.0, 900.0);
  }

  @Test
  void aReclosureOnTheFaultIsASecondEventAfterAnOpenPole() {
    assertThat(faults)
        .filteredOn(row -> "reclosure".equals(row.get("line")))
        .hasSize(2)
        .allSatisfy(row -> assertThat((Double) row.get("location_km")).isCloseTo(KM, within(1.5)));
    assertThat(text("reclosure", "states")).startsWith("sound, ag, open pole, ag");
  }

  @Test
  void aFaultThatTakesInASecondPhaseIsOneEvent() {
    assertLocated("evolving", 1);
    assertThat(text("evolving", "states")).startsWith("sound, ag, abg");
  }

  @Test
  void aChannelThatReadsWrongIsNamed() {
    assertLocated("low-vt", 1.5);
    assertThat(text("low-vt", "note")).containsPattern("vc at LOW-VT-A reads [789]% low");
  }

  @Test
  void deadCurrentsAreNamedAndNothingIsToBeReversed() {
    assertThat(text("dead", "note"))
        .contains("DEAD-B records no current")
        .doesNotContain("Reverse");
    assertLocated("dead", 10);
  }

  @Test
  void aDeadCurrentInTheFaultedPhaseIsNamedAndGivesNoConstants() {
    assertLocated("dead-phase", 5);
    assertThat(row("dead-phase")).containsEntry("kind", "ag");
    assertThat(text("dead-phase", "note")).contains("ia at DEAD-PHASE-B is dead");
    assertThat(constants("dead-phase")).containsEntry("status", "undetermined");
  }

  @Test
  void aWholeEndsWrongRatioIsNamedAndBendsNeitherLocationNorConstants() {
    assertThat(text("vt-ratio", "note")).contains("The voltages at VT-RATIO-B read 9% low");
    assertThat(text("ct-ratio", "note"))
        .containsPattern("The currents at CT-RATIO-B read (9.|10.)% high");
    for (String line : List.of("vt-ratio", "ct-ratio")) {
      assertLocated(line, 2);
      assertThat(constants(line)).containsEntry("status", "undetermined");
    }
  }

  @Test
  void oneEndAloneGivesASingleEndedLocation() {
    assertThat(row("lone"))
        .containsEntry("status", "single-ended")
        .containsEntry("receiving_record", null);
    assertLocated("lone", 10);
  }

  @Test
  void aParallelCircuitBendsNoLocationAndItsRecordedCurrentMendsZeroSequence() {
    assertLocated("shared", 1);
    assertLocated("recorded", 1);
    assertThat(text("shared", "note")).contains("Zero sequence disagrees");
    assertThat(row("recorded")).containsEntry("note", null);
    assertThat(number("shared", "textbook_km")).isCloseTo(KM, within(3.0));
  }

  @Test
  void anUnlistedCableWidensTheDeviationAndAListedOneIsAllowedFor() {
    assertLocated("cable", 4);
    assertLocated("listed-cable", 1);
    assertThat(text("cable", "note")).contains("list that in sections");
    assertThat(number("cable", "location_km_sd"))
        .isGreaterThan(2 * number("listed-cable", "location_km_sd"));
  }

  @Test
  void adviceToListReactorsStopsOnceTheyAre() {
    assertThat(text("reactors", "note")).contains("shunt-reactors");
    assertThat(row("listed-reactors")).containsEntry("note", null);
    assertLocated("reactors", 3);
  }

  @Test
  void aFaultOnASeriesCompensatedLineIsLocated() {
    assertLocated("series", 5);
  }

  @Test
  void everyFileIsAccountedFor() {
    assertLocated("archived", 1);
    assertThat(DuckDb.rows(folder.resolve("out"), "fault_records"))
        .filteredOn(row -> !"paired".equals(row.get("status")))
        .extracting(
            row ->
                Path.of(String.valueOf(row.get("record"))).getFileName() + " " + row.get("status"))
        .containsExactlyInAnyOrder(
            "r.cfg no-partner",
            "r.cfg no-partner",
            "r.cfg no-current",
            "r.cfg coarse",
            "settings.txt passed-over",
            "r.cfg travelling-wave");
  }

  @Test
  void initDraftsTheTerminalsAndTheLineOfRecordsWhoseStationsAreAlike() throws IOException {
    Run draft = Run.telegrapher("init", folder.resolve("records/EVOLVING-*")).succeeded();
    Study study = Study.parse(draft.out(), "draft.yaml", folder.toString());
    FaultArchive archive = new FaultArchive(study);

    assertThat(study.lines())
        .extracting(
            line ->
                line.sending()
                    + " "
                    + line.receiving()
                    + " "
                    + line.nominalKv()
                    + " "
                    + line.frequencyHz())
        .containsExactly("EVOLVING-A EVOLVING-B 400.0 50.0");
    assertThat(archive.recordNumbers())
        .flatExtracting(archive::recognise)
        .extracting(RecordEntry::terminal)
        .containsExactly("EVOLVING-A", "EVOLVING-B");
  }

  @Test
  void aJobThatTakesALineAsUniformRefusesSectionsOfCable() {
    Run.telegrapher("frequency", folder.resolve("study.yaml"), "--out", folder.resolve("refused"))
        .refused("listed-cable", "sections of different construction");
  }

  private static void addSharedTowers() {
    TrueWaveforms event =
        new FaultScenario(LINE, Grid.source(400, 2000, 0), Grid.source(400, 20_000, -8), 50, FAULT)
            .with(new Surroundings(LINE.lengthKm(), false, 0, 0))
            .run();
    add("shared", CATALOG, event);
    add("recorded", CATALOG + ", parallel-circuit: {r0-ohm: 3.1, x0-ohm: 25}", event);
    RelayRecord own =
        SimulatedFaults.record("Main Relay", TIME, NEAR, NEAR.record(event, End.SENDING, 1));
    AnalogChannel neighbour =
        new AnalogChannel("IP", "N", "", "A", 0, true, NEAR.recordNeighbour(event));
    List<AnalogChannel> channels =
        Stream.concat(own.analog().stream(), Stream.of(neighbour)).toList();
    write(
        "RECORDED-A",
        new RelayRecord(
            own.station(), own.device(), own.start(), own.timeline(), channels, List.of()));
  }

  private static void addOtherLines() {
    TrueWaveforms cable =
        on(
            LINE.withSections(
                List.of(
                    new Section(5, "abc"),
                    new Section(6, "abc", Construction.cable(50)),
                    new Section(89, "abc"))));
    add("cable", "length-km: 100", cable);
    add(
        "listed-cable",
        "sections: [{length-km: 5}, {length-km: 6, kind: cable}, {length-km: 89}]",
        cable);
    TrueWaveforms reactors =
        on(LINE.lengthened(200 / LINE.lengthKm()).withCompensation(new Compensation(25, 25, 0, 0)));
    add("reactors", "length-km: 200", reactors);
    add(
        "listed-reactors",
        "length-km: 200, shunt-reactors: {sending-mvar: 25, receiving-mvar: 25}",
        reactors);
    add(
        "series",
        CATALOG + ", series-capacitor: {x-ohm: 10, at-km: 70}",
        on(LINE.withCompensation(new Compensation(0, 0, 10, 70 / LINE.lengthKm()))));
  }

  private static TrueWaveforms on(SimulatedLine line) {
    return FaultScenario.betweenGrids(line, 8, FAULT).run();
  }

  private static void add(String id, String keys, TrueWaveforms event) {
    add(id, keys, event, NEAR, FAR);
  }

  /** Both relays give one station name, so only their folders tell them apart. */
  private static void add(String id, String keys, TrueWaveforms event, Relay near, Relay far) {
    String name = id.toUpperCase(Locale.ROOT);
    write(
        name + "-A",
        SimulatedFaults.record("Main Relay", TIME, near, near.record(event, End.SENDING, 1)));
    write(
        name + "-B",
        SimulatedFaults.record("Main Relay", TIME, far, far.record(event, End.RECEIVING, 1)));
    LINES.add(
        "  - {id: %s, sending: %s-A, receiving: %s-B, nominal-kv: 400, frequency-hz: 50, %s}"
            .formatted(id, name, name, keys));
  }

  private static void write(String terminal, RelayRecord record) {
    SimulatedFaults.write(
        record, 50, Location.of(folder.resolve("records/" + terminal + "/r").toString()));
  }

  /** Into a zip that is not named as one, inside another. */
  private static void archive(Path records) throws IOException {
    zip(records, "r.ZIC", "r.cfg", "r.dat");
    zip(records, "all.bin", "r.ZIC");
  }

  private static void zip(Path records, String name, String... files) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(records.resolve(name)))) {
      for (String file : files) {
        zip.putNextEntry(new ZipEntry(file));
        Files.copy(records.resolve(file), zip);
        Files.delete(records.resolve(file));
      }
    }
  }

  private static void assertLocated(String line, double withinKm) {
    assertThat(number(line, "location_km"))
        .as("%s", row(line))
        .isCloseTo(KM, within(Math.min(withinKm, 3 * number(line, "location_km_sd"))));
  }

  private static Map<String, Object> row(String line) {
    return faults.stream().filter(row -> line.equals(row.get("line"))).findFirst().orElseThrow();
  }

  private static Map<String, Object> constants(String line) {
    return DuckDb.rows(folder.resolve("out"), "fault_constants").stream()
        .filter(row -> line.equals(row.get("line")))
        .findFirst()
        .orElseThrow();
  }

  private static double number(String line, String column) {
    return (Double) Objects.requireNonNull(row(line).get(column), () -> row(line).toString());
  }

  private static String text(String line, String column) {
    return String.valueOf(row(line).get(column));
  }
}
