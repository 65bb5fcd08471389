package io.telegrapher.estimate.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.cli.Run;
import io.telegrapher.testing.DuckDb;
import io.telegrapher.testing.Tables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The frames of terminal A, taken apart into a bus's voltages and two breakers' currents, must give
 * what they give whole.
 */
class StationArchiveTest {
  private static final String LINE =
      """
      lines:
        - {id: short, sending: A, receiving: B, nominal-kv: 230, frequency-hz: 60, length-km: 14.5,
           catalog: {r1-ohm: 0.9, x1-ohm: 6, b1-us: 50}}
      """;
  private static final String RING = "A: {voltages-from: BUS, currents-from: [CB-1, -CB-2]}";
  private static final Object[] LINEAR = {"--method", "linear", "--window", "1h"};

  private static Path folder;
  private static SmallFleet fleet;
  private static Path reference;

  @BeforeAll
  static void takeApart(@TempDir Path temporary) {
    folder = temporary;
    fleet = new SmallFleet(folder);
    lay("apart/B.parquet", "from frames where terminal = 'B'");
    lay(
        "apart/bus.parquet",
        "select time, 'BUS' as terminal, columns('^v') from frames where terminal = 'A'");
    lay("apart/one.parquet", breaker("CB-1", 0.5, 1));
    lay("apart/two.parquet", breaker("CB-2", -0.5, 1));
    reference = fleet.results("whole");
    run("estimate", "frames.csv", "", reference, LINEAR).succeeded();
  }

  @Test
  void separateFilesGiveTheSameTablesAndAChangedKeyScreensAgain() {
    Path results = fleet.results("apart");
    run("estimate", "apart", RING, results, LINEAR).succeeded();

    assertSameButForRows(results);
    assertThat(DuckDb.rows(results, "lines").get(0)).containsEntry("rows_read", 4 * 2880L - 216);
    assertThat(DuckDb.rows(results, "flags"))
        .extracting(row -> row.get("terminal"))
        .containsAnyOf("A", "B")
        .doesNotContain("BUS", "CB-1", "CB-2");

    run("estimate", "apart", RING.replace("}", ", station: X, bus: Y}"), results, LINEAR)
        .succeeded();
    assertThat(SmallFleet.count(results, "line_days_screened")).isZero();
    run("estimate", "apart", RING.replace("-CB-2", "CB-2"), results, LINEAR)
        .refused("Set terminals.A.currents-from: [CB-1, -CB-2].");
  }

  @Test
  void oneCsvFileWithEmptyCellsAndCorrectionsIsImportedAndEstimated() {
    DuckDb.query(
        """
        copy (from read_parquet(%s, union_by_name = true) where terminal <> 'BUS' union all by name
              select time, terminal, columns('_mag') / 1000, columns('_ang') from %s) to %s"""
            .formatted(quoted("apart/*"), quoted("apart/bus.parquet"), quoted("one.csv")));
    String corrected =
        "A: {voltages-from: BUS, currents-from: [CB-1, CB-2]}, BUS: {voltage-unit: kV}, CB-2: {reversed: currents}";

    run("import", "one.csv", corrected, folder.resolve("lake")).succeeded();
    run("estimate", "lake/pmu", RING.replace("-CB-2", "CB-2"), fleet.results("lake"), LINEAR)
        .succeeded();

    assertSameButForRows(fleet.results("lake"));
    assertThat(run("check", "one.csv", corrected, null).succeeded().out()).contains("look right");
    assertThat(run("check", "one.csv", RING, null).out())
        .contains("terminals.BUS.voltage-unit: kV");
    assertThat(Run.telegrapher("inspect", folder.resolve("one.csv")).succeeded().out())
        .containsSubsequence("\"BUS\"", "0 lack a value", "three phases, voltages alone", "230 kV")
        .containsSubsequence("\"CB-1\"", "0 lack a value", "three phases, currents alone");
  }

  @Test
  void framesThatLackAPartAreFlaggedAtTheStudysTerminal() {
    lay(
        "gaps/most.parquet",
        "from read_parquet(%s, union_by_name = true) where terminal <> 'CB-2' or hour(time) <> 1"
            .formatted(quoted("apart/*")));
    Path results = fleet.results("gaps");

    run("estimate", "gaps", RING, results, LINEAR).succeeded();

    assertThat(
            DuckDb.query(
                "select terminal, frames from "
                    + DuckDb.table(results, "flags")
                    + " where kind = 'missing'"))
        .containsExactly(
            Map.of("terminal", "B", "frames", 216L), Map.of("terminal", "A", "frames", 720L));
    assertThat(DuckDb.rows(results, "lines").get(0)).containsEntry("frames", 2880L);
  }

  @Test
  void aProfileStartsFromTheComposedFrame() {
    Object[] at = {"--line", "short", "--at", "2025-06-01T22:30:00Z"};

    assertThat(run("profile", "apart", RING, fleet.results("p1"), at).succeeded().out())
        .isEqualTo(run("profile", "frames.csv", "", fleet.results("p2"), at).succeeded().out());
  }

  @Test
  void checkSaysWhatATerminalLacksAndWhereACorrectionBelongs() {
    assertThat(run("check", "apart", "A: {voltages-from: CB-1, currents-from: [CB1]}", null).out())
        .contains("no voltages under \"CB-1\"", "Did you mean \"CB-1\"?");
    run("check", "apart", RING.replace("}", ", voltage-unit: kV}"), null)
        .refused("voltage-unit has no effect on A", "BUS");
    assertThat(run("check", "apart", RING + ", BUS: {phases: acb}", null).out())
        .contains("terminals.BUS.phases");
  }

  /** A share of A's currents, and a current that circulates in the ring. */
  private static String breaker(String name, double share, double circulating) {
    StringBuilder columns = new StringBuilder();
    for (String phase : List.of("a", "b", "c")) {
      String part =
          "(%s * i%s_mag * %%1$s(radians(i%2$s_ang)) + %3$s * v%2$s_mag / 500 * %%1$s(radians(v%2$s_ang + 70)))"
              .formatted(share, phase, circulating);
      String re = part.formatted("cos");
      String im = part.formatted("sin");
      columns.append(
          ", sqrt(%1$s ^ 2 + %2$s ^ 2) as i%3$s_mag, degrees(atan2(%2$s, %1$s)) as i%3$s_ang"
              .formatted(re, im, phase));
    }
    return "select time, '%s' as terminal %s from frames where terminal = 'A'"
        .formatted(name, columns);
  }

  private static void assertSameButForRows(Path results) {
    Tables.assertSame(results, reference, "constants", "flags");
  }

  private static void lay(String path, String query) {
    fleet.lay(path, query, "compression snappy");
  }

  private static String quoted(String path) {
    return DuckDb.quoted(folder.resolve(path));
  }

  private static Run run(
      String command, String pmu, String terminals, @Nullable Path out, Object... options) {
    Path study = folder.resolve("study.yaml");
    SmallFleet.write(study, "pmu: {path: %s}\nterminals: {%s}\n%s".formatted(pmu, terminals, LINE));
    List<Object> words =
        new ArrayList<>(
            out == null ? List.of(command, study) : List.of(command, study, "--out", out));
    words.addAll(List.of(options));
    return Run.telegrapher(words.toArray());
  }
}
