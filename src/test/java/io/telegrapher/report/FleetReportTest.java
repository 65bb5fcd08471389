package io.telegrapher.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.telegrapher.cli.Run;
import io.telegrapher.testing.MadeResults;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page's data. How the page shows it is checked in a browser, by .ci/checks/report.sh. */
class FleetReportTest {
  private static final String ID = "</script><!--{{scripts}}";

  @TempDir private Path folder;
  private MadeResults made;

  @BeforeEach
  void writeStudy() throws IOException {
    made = new MadeResults(folder);
    made.file(
        "study.yaml",
        "lines: [{id: '"
            + ID
            + "', sending: A, receiving: B, nominal-kv: 400, frequency-hz: 50, catalog: {r1-ohm: 2,"
            + " x1-ohm: 30}}]");
  }

  @Test
  void theAdviceFollowsTheEvidence() throws IOException {
    assertThat(advice("x1_ohm=31.5", "x1_ohm_sd=0.09")).contains("X1 is 5.0% above", "relays");
    assertThat(line().at("/values/x1_ohm/sigmas").asDouble()).isCloseTo(10, within(1e-4));
    assertThat(advice("x1_ohm=31.5", "x1_ohm_sd=1")).contains("neither confirmed nor refuted");
    assertThat(advice("x1_ohm=60", "x1_ohm_sd=0.1")).contains("Check the line's length");
    assertThat(advice("x1_ohm=30.1", "x1_ohm_sd=0.001", "r1_ohm=2.2", "r1_ohm_sd=0.001"))
        .contains("holds for R1, X1");
    assertThat(advice("r1_ohm=1.4", "r1_ohm_sd=0.01"))
        .contains("R1 is 30.0% below", "conductor type");
    made.line(ID, "unrealistic");
    assertThat(line().at("/advice/0/sentence").asText()).contains("Check polarity");
  }

  @Test
  void onlyAFindingBlamesEquipment() throws IOException {
    made.table(
        "flags",
        ID,
        "0",
        "select now() as first, now() as last, 10 as frames, 'reversed-polarity' as kind, 'B' as"
            + " terminal, 'ic' as channel");

    assertThat(advice("x1_ohm=30", "x1_ohm_sd=0.03"))
        .contains("reversed-polarity", "Run estimate again");

    made.table("findings", ID, "0", finding("corona", 900, "kW", "It rained."));
    assertThat(advice("x1_ohm=30", "x1_ohm_sd=0.03")).contains("holds for X1");
    assertThat(line().get("advice").findValuesAsText("level")).containsExactly("ok", "ok");

    made.table("findings", ID, "1", finding("ct", 1.5, "%", "Test it."));
    made.table("findings", ID, "2", finding("ct", -2.5, "%", "Test it."));
    assertThat(advice("x1_ohm=30", "x1_ohm_sd=0.03"))
        .isEqualTo("Test it. Seen on ic at B, 2 times on 2025-06-01, up to -2.5 %.");
  }

  private static String finding(String kind, double size, String unit, String message) {
    return """
        select '%s' as kind, 'B' as terminal, 'ic' as channel, %s::double as size, '%s' as unit,
          '%s' as message, timestamptz '2025-06-01 12:00:00Z' as first, first as last
        """
        .formatted(kind, size, unit, message);
  }

  @Test
  void aBinKeepsItsMedianAndItsExtremes() throws IOException {
    made.line(ID, "ok");
    made.table(
        "constants",
        ID,
        "0",
        """
        select to_timestamp(10 * k) as window_start, to_timestamp(10 * k + 10) as window_end, 10 as frames,
          if(k = 6003, 45, 30 + (k // 6 % 100) / 100)::double as x1_ohm from range(30000) r(k)
        """);

    JsonNode series = PageData.detail(line()).get("series");

    JsonNode x1 = series.at("/traces/x1_ohm");
    double step = x1.get("step").asDouble();
    assertThat(series.get("bin_s").asInt()).isEqualTo(60);
    assertThat(x1.get("origin").asDouble() + step * x1.at("/median/1025").asInt())
        .isCloseTo(30.25, within(0.01));
    assertThat(step * x1.at("/above/1000").asInt()).isCloseTo(15, within(0.01));
  }

  @Test
  void resultsOlderThanTheConstantsAreLeftOutAndSaidToBe() throws IOException {
    made.table(
        "thermal_months", ID, "0", "select now() as month_start, 12::double as hours_above_max");
    assertThat(advice()).contains("12 h above its maximum");

    made.finished("thermal", 1);
    made.finished("estimate", 2);
    assertThat(advice()).doesNotContain("maximum");
    assertThat(data().at("/stale/0").asText()).isEqualTo("thermal");
  }

  @Test
  void aNameCannotEndTheData() throws IOException {
    made.line(ID, "ok");

    assertThat(line().get("id").asText()).isEqualTo(ID);
  }

  @Test
  void aFolderWithoutResultsIsRefused() {
    Run.telegrapher("report", "--out", folder.resolve("none")).refused("telegrapher estimate");
    assertThat(folder.resolve("none")).doesNotExist();
  }

  private String advice(String... values) throws IOException {
    made.line(ID, "ok", values);
    return line().at("/advice/0/sentence").asText();
  }

  private JsonNode line() throws IOException {
    return data().at("/lines/0");
  }

  private JsonNode data() throws IOException {
    return PageData.of(folder);
  }
}
