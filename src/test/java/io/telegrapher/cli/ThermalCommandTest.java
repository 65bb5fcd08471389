package io.telegrapher.cli;

import static io.telegrapher.cli.Run.telegrapher;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.telegrapher.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On three days of the 14.5 km line that straddle the end of a month. */
class ThermalCommandTest {
  private static final String LINE =
      "lines: [{id: shi, sending: n, receiving: s, nominal-kv: 230, frequency-hz: 60, length-km:"
          + " 14.5, %s}]";
  private static final String CONDUCTOR =
      "conductor: {r20-ohm-per-km: 0.0605, alpha-per-k: 0.00403}";

  @TempDir static Path folder;

  @BeforeAll
  static void estimate() {
    telegrapher(
            "simulate", "--out", folder, "--lines", 1, "--from", "2025-06-29", "--events", "none")
        .succeeded();
    telegrapher(
            "estimate",
            folder.resolve("study.yaml"),
            "--out",
            folder,
            "--window",
            "30m",
            "--parallelism",
            2)
        .succeeded();
  }

  @Test
  void airAloneGivesTheTemperatureToThreeKelvin() throws IOException {
    DuckDb.query(
        "copy (select time, line, air_c from %s) to %s"
            .formatted(DuckDb.table(folder, "weather"), DuckDb.quoted(folder.resolve("air.csv"))));
    thermal("weather: {path: air.csv}\n" + LINE.formatted(CONDUCTOR)).succeeded();

    assertThat(beside("count(conductor_c)")).isGreaterThan(0.9 * 144);
    assertThat(beside("sqrt(avg((conductor_c - true_c) ^ 2))")).isLessThan(3);
    assertThat(beside("avg((abs(conductor_c - true_c) < 2 * conductor_c_sd)::int)"))
        .isGreaterThan(0.9);
    assertThat(beside("count(sag_m) + count(predicted_c)")).isZero();
  }

  @Test
  void aFullStudyGivesSagRatingsAndMonths() throws IOException {
    String study = Files.readString(folder.resolve("study.yaml"));
    Run run = thermal(study.replace("max-conductor-c: 75", "max-conductor-c: 40")).succeeded();

    assertThat(run.out()).contains("2025-06", "2025-07");
    assertThat(beside("sqrt(avg((sag_m - true_sag_m) ^ 2))")).isLessThan(0.1);
    assertThat(beside("max(abs(clearance_m + sag_m - 19))")).isLessThan(1e-9);
    assertThat(beside("corr(predicted_c, true_c)")).isGreaterThan(0.9);
    assertThat(of("thermal_months", "avg(r20_ohm_sd)")).isLessThan(0.01);
    assertThat(of("thermal_months", "avg(r20_ohm)")).isCloseTo(0.8839, withinPercentage(1));
    String hours =
        "(select avg(conductor_c) c from "
            + DuckDb.table(folder, "thermal")
            + " where month(window_start) = 6 group by date_trunc('hour', window_start))";
    assertThat(of("thermal_months", "arg_min(conductor_p95_c, month_start)"))
        .isCloseTo(DuckDb.number("select quantile_cont(c, 0.95) from " + hours), within(1e-9));
    assertThat(of("thermal_months", "arg_min(hours_above_max, month_start)"))
        .isEqualTo(DuckDb.number("select count(*) from " + hours + " where c > 40"))
        .isPositive();
    assertThat(of("thermal_hours", "max(conductor_c)"))
        .isEqualTo(of("thermal_months", "max(conductor_max_c)"));
  }

  @Test
  void withoutWeatherItGivesChangesAndSaysThatTheLevelIsUnknown() throws IOException {
    Run run = thermal(LINE.formatted(CONDUCTOR)).succeeded();

    assertThat(run.err()).contains("the level is unknown");
    assertThat(beside("count(conductor_c)")).isZero();
    assertThat(beside("regr_slope(change_k, true_c)")).isCloseTo(1, within(0.2));
  }

  @Test
  void weatherOfAnotherTimeIsRemarkedOn() throws IOException {
    Files.writeString(
        folder.resolve("old.csv"), "time,air_f\n2019-06-29T12:00Z,70\n2019-06-29T13:00Z,72\n");

    assertThat(thermal("weather: {path: old.csv}\n" + LINE.formatted(CONDUCTOR)).succeeded().err())
        .contains(
            "do not overlap", "2019-06-29T12:00:00Z", "2025-06-29T00:00:00Z", "\"air_f\" in F");
    String declared = "weather: {path: old.csv, air-unit: F}\n" + LINE.formatted(CONDUCTOR);
    assertThat(thermal(declared).succeeded().err()).doesNotContain("no effect");
  }

  @Test
  void faultsInTheStudyAreExplained() throws IOException {
    thermal(LINE.formatted("conductor: {r20-ohm-km: 0.06}"))
        .refused("own.yaml:1", "r20-ohm-per-km");
    thermal(LINE.formatted("thermal: {span: {length-m: 300, sag-m: 8, at-c: 15}}"))
        .refused("wire: drake");
    thermal(LINE.formatted(CONDUCTOR).replace("shi", "other"))
        .refused("no line", "telegrapher estimate");
  }

  private static Run thermal(String study) throws IOException {
    return telegrapher(
        "thermal",
        Files.writeString(folder.resolve("own.yaml"), study),
        "--out",
        folder,
        "--parallelism",
        2);
  }

  private static double of(String table, String expression) {
    return DuckDb.number("select " + expression + " from " + DuckDb.table(folder, table));
  }

  /** An expression over the windows, each beside its truth. */
  private static double beside(String expression) {
    return DuckDb.number(
        """
        select %s from %s join (
          select time_bucket(interval 30 minute, window_start) window_start,
            avg(conductor_c) true_c, avg(sag_m) true_sag_m
          from %s group by all) using (window_start)
        """
            .formatted(
                expression,
                DuckDb.table(folder, "thermal"),
                DuckDb.table(folder.resolve("truth"), "true_constants")));
  }
}
