package io.telegrapher.cli;

import static io.telegrapher.cli.Run.telegrapher;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.Noise;
import io.telegrapher.simulate.PaperLines;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.Simulation;
import io.telegrapher.testing.DuckDb;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of archive that users bring gives the clean one's result, or says what is wrong. */
class UsersArchivesTest {
  private static final int FRAMES = 900;
  private static final String SECOND = "epoch(time) % 60";
  private static final String VALUES = "columns('_mag|_ang')";

  private static Export clean;
  private static double cleanOhm;

  private final Export export;
  private final Path results;

  UsersArchivesTest(@TempDir Path folder) {
    export = clean.in(folder);
    results = folder.resolve("results");
  }

  @BeforeAll
  static void estimateFromACleanArchive(@TempDir Path folder) {
    Simulation line =
        Scenario.of(PaperLines.COSTA).noise(Noise.TYPICAL).framesPerSecond(30).build();
    TimeRange halfMinute =
        new TimeRange(Scenario.START_MICROS, Scenario.START_MICROS + 30 * Micros.SECOND);
    clean =
        Export.of(folder, line, halfMinute.shifted(12 * Micros.HOUR), PaperLines.COSTA)
            .save("a.parquet", "from frames");
    run(clean, "", "").succeeded();
    cleanOhm =
        DuckDb.number("select x1_ohm from " + DuckDb.table(folder.resolve("results"), "lines"));
  }

  @Test
  void timesOffTheGridAndEndsInDifferentFormats() {
    export
        .save(
            "n.csv.gz",
            "select strftime(time + interval 400 microsecond, '%d-%b-%Y %H:%M:%S.%g') as Time,"
                + " terminal, "
                + VALUES
                + " from frames where not south order by hash(time)",
            "delimiter ';'")
        .save(
            "s.parquet",
            "select epoch_ns(time) - 21 as time, terminal, " + VALUES + " from frames where south");

    assertClean("", "");
  }

  @Test
  void serialDatesAtOneEndAndSeparateLocalColumnsAtTheOther() {
    String local = "timezone('America/Chicago', time)";
    export
        .save(
            "north.csv",
            "select round(epoch("
                + local
                + ") / 86400 + 25569, 9) as time, "
                + VALUES
                + " from frames where not south")
        .save(
            "south.csv",
            "select strftime("
                + local
                + ", '%m/%d/%Y') as Date, "
                + local
                + "::time as Time, "
                + VALUES
                + " from frames where south");

    run(export, "zone: America/Chicago", "").refused("south.csv:2", "pmu.date-order");
    assertClean("zone: America/Chicago, date-order: mdy", "");
  }

  @Test
  void timesRoundedToTheSecond() {
    export.save("a.csv", "select * replace (date_trunc('second', time) as time) from frames");

    run(export, "", "").refused("a.csv", "coarsely", "pmu.frames-per-second");
    assertClean("frames-per-second: 30", "");
  }

  @Test
  void oneRowForEachSignalSortedBySignal() {
    export.save(
        "a.parquet",
        "select time, terminal || '.' || signal as tag, value from (unpivot (select time, terminal,"
            + " "
            + VALUES
            + " from frames) on "
            + VALUES
            + " into name signal value value) order by tag, time");

    assertClean("", "");
  }

  @Test
  void declaredUnitsAndWiringWithBothEndsInOneRow() {
    String columns =
        Stream.of("a r", "b b", "c y")
            .map(
                names ->
                    "n.v#_mag * sqrt(3) / 1000 as \"NORTH V@ Mag\", radians(n.v#_ang) as \"NORTH V@ Ang\", n.i#_mag as \"NORTH I@ Mag\", radians(n.i#_ang) as \"NORTH I@ Ang\","
                        .concat(
                            " s.v#_mag * cos(radians(s.v#_ang)) as SOUTH_v#_re, s.v#_mag *"
                                + " sin(radians(s.v#_ang)) as SOUTH_v#_im, s.i#_mag as"
                                + " SOUTH_i#_mag, (s.i#_ang + 540) % 360 as SOUTH_i#_ang")
                        .replace('#', names.charAt(0))
                        .replace('@', names.charAt(2)))
            .collect(Collectors.joining(", "));
    export.save(
        "a.csv",
        "select time, "
            + columns
            + " from frames n join frames s using (time) where s.south and not n.south");

    run(export, "", "")
        .refused(
            "voltages at NORTH",
            "terminals.NORTH.voltage-unit: kV and terminals.NORTH.line-to-line: true");
    run(export, "", "NORTH: {voltage-unit: kV, line-to-line: true}")
        .refused("terminals.NORTH.angle-unit: rad");
    assertClean(
        "",
        "NORTH: {voltage-unit: kV, line-to-line: true, angle-unit: rad, phases: acb}, SOUTH:"
            + " {reversed: currents}");
  }

  @Test
  void clocksThatResetAndExportsThatOverlap() {
    export
        .save(
            "a.parquet",
            "select * replace (case when south and "
                + during(3)
                + " then time - interval 20240 day when not south and "
                + during(5)
                + " then time + interval 11 year else time end as time) from frames")
        .save(
            "b.csv",
            "select * replace (if("
                + during(12)
                + " and south, 1.01, 1) * ia_mag as ia_mag) from frames where "
                + SECOND
                + " >= 10");

    run(export, "", "").succeeded();

    assertThat(flagged())
        .containsOnly(
            Map.entry("bad-time", 60L), Map.entry("missing", 60L), Map.entry("conflict", 30L));
    assertUsed(FRAMES - 90);
  }

  @Test
  void endsAtDifferentRatesAndOneAbsentForAWhile() {
    export.save(
        "a.parquet",
        "from frames where not south or (round(epoch(time) * 30) % 2 = 0 and not "
            + during(20)
            + ")");

    run(export, "", "").succeeded();

    assertThat(flagged()).containsOnlyKeys("missing");
    assertThat(flagged().get("missing")).isBetween(15L, 31L);
    assertUsed(FRAMES / 2 - 15);
  }

  @Test
  void placeholdersZerosFrozenValuesAndAnOpenBreaker() {
    export.save(
        "a.csv",
        """
        select * replace (
          case when south and %s then 'Non un numero' when south and %s then '' else vb_mag::varchar end as vb_mag,
          if(south and %s, -187.75, ic_ang) as ic_ang, if(not south and %s, 254000, vc_mag) as vc_mag, if(not south and %4$s, 120, vc_ang) as vc_ang)
        from (select time, terminal, south, columns('v._') * if(south and %s, 0, 1), columns('i._') * if(south and %5$s or %s, 0, 1) from frames)
        """
            .formatted(during(2), during(4), during(6), during(8), during(10), during(12)));

    run(export, "", "").succeeded();

    assertThat(flagged())
        .containsEntry("missing", 120L)
        .containsEntry("out-of-service", 30L)
        .containsKey("stale");
    assertUsed(FRAMES - 180);
  }

  @Test
  void statusWordsInASignedColumn() {
    export.save(
        "a.parquet",
        "select * replace ((case when "
            + during(1)
            + " then -32768 when "
            + during(3)
            + " then 512 else 448 end)::smallint as stat) from frames");

    run(export, "", "").succeeded();
    assertThat(flagged()).containsOnly(Map.entry("stat", 30L));
    run(export, "reject: modified", "").succeeded();
    assertThat(flagged()).containsOnly(Map.entry("stat", 60L));
  }

  @Test
  void threePhasesAtOneEndAndPositiveSequenceAtTheOther(@TempDir Path other) {
    Simulation line =
        Scenario.of(PaperLines.COSTA)
            .noise(Noise.TYPICAL)
            .framesPerSecond(30)
            .positiveSequence()
            .build();
    TimeRange halfMinute =
        new TimeRange(Scenario.START_MICROS, Scenario.START_MICROS + 30 * Micros.SECOND);
    Path sequence =
        Export.of(other, line, halfMinute.shifted(12 * Micros.HOUR), PaperLines.COSTA).standard();
    export
        .save("n.parquet", "from frames where not south")
        .save("s.csv", "from " + DuckDb.quoted(sequence) + " where terminal = 'SOUTH'");

    run(export, "", "").succeeded();

    assertUsed(FRAMES);
  }

  @Test
  void aMistakeInWiringStopsTheRunOnlyIfItLastsThroughout() {
    String reversed = "select * replace (ib_ang + if(south and %s, 180, 0) as ib_ang) from frames";

    run(export.save("a.parquet", reversed.formatted("true")), "", "")
        .refused("polarity of ib at SOUTH", "terminals.SOUTH.reversed: [ib]");
    run(export.save("a.parquet", reversed.formatted(during(0))), "", "").succeeded();
  }

  private static String during(int second) {
    return "(floor(" + SECOND + ") = " + second + ")";
  }

  private static Run run(Export export, String keys, String terminals) {
    return telegrapher(
        "estimate",
        export.study(keys, terminals),
        "--out",
        export.folder().resolve("results"),
        "--method",
        "single",
        "--parallelism",
        2);
  }

  private void assertClean(String keys, String terminals) {
    run(export, keys, terminals).succeeded();
    assertThat(flagged()).isEmpty();
    assertThat(line("frames_used")).isEqualTo(FRAMES);
    assertThat(line("x1_ohm")).isCloseTo(cleanOhm, withinPercentage(1e-6));
  }

  private void assertUsed(int frames) {
    assertThat(line("frames_used")).isEqualTo(frames);
    assertThat(line("x1_ohm")).isCloseTo(cleanOhm, withinPercentage(0.1));
  }

  private double line(String column) {
    return DuckDb.number("select " + column + " from " + DuckDb.table(results, "lines"));
  }

  private Map<Object, Long> flagged() {
    return DuckDb.rows(results, "flags").stream()
        .collect(
            Collectors.groupingBy(
                flag -> Objects.requireNonNull(flag.get("kind")),
                Collectors.summingLong(
                    flag -> ((Number) Objects.requireNonNull(flag.get("frames"))).longValue())));
  }
}
