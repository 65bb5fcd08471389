package io.telegrapher.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.cli.Run;
import io.telegrapher.math.Complex;
import io.telegrapher.testing.DuckDb;
import io.telegrapher.testing.MadeResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  private static final String[] POSITIVE = {"r1_ohm=2", "x1_ohm=32", "x1_ohm_sd=0.08", "b1_us=400"};

  @TempDir private Path folder;
  private MadeResults made;

  @BeforeEach
  void makeFolder() {
    made = new MadeResults(folder);
  }

  /** A worked example of relay setting: Z1 = 7.80 at 84 and Z0 = 24.80 at 81.5 degrees. */
  @Test
  void theRelaySheetGivesThePublishedK0() throws IOException {
    Complex z1 = Complex.polarDegrees(7.80, 84);
    Complex z0 = Complex.polarDegrees(24.80, 81.5);
    made.line(
        "a",
        "ok",
        "r1_ohm=" + z1.re(),
        "x1_ohm=" + z1.im(),
        "r0_ohm=" + z0.re(),
        "x0_ohm=" + z0.im());

    export(line("a", "relay: {ct-ratio: 1200/5, vt-ratio: 2000, receiving: {ct-ratio: '600:5'}}"))
        .succeeded();

    List<Map<String, Object>> ends = sheet("relay.csv");
    assertThat((Double) ends.get(0).get("k0")).isCloseTo(0.727, within(5e-4));
    assertThat((Double) ends.get(0).get("k0_deg")).isCloseTo(-3.65, within(5e-3));
    assertThat(ends).map(end -> end.get("z1_secondary_ohm")).containsExactly(0.936, 0.468);
    assertThat(text("notes.csv")).contains("All but the relay sheet: the data do not determine B1");
  }

  @Test
  void perUnitValuesAreOnTheGivenBase() throws IOException {
    made.line("a", "ok", POSITIVE);

    export(line("a", "length-km: 100"), "--base-mva", "1000").succeeded();

    assertThat(text("branches.m")).contains("mpc.baseMVA = 1000;", "\t1 2 0.0125 0.2 0.064 0 ");
    assertThat(text("branches.raw")).contains("1, 2, '1', 0.0125, 0.2, 0.064, ");
    assertThat(sheet("branches.csv").get(0))
        .containsEntry("x_pu_sd", 0.0005)
        .containsEntry("x0_pu", null);
  }

  @Test
  void whatIsNotDeterminedIsLeftOutAndNamed() throws IOException {
    made.line("known", "ok", POSITIVE);
    made.line("steady", "partial", "x1_ohm=30");

    Run run = export(line("known", "") + line("steady", "") + line("unfitted", "")).succeeded();

    assertThat(run.err())
        .contains(
            "\"known\" left out: R0, X0, B0",
            "\"steady\" left out: The whole line: the data do not determine R1, B1 (status"
                + " partial)",
            "\"unfitted\" left out: The whole line: it has no results");
    assertThat(text("linecodes.dss")).contains("LineCode.known nphases=1");
    for (String file :
        List.of("pandapower.csv", "linecodes.dss", "branches.m", "branches.raw", "relay.csv")) {
      assertThat(text(file)).contains("known").doesNotContain("steady", "unfitted", "NaN");
    }
  }

  @Test
  void resistanceIsAtTwentyDegreesOnceThermalHasToldIt() throws IOException {
    made.line("a", "ok", POSITIVE);
    made.table(
        "thermal_months",
        "a",
        "2025-06",
        "select timestamptz '2025-06-01' as month_start, 1.8::double as r20_ohm");

    export(line("a", "length-km: 100")).succeeded();

    assertThat(sheet("pandapower.csv").get(0))
        .containsEntry("r_ohm_per_km", 0.018)
        .containsEntry("r_at", "20 C")
        .containsEntry("r_mean_ohm_per_km", 0.02)
        .containsEntry("c_nf_per_km", 12.732395);
  }

  @Test
  void faultRecordsCountUnlessTheLineChangedOrTheirCombinationIsOld() throws IOException {
    made.line("a", "ok", POSITIVE);
    made.table("fault_constants", "a", "all", "select 'ok' as status, 90::double as pi_x0_ohm");
    made.table(
        "fault_lines", "a", "all", "select 33.6::double as pi_x1_ohm, 96::double as pi_x0_ohm");
    assertThat(reactancesPerUnit()).containsExactly(0.021, 0.06);

    made.finished("faults", 1);
    made.finished("estimate", 2);
    assertThat(reactancesPerUnit()).containsExactly(0.02, 0.05625);

    made.table(
        "changes",
        "a",
        "0",
        "select timestamptz '2025-06-02' as time, 'reactance' as kind, 5::double as percent");
    assertThat(reactancesPerUnit()).containsExactly(0.02, null);
    assertThat(text("notes.csv")).contains("X1 stepped by +5.0% on 2025-06-02");
  }

  @Test
  void namesStayText() throws IOException {
    made.line("=1+1", "ok", POSITIVE);
    made.line("x'\nRedirect y", "ok", POSITIVE);

    export(line("'=1+1'", "") + line("\"x'\\nRedirect y\"", "")).succeeded();

    for (String file : List.of("pandapower.csv", "branches.csv", "relay.csv", "notes.csv")) {
      assertThat(text(file)).contains("\n'=1+1,").doesNotContain("\n=");
    }
    for (String file : List.of("linecodes.dss", "branches.m", "branches.raw")) {
      assertThat(text(file)).contains("x__Redirect y").doesNotContain("\nRedirect", "x'");
    }
  }

  @Test
  void badInputIsRefused() throws IOException {
    export(line("a", "")).refused("no table \"lines\"", "telegrapher estimate");
    made.line("a", "ok", POSITIVE);
    export(line("a", "relay: {ct-ratio: 5/1200, vt-ratio: 2000}"))
        .refused("study.yaml:2", "primary over secondary");
    export(line("a", "relay: {ct-ratio: 240}")).refused("need both ratios");
    export(line("a", ""), "--base-mva", "0").refused("--base-mva");
  }

  private Object[] reactancesPerUnit() throws IOException {
    export(line("a", "")).succeeded();
    Map<String, Object> branch = sheet("branches.csv").get(0);
    return new Object[] {branch.get("x_pu"), branch.get("x0_pu")};
  }

  private static String line(String id, String keys) {
    return "\n  - {id: "
        + id
        + ", sending: A, receiving: B, nominal-kv: 400, frequency-hz: 50, "
        + keys
        + "}";
  }

  private Run export(String lines, String... options) throws IOException {
    Stream<Object> always =
        Stream.of("export", made.file("study.yaml", "lines:" + lines), "--out", folder);
    return Run.telegrapher(Stream.concat(always, Stream.of(options)).toArray());
  }

  private String text(String file) throws IOException {
    return Files.readString(folder.resolve("export").resolve(file));
  }

  private List<Map<String, Object>> sheet(String file) {
    return DuckDb.query(
        "from read_csv(" + DuckDb.quoted(folder.resolve("export").resolve(file)) + ")");
  }
}
