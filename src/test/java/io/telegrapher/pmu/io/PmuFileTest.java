package io.telegrapher.pmu.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.FileSearch;
import io.telegrapher.storage.parquet.ParquetRows;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PmuFileTest {
  private static final long START = Micros.of(Instant.parse("2024-03-13T00:00:00Z"));
  private static final int FRAMES = 3000;
  private static final List<String> CHANNELS = List.of("va", "vb", "vc", "ia", "ib", "ic");
  private static final String TIME = "make_timestamp(us)::timestamptz as time";
  private static final String VALUES = "columns('_mag|_ang')";

  /** Two terminals at 50 frames a second, in values that a float holds exactly. */
  private static final String FRAMES_SQL =
      "(select i, "
          + START
          + " + i * 20000 as us, ['NORTH', 'SOUTH'][e + 1] as terminal, i % 2 * 448 as stat, "
          + IntStream.range(0, 6)
              .mapToObj(
                  c ->
                      "(1000 * %d + 100 * e + i / 4)::double + 1 as %s_mag, ((i + 50 * %d + e) %% 350 - 170.5)::double as %s_ang"
                          .formatted(c, CHANNELS.get(c), c, CHANNELS.get(c)))
              .collect(Collectors.joining(", "))
          + " from range("
          + FRAMES
          + ") a(i), range(2) b(e) order by i, e)";

  private final Archive archive;

  PmuFileTest(@TempDir Path folder) {
    archive = new Archive(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "make_timestamp(us)::timestamptz",
        "make_timestamp(us)",
        "make_timestamp(us)::timestamp_ms",
        "make_timestamp(us)::timestamp_ns",
        "us",
        "us // 1000",
        "us * 1000",
        "us / 1e6",
        "(us / 1e6)::decimal(18, 3)",
        "make_timestamp(us)::varchar"
      })
  void readsEveryKindOfParquetTime(String time) {
    assertStandard(parquet(time + " as time, terminal, stat, " + VALUES, "").read());
  }

  @Test
  void readsADateAndATimeOfDay() {
    assertStandard(
        parquet(
                "make_timestamp(us)::date as date, make_timestamp(us)::time as time, terminal,"
                    + " stat, "
                    + VALUES,
                "")
            .read());
  }

  @ParameterizedTest
  @ValueSource(strings = {TIME, "us // 1000 as time"})
  void isNotMisledByColumnsAddedForPartitioning(String time) {
    String columns =
        time + ", make_timestamp(us)::date as date, 'MAIN' as station, terminal, stat, " + VALUES;

    assertStandard(
        archive
            .parquet("lake", "select " + columns + " from " + FRAMES_SQL, ", partition_by terminal")
            .read());
  }

  @Test
  void mapsSignalsThatEveryTerminalCallsAlike() {
    archive.write(
        "a.csv",
        "time,station,tag,value\n"
            + IntStream.range(0, 8)
                .mapToObj(
                    row ->
                        "1710288000,"
                            + (row < 4 ? "SOUTH" : "NORTH")
                            + ",P"
                            + row % 4
                            + ","
                            + row
                            + "\n")
                .collect(Collectors.joining()));

    assertThat(
            first(
                north(
                    archive.read("columns: {v1_mag: P0, v1_ang: P1, i1_mag: P2, i1_ang: P3}", ""))))
        .containsExactly(4, 5, 6, 7);
  }

  @Test
  void refusesAStatusColumnThatIsNamedButAbsent() {
    parquet(TIME + ", terminal, stat as flags, " + VALUES, "");

    assertThatThrownBy(() -> archive.read("columns: {stat: flag}", ""))
        .hasMessageContainingAll("\"flag\"", "pmu.columns");
    assertStandard(archive.read("columns: {stat: flags}", ""));
  }

  @Test
  void readsInt96InTheStudysZone() {
    archive
        .location("old.parquet")
        .write(
            out ->
                new ParquetRows<Long>(
                        MessageTypeParser.parseMessageType(
                            "message m {required int96 time; required double NORTH_vm; required"
                                + " double NORTH_va; required double NORTH_im; required double"
                                + " NORTH_ia;}"),
                        (nanos, row) -> {
                          row.startField("time", 0);
                          row.addBinary(new NanoTime(2_460_383, nanos).toBinary());
                          row.endField("time", 0);
                          for (int field = 1; field < 5; field++) {
                            String name = "NORTH_" + List.of("vm", "va", "im", "ia").get(field - 1);
                            row.startField(name, field);
                            row.addDouble(field);
                            row.endField(name, field);
                          }
                        })
                    .write(List.of(541_666_646L), out));

    assertThat(north(archive.read()).micros()[0]).isEqualTo(START + 541_667);
    assertThat(north(archive.read("zone: '-05:00'", "")).micros()[0])
        .isEqualTo(START + 541_667 + Duration.ofHours(5).toNanos() / 1000);
  }

  @ParameterizedTest
  @CsvSource({
    "float, snappy",
    "double, gzip",
    "'decimal(9, 2)', zstd",
    "'decimal(30, 6)', uncompressed",
    "varchar, snappy"
  })
  void readsEveryKindOfParquetNumber(String type, String codec) {
    assertStandard(
        parquet(
                TIME + ", terminal, stat, " + VALUES + "::" + type,
                ", compression " + codec + ", row_group_size 2048")
            .read());
  }

  @Test
  void resolvesColumnsFileByFile() {
    String late =
        "us // 1000 as TIMESTAMP, 50.0 as freq, lower(terminal) as Terminal, stat::usmallint as"
            + " STAT, "
            + signals()
                .map(name -> name + " as " + name.toUpperCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
    archive
        .parquet(
            "2023.parquet",
            "select "
                + TIME
                + ", terminal, stat, "
                + VALUES
                + "::float from "
                + FRAMES_SQL
                + " where i < 1000",
            "")
        .parquet("2024.parquet", "select " + late + " from " + FRAMES_SQL + " where i >= 1000", "")
        .write("_SUCCESS", "")
        .write(".2024.parquet.crc", "x");

    assertStandard(archive.read());
  }

  @Test
  void takesTheTerminalFromAFolderAndTellsItFromTheFooter() {
    archive.parquet(
        "lake",
        "select " + TIME + ", terminal, stat, " + VALUES + " from " + FRAMES_SQL,
        ", partition_by terminal");

    assertStandard(archive.read());
    try (PmuFile file =
        new PmuFile(FileSearch.find(archive.location("lake")).get(0), archive.source("", ""))) {
      FrameGroup group = file.groups().get(0);
      assertThat(group.span()).contains(new TimeRange(START, START + (FRAMES - 1) * 20_000L + 1));
      assertThat(group.outline().orElseThrow().terminals()).containsExactly("NORTH");
      assertThat(group.outline().orElseThrow().readMicros())
          .hasSize(FRAMES)
          .startsWith(START, START + 20_000);
      assertThat(file.conductors("NORTH")).isEqualTo(3);
    }
  }

  @Test
  void takesTheTerminalFromAFileName() {
    String query =
        "select " + TIME + ", stat, " + VALUES + " from " + FRAMES_SQL + " where terminal = ";
    archive
        .parquet("north.parquet", query + "'NORTH'", "")
        .parquet("pmu7-march.parquet", query + "'SOUTH'", "");

    assertThatThrownBy(archive::read)
        .hasMessageContainingAll("pmu7-march.parquet", "no column \"terminal\"", "files:");
    assertStandard(archive.read("", "SOUTH: {files: 'pmu7-*'}"));
  }

  @Test
  void aNullTimeOrTerminalLeavesTheFooterSilent() {
    parquet(
        "if(i = 1, null, us) as time, if(i = 2, null, 'NORTH') as terminal, "
            + "1 as vm, 2 as va, 3 as im, 4 as ia",
        "");

    try (PmuFile file =
        new PmuFile(
            FileSearch.find(archive.location("a.parquet")).get(0), archive.source("", ""))) {
      assertThat(file.groups().get(0).span()).isEmpty();
      assertThat(file.groups().get(0).outline()).isEmpty();
    }
    assertThat(north(archive.read()).micros()[2]).isEqualTo(FrameCursor.NO_TIME);
    assertThat(archive.read()).containsOnlyKeys("", "NORTH");
  }

  @Test
  void followsLocalTimeThroughTheRepeatedHourAcrossRowGroups() {
    long first = Micros.of(Instant.parse("2024-10-27T00:00:00Z")) - Micros.MINUTE;
    String local =
        "timezone('Europe/Berlin', make_timestamp(" + first + " + i * 1000000)::timestamptz)";
    archive.parquet(
        "north.parquet",
        "select " + local + " as time, i as vm, 0 as va, 1 as im, 0 as ia from range(7400) a(i)",
        ", row_group_size 2048");

    long[] micros = north(archive.read("zone: Europe/Berlin", "")).micros();
    assertThat(Arrays.copyOf(micros, 7400))
        .isEqualTo(LongStream.range(0, 7400).map(i -> first + i * Micros.SECOND).toArray());
  }

  @Test
  void readsBothEndsFromOneRow() {
    String wide =
        "pivot "
            + FRAMES_SQL
            + " on terminal using first(stat) as stat, "
            + signals()
                .map(name -> "first(" + name + ") as " + name)
                .collect(Collectors.joining(", "))
            + " group by us order by us";

    assertStandard(archive.parquet("wide.parquet", wide, "").read("columns: {time: us}", ""));
  }

  @Test
  void readsOneRowForEachSignal() {
    String rows =
        "unpivot (select us as time, terminal, stat::double as stat, "
            + VALUES
            + " from "
            + FRAMES_SQL
            + ") on columns(* exclude (time, terminal)) into name signal value value";

    archive.parquet(
        "long.parquet",
        "select time, terminal || ':' || signal as tag, value from ("
            + rows
            + ") where time < "
            + (START + 180_000)
            + " order by 1, 2",
        "");
    assertStandard(archive.read(), 9);
  }

  @Test
  void mapsSignalsThatHaveOnlyNumbers() {
    archive.write(
        "a.csv",
        "time,point,reading\n"
            + IntStream.rangeClosed(1, 5)
                .mapToObj(point -> "1710288000,PPA:" + point + "," + 10 * point + "\n")
                .collect(Collectors.joining()));
    String columns = "columns: {signal: point, value: reading}";

    assertThatThrownBy(() -> archive.read(columns, ""))
        .hasMessageContainingAll("PPA:1", "terminals.<name>.columns");
    FrameBuffer frames =
        north(
            archive.read(
                columns,
                "NORTH: {columns: {v1_mag: 'PPA:4', v1_ang: 'PPA:3', i1_mag: 'PPA:2', i1_ang:"
                    + " 'PPA:1'}}"));
    assertThat(frames.size()).isEqualTo(1);
    assertThat(first(frames)).containsExactly(40, 30, 20, 10);
  }

  @ParameterizedTest
  @CsvSource({
    "R Y B,",
    "R S T,",
    "L1 L2 L3,",
    "1 2 3,",
    "red white blue, 'phase-names: [red, white, blue]'"
  })
  void knowsOtherNamesOfThePhases(String names, @Nullable String keys) {
    String columns =
        signals()
            .map(
                name ->
                    name
                        + " as \""
                        + name.charAt(0)
                        + " "
                        + names.split(" ", -1)[name.charAt(1) - 'a']
                        + name.substring(2)
                        + "\"")
            .collect(Collectors.joining(", "));

    assertStandard(
        parquet(TIME + ", terminal, stat, " + columns, "").read(keys == null ? "" : keys, ""));
  }

  @Test
  void takesUnitsFromTheStudyOrTheHeadings() {
    String scaled =
        signals()
            .map(
                name ->
                    (name.endsWith("ang")
                            ? "radians(" + name + ")"
                            : name + (name.startsWith("v") ? " * sqrt(3) / 1000" : " / 1000"))
                        + " as \""
                        + name
                        + "%s\"")
            .collect(Collectors.joining(", "));
    String start = TIME + ", terminal, stat, ";

    assertStandard(
        parquet(start + scaled.replace("%s", ""), "")
            .read("voltage-unit: kV, current-unit: kA, angle-unit: rad, line-to-line: true", ""));
    assertStandard(
        parquet(
                start
                    + scaled
                        .replace("ang%s", "ang (rad)")
                        .replaceAll("(v._mag)%s", "$1 [kV]")
                        .replace("%s", " [kA]"),
                "")
            .read("line-to-line: true", ""));
  }

  @Test
  void readsRectangularPhasors() {
    String parts =
        CHANNELS.stream()
            .map(
                channel ->
                    "#_mag * cos(radians(#_ang)) as #_re, #_mag * sin(radians(#_ang)) as #_im"
                        .replace("#", channel))
            .collect(Collectors.joining(", "));

    assertStandard(parquet(TIME + ", terminal, stat, " + parts, "").read());
  }

  @Test
  void appliesATerminalsCorrectionsToItAlone() {
    String miswired =
        "replace (if(s, vb_mag, va_mag) as va_mag, if(s, vb_ang, va_ang) as va_ang, if(s, vc_mag,"
            + " vb_mag) as vb_mag, if(s, vc_ang, vb_ang) as vb_ang, if(s, va_mag, vc_mag) as"
            + " vc_mag, if(s, va_ang, vc_ang) as vc_ang, ia_mag / if(s, 2, 1) as ia_mag, ib_mag /"
            + " if(s, 2, 1) as ib_mag, ic_mag / if(s, 2, 1) as ic_mag, ia_ang - if(s, 30, 0) as"
            + " ia_ang, ib_ang + if(s, 150, 0) as ib_ang, ic_ang - if(s, 30, 0) as ic_ang)";
    archive.parquet(
        "a.parquet",
        "select us as time, * "
            + miswired
            + " from (select *, terminal = 'SOUTH' as s from "
            + FRAMES_SQL
            + ")",
        "");

    assertStandard(
        archive.read(
            "",
            "SOUTH: {phases: bca, current-phases: abc, reversed: [ib], current-scale: 2,"
                + " current-shift-deg: 30, channels: {va: X}, ct-ratio: 400}"));
  }

  @Test
  void turnsPlaceholdersIntoNoValueAndMasksTheStatusWord() {
    archive.write(
        "north.csv",
        """
        time,stat,v1_mag,v1_ang,i1_mag,i1_ang
        1710288000,-32768,Non un numero,-187.75,,-187.746816
        1710288001,0x01C0,1,-187.7,1,172.25
        """);

    FrameBuffer frames = north(archive.read());
    assertThat(first(frames)).containsOnly(Double.NaN);

    assertThat(frames.degrees(0)[1]).isEqualTo(-187.7);
    assertThat(frames.stat()).startsWith(0x8000, 0x01C0);
  }

  @Test
  void refusesAStatusThatIsAWord() {
    archive.write(
        "north.csv", "time,stat,v1_mag,v1_ang,i1_mag,i1_ang\n1710288000,Closed,1,2,3,4\n");

    assertThatThrownBy(archive::read)
        .hasMessageContainingAll("north.csv:2", "\"Closed\"", "stat: none");
  }

  @Test
  void spreadsOutRepeatedTimesOnlyIfGivenTheirRate() {
    parquet("us // 1000000 as time, terminal, stat, " + VALUES, "");

    assertThatThrownBy(archive::read)
        .hasMessageContainingAll("a.parquet", "coarsely", "pmu.frames-per-second");
    assertStandard(archive.read("frames-per-second: 50", ""));
  }

  @Test
  void fillsABufferOfOneConductorWithPositiveSequence() {
    archive.write(
        "north.csv",
        "time,"
            + signals().collect(Collectors.joining(","))
            + "\n1710288000,106,10,100,-110,100,130,3,0,3,0,3,0\n");
    FrameBuffer frames = new FrameBuffer(1);

    try (PmuFile file =
        new PmuFile(
            FileSearch.find(archive.location("north.csv")).get(0), archive.source("", ""))) {
      file.groups().get(0).open().read(9, (terminal, conductors, count) -> frames);
    }
    assertThat(Arrays.copyOf(first(frames), 3))
        .containsExactly(new double[] {102, 10, 0}, within(1e-9));
  }

  @Test
  void catchesUpAfterPassingRowsOver() {
    parquet(TIME + ", terminal, stat, " + VALUES, "");
    FrameBuffer frames = new FrameBuffer(3);

    try (PmuFile file =
        new PmuFile(
            FileSearch.find(archive.location("a.parquet")).get(0), archive.source("", ""))) {
      FrameCursor cursor = file.groups().get(0).open();
      assertThat(cursor.read(5000, (terminal, conductors, count) -> null)).isEqualTo(5000);
      assertThat(
              cursor.read(
                  5000, (terminal, conductors, count) -> terminal.equals("NORTH") ? frames : null))
          .isEqualTo(1000);
    }
    assertThat(frames.size()).isEqualTo(500);
    assertThat(frames.magnitudes(0)[0]).isEqualTo(2500 / 4.0 + 1);
  }

  @Test
  void namesTheColumnThatIsLacking() {
    parquet(TIME + ", terminal, columns('_mag|[ab]_ang')", "");

    assertThatThrownBy(archive::read)
        .hasMessageContainingAll("a.parquet", "\"vc_ang\"", "pmu.columns");
  }

  @Test
  void callsATruncatedFileDamaged() {
    parquet(TIME + ", terminal, " + VALUES, "")
        .write("a.parquet", archive.location("a.parquet").readUpTo(5000));

    assertThatThrownBy(archive::read).isInstanceOf(DamagedFileException.class);
  }

  private Archive parquet(String columns, String options) {
    return archive.parquet("a.parquet", "select " + columns + " from " + FRAMES_SQL, options);
  }

  private static Stream<String> signals() {
    return CHANNELS.stream().flatMap(channel -> Stream.of(channel + "_mag", channel + "_ang"));
  }

  private static FrameBuffer north(Map<String, FrameBuffer> frames) {
    return Objects.requireNonNull(frames.get("NORTH"));
  }

  private static double[] first(FrameBuffer frames) {
    return IntStream.range(0, frames.channels())
        .boxed()
        .flatMapToDouble(c -> DoubleStream.of(frames.magnitudes(c)[0], frames.degrees(c)[0]))
        .toArray();
  }

  private static void assertStandard(Map<String, FrameBuffer> read) {
    assertStandard(read, FRAMES);
  }

  private static void assertStandard(Map<String, FrameBuffer> read, int size) {
    assertThat(read).containsOnlyKeys("NORTH", "SOUTH");
    read.forEach(
        (terminal, frames) -> {
          int end = terminal.equals("NORTH") ? 0 : 1;
          assertThat(Arrays.copyOf(frames.micros(), frames.size()))
              .isEqualTo(LongStream.range(0, size).map(i -> START + i * 20_000).toArray());
          assertThat(Arrays.copyOf(frames.stat(), size))
              .isEqualTo(IntStream.range(0, size).map(i -> i % 2 * 448).toArray());
          double worst = 0;
          for (int c = 0; c < CHANNELS.size(); c++) {
            for (int i = 0; i < size; i++) {
              worst =
                  Math.max(
                      worst,
                      Math.abs(frames.magnitudes(c)[i] - (1000 * c + 100 * end + i / 4.0 + 1)));
              worst =
                  Math.max(
                      worst,
                      Math.abs(
                          Math.IEEEremainder(
                              frames.degrees(c)[i] - ((i + 50 * c + end) % 350 - 170.5), 360)));
            }
          }
          assertThat(worst).as("worst error at %s", terminal).isLessThan(1e-9);
        });
  }
}
