package io.telegrapher.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.telegrapher.math.Complex;
import io.telegrapher.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The measured line of Cabral et al. 2023. */
class ProfileCommandTest {
  private static final List<String> CHANNELS = List.of("va", "vb", "vc", "ia", "ib", "ic");
  private static final String FIRST = "2013-03-20T12:37:16Z";
  private static final String SECOND = "2013-03-20T12:40:47Z";

  static final String LINE =
      """
      pmu: {path: pmu.csv}
      lines:
        - id: svk
          sending: ALVESTA
          receiving: TENHULT
          nominal-kv: 400
          frequency-hz: 50
          length-km: 97.3
      """;

  /** Equations 17 and 18. */
  static final String MATRICES =
      """
          catalog:
            r-ohm-per-km: [[0.0341, 0.0124, 0.0099], [0.0124, 0.0376, 0.0124], [0.0099, 0.0124, 0.0341]]
            x-ohm-per-km: [[0.3377, 0.0780, 0.0425], [0.0780, 0.3297, 0.0780], [0.0425, 0.0780, 0.3377]]
            b-us-per-km:
              - [3.487089, -0.726499, -0.241746]
              - [-0.726499, 3.723602, -0.726499]
              - [-0.241746, -0.726499, 3.487089]
          sections:
            - {length-km: 32.433, phases: abc}
            - {length-km: 32.433, phases: cab}
            - {length-km: 32.433, phases: bca}
      """;

  private static final String HEADER =
      "time,terminal,va_mag,va_ang,vb_mag,vb_ang,vc_mag,vc_ang,ia_mag,ia_ang,ib_mag,ib_ang,ic_mag,ic_ang\n";

  /** Equations 19 to 30. */
  private static final String ALVESTA =
      """
      2013-03-20T12:37:16Z,ALVESTA,238900.9,123.95,239356.7,4.00,239413.8,-116.11,146.6,-114.8,137.8,125.5,145.7,7.5
      2013-03-20T12:40:47Z,ALVESTA,238925.2,154.42,239324.4,34.47,239444.8,-85.62,152.4,281.76,144.0,162.2,152.1,43.8
      """;

  /** Tables 2 and 3, with the currents turned to flow into the line. */
  private static final String TENHULT =
      """
      2013-03-20T12:37:16Z,TENHULT,241118.8,124.42,240383.0,4.39,241682.5,-115.62,80.3,104.7,74.4,-10.7,82.7,-131.8
      2013-03-20T12:40:47Z,TENHULT,241038.2,154.99,240280.0,34.96,241614.0,-85.03,95.1,140.96,89.8,24.94,97.7,-96.24
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    write(LINE + MATRICES, HEADER + ALVESTA + TENHULT);
  }

  /** The paper's predictions, from Tables 2 and 3. The errors are of the whole phasor. */
  @ParameterizedTest
  @CsvSource({
    FIRST + ", 241087.1 124.35 241275.3 4.42 241606.3 -115.63 80.6 -76.8 75.1 167.7 83.9 46.6",
    SECOND + ", 241046.0 154.93 241177.5 35.00 241582.1 -85.04 94.9 -40.30 89.8 -156.43 98.2 82.10"
  })
  void matchesThePapersPredictionsAndItsMeasurements(String at, String printed) {
    profile(at).succeeded();

    double[] paper = Arrays.stream(printed.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Map<String, Object> end = rows("profile").get(rows("profile").size() - 1);
    assertThat(number(end, "km")).isCloseTo(97.3, within(1e-9));
    for (int index = 0; index < 6; index++) {
      Complex predicted = phasor(end, CHANNELS.get(index));
      Complex published = Complex.polarDegrees(paper[2 * index], paper[2 * index + 1]);
      Complex measured = phasor(rows("profile_far_end").get(index), "measured");
      assertThat(percent(predicted, published)).isLessThan(index < 3 ? 0.02 : 0.7);
      assertThat(percent(predicted, measured)).isLessThan(index < 3 ? 0.4 : 3);
    }
  }

  @Test
  void startsAtTheMeasurementAndSaysWhatItFound() {
    Run run = profile("2013-03-20T13:38:00+01:00").succeeded();

    assertThat(number(rows("profile").get(0), "km")).isZero();
    assertThat(number(rows("profile").get(0), "ib_mag")).isCloseTo(137.8, within(1e-9));
    assertThat(run.out()).containsPattern("Highest voltage: 241.6\\d kV .* in vc at 97.3 km");
    assertThat(run.err()).contains("nearest sound frame", FIRST);
    assertThat(folder.resolve("out/profile.svg"))
        .content()
        .contains("va measured", "transposition");
  }

  @Test
  void oneEndIsEnoughAndEitherWillDo() throws IOException {
    write(LINE + MATRICES, HEADER + ALVESTA.lines().findFirst().orElseThrow());
    assertThat(profile(FIRST).succeeded().out()).contains("has no frame then");
    assertThat(rows("profile_far_end")).allMatch(row -> row.get("measured_mag") == null);
    profile(FIRST, "--end", "receiving").refused("no sound frame of TENHULT");

    write(LINE + MATRICES, HEADER + TENHULT);
    profile(FIRST).succeeded();
    assertThat(percent(phasor(rows("profile").get(0), "ia"), Complex.polarDegrees(146.6, -114.8)))
        .isLessThan(3);
  }

  @Test
  void passesOverFramesThatAreIncompleteOrContradicted() throws IOException {
    String first = ALVESTA.lines().findFirst().orElseThrow() + "\n";
    String incomplete = first.replace(":16Z", ":17Z").replace("146.6", "");
    write(LINE + MATRICES, HEADER + ALVESTA + first.replace("146.6", "190") + incomplete);

    assertThat(profile(FIRST).succeeded().out()).contains(SECOND);
  }

  @Test
  void positiveSequenceNeedsOnlyThreeCatalogValues() throws IOException {
    write(
        LINE + "    catalog: {r1-ohm: 2.3, x1-ohm: 26.15, b1-us: 402}\n",
        "time,terminal,v1_mag,v1_ang,i1_mag,i1_ang\n"
            + SECOND
            + ",ALVESTA,239231,154.42,149.5,282.6\n");

    profile(SECOND).succeeded();

    Map<String, Object> end = rows("profile").get(100);
    assertThat(end.get("va_mag")).isNull();
    assertThat(number(end, "v1_mag")).isCloseTo(241_268, withinPercentage(0.02));
    assertThat(number(rows("profile_far_end").get(0), "pi_mag"))
        .isCloseTo(241_268, withinPercentage(0.02));
  }

  @Test
  void saysWhatIsMissing() throws IOException {
    profile("2013-03-21").refused("no sound frame of ALVESTA or TENHULT", "UTC");
    profile(FIRST, "--constants", "estimated").refused("needs the line's constants", "estimate");
    write((LINE + MATRICES).replace("nominal-kv: 400", "nominal-kv: 230"), HEADER + ALVESTA);
    profile(FIRST).refused("nominal-kv is 230", "line-to-line");
    write(LINE, HEADER + ALVESTA);
    profile(FIRST).refused("needs the line's constants", "Add a tower");
    write(LINE.replace("    length-km: 97.3\n", ""), HEADER + ALVESTA);
    profile(FIRST).refused("length-km");
  }

  private void write(String study, String frames) throws IOException {
    Files.writeString(folder.resolve("study.yaml"), study);
    Files.writeString(folder.resolve("pmu.csv"), frames);
  }

  private Run profile(String at, String... options) {
    Stream<Object> always =
        Stream.of(
            "profile",
            folder.resolve("study.yaml"),
            "--line",
            "svk",
            "--at",
            at,
            "--out",
            folder.resolve("out"));
    return Run.telegrapher(Stream.concat(always, Stream.of(options)).toArray());
  }

  private List<Map<String, Object>> rows(String table) {
    return DuckDb.rows(folder.resolve("out"), table);
  }

  private static double number(Map<String, Object> row, String column) {
    return (Double) row.get(column);
  }

  private static Complex phasor(Map<String, Object> row, String name) {
    return Complex.polarDegrees(number(row, name + "_mag"), number(row, name + "_ang"));
  }

  private static double percent(Complex value, Complex reference) {
    return 100 * value.minus(reference).abs() / reference.abs();
  }
}
