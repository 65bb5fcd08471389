package io.telegrapher.estimate.job;

import static io.telegrapher.cli.Run.telegrapher;
import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.cli.Run;
import io.telegrapher.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On two days of the 14.5 km line, with every kind of bad data at one end. */
class FindingsAndAirTest {
  private static final String STUDY =
      """
      pmu: {path: pmu}
      weather: {path: %s}
      terminals: {shi-north: {station: Upper}, shi-south: {station: Lower}}
      lines: [{id: shi, sending: shi-north, receiving: shi-south, nominal-kv: 230, frequency-hz: 60}]
      """;

  @TempDir private static Path folder;

  @BeforeAll
  static void simulate() {
    telegrapher(
            "simulate",
            "--out",
            folder,
            "--lines",
            1,
            "--days",
            2,
            "--events",
            "bad-data",
            "--frames-per-second",
            0.05)
        .succeeded();
  }

  @Test
  void airIsUsedButNotNeeded() throws IOException {
    assertThat(estimate("weather", "calibrated").err()).doesNotContain("without air");
    double withAirOhm = meanR1SdOhm();

    assertThat(estimate("gone.csv", "calibrated").err()).contains("without air", "gone.csv");
    assertThat(meanR1SdOhm()).isGreaterThan(withAirOhm);
  }

  @Test
  void weatherOfAnotherYearIsRemarkedOn() throws IOException {
    DuckDb.query(
        "copy (select * replace (time - interval 1 year as time) from %s) to %s"
            .formatted(
                DuckDb.quoted(folder.resolve("weather/**/*.parquet")),
                DuckDb.quoted(folder.resolve("earlier.parquet"))));

    assertThat(estimate("earlier.parquet", "calibrated").err())
        .contains(
            "without air",
            "do not overlap",
            "run from 2024-",
            "frames from 2025-06-01T00:00:00Z to 2025-06-03T00:00:00Z");
  }

  @Test
  void aPapersMethodNamesTheStationOfAWiringFaultToo() throws IOException {
    assertThat(estimate("gone.csv", "linear").err())
        .contains("A channel had the opposite sign (on ic at shi-south")
        .doesNotContain("without air");

    assertThat(DuckDb.rows(folder.resolve("results"), "findings"))
        .filteredOn(row -> "setup".equals(row.get("kind")) && "ic".equals(row.get("channel")))
        .singleElement()
        .satisfies(row -> assertThat(row).containsEntry("station", "Lower"));
  }

  private static Run estimate(String weather, String method) throws IOException {
    Path study = Files.writeString(folder.resolve("own.yaml"), STUDY.formatted(weather));
    return telegrapher("estimate", study, "--out", folder.resolve("results"), "--method", method)
        .succeeded();
  }

  private static double meanR1SdOhm() {
    return DuckDb.number(
        "select avg(r1_ohm_sd) from " + DuckDb.table(folder.resolve("results"), "constants"));
  }
}
