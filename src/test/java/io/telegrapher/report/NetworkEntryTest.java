package io.telegrapher.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.telegrapher.results.StoredFindings;
import io.telegrapher.testing.MadeResults;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stations in the page's data: a double circuit from ELM to OAK, and a line to a bare name. */
class NetworkEntryTest {
  private static final String STUDY =
      """
      terminals:
        E1: {station: ELM, voltages-from: ELM-BUS}
        E2: {station: ELM, voltages-from: ELM-BUS}
        E3: {station: ELM, currents-from: [CB-1, -CB-2]}
        O1: {bus: OAK-400}
        O2: {bus: OAK-400}
      lines:
        - {id: one, sending: E1, receiving: O1, nominal-kv: 400, frequency-hz: 50}
        - {id: two, sending: E2, receiving: O2, nominal-kv: 400, frequency-hz: 50}
        - {id: spur, sending: E3, receiving: FIR, nominal-kv: 400, frequency-hz: 50}
      """;

  @TempDir private Path folder;
  private MadeResults made;

  @BeforeEach
  void writeTenDays() throws IOException {
    made = new MadeResults(folder);
    made.file("study.yaml", STUDY);
    made.line("one", "ok", "x1_ohm=30", "x1_ohm_sd=0.1");
    made.table(
        "constants",
        "one",
        "0",
        "select to_timestamp(3600 * k) as window_start, to_timestamp(3600 * k + 3600) as window_end, 10 as frames from range(240) r(k)");
  }

  @Test
  void resultsWithoutFindingsHaveStationsThatWereNotChecked() throws IOException {
    JsonNode data = PageData.of(folder);

    assertThat(data.get("stations").findValuesAsText("name"))
        .containsExactly("ELM", "OAK-400", "FIR");
    assertThat(data.get("stations").findValuesAsText("declared"))
        .containsExactly("true", "false", "false");
    assertThat(data.at("/stations/0").findValuesAsText("vts"))
        .containsExactly("ELM-BUS", "ELM-BUS", "E3");
    assertThat(data.at("/stations/0/bays/2/cts").asText()).isEqualTo("CB-1, CB-2");
    assertThat(data.at("/lines/0/screened").asBoolean()).isFalse();
    assertThat(data.get("findings")).isEmpty();
  }

  @Test
  void aStationsFindingIsListedOnceAndTheMostPressingComesFirst() throws IOException {
    findings(
        StoredFindings.SHARED,
        "('clock', 'ELM', null, 1, 2, 40, null, 'one two spur')",
        "('clock', null, 'OAK-400', 2, 10, 30, null, 'one two')",
        "('clock', 'ELM', null, 3, 4, -50, null, 'one two')",
        "('vt', 'ELM', 'ELM-BUS', 5, 10, 1.2, 0.24, 'one two')",
        "('time-shift', null, null, 0, 10, 1, null, 'one two')",
        "('clock', 'GONE', null, 0, 10, 1, null, 'not-in-the-study')");
    findings(
        "spur",
        "('ct', 'ELM', 'E3', 1, 2, 2, null, 'spur')",
        "('corona', null, null, 1, 2, 900, null, 'spur')");

    made.table("alarms", "one", "0", "select 'clock-drift' as rule");
    made.table("alarms", "spur", "0", "select 'clock-drift' as rule");

    JsonNode data = PageData.of(folder);

    assertThat(data.get("findings"))
        .map(
            found ->
                "%s %s at %s, %s times, shared %s"
                    .formatted(
                        found.get("level").asText(),
                        found.get("part").asText(),
                        found.path("station").asText("?"),
                        found.get("times"),
                        found.get("shared")))
        .containsExactly(
            "act vt at ELM, 1 times, shared true",
            "act clock at OAK-400, 1 times, shared true",
            "check ct at ELM, 1 times, shared false",
            "check clock at ELM, 2 times, shared true",
            "check clock at ?, 1 times, shared true");
    assertThat(data.at("/findings/0/sentence").asText())
        .contains("changing by 0.24 % a day", "still there");
    assertThat(data.at("/findings/3/lines"))
        .map(JsonNode::asText)
        .containsExactly("one", "two", "spur");
    assertThat(data.at("/lines/0/advice").findValuesAsText("label")).containsExactly("No catalog");
    assertThat(data.at("/lines/2/advice").findValuesAsText("label")).contains("Alarm standing");
    assertThat(PageData.detail(data.at("/lines/2")).get("findings").findValuesAsText("kind"))
        .containsExactlyInAnyOrder("ct", "corona", "clock");
  }

  @Test
  void aLineThatIsSetAsideSaysItsRemedyAndAMeasuredCouplingAsksNothing() throws IOException {
    made.table(
        "lines",
        "spur",
        "all",
        "select 'calibrated' as method, 'set-aside' as status, 9 as frames, 0 as frames_used");
    findings("spur", "('setup', 'ELM', 'E3', 0, 10, null, null, 'spur')");
    findings("one", "('coupling', null, null, 0, 10, 1.1, null, 'one')");
    made.table(
        "couplings",
        "one",
        "all",
        "select 'two' as neighbour, true as separated, 1.1::double as mutual_x1_ohm, 31.1::double as both_x1_ohm");

    JsonNode data = PageData.of(folder);

    assertThat(data.at("/lines/2/advice").toString())
        .isEqualTo(
            "[{\"level\":\"act\",\"label\":\"Set aside\",\"sentence\":\"Mend the setup.\"}]");
    assertThat(data.get("findings").findValuesAsText("station")).containsExactly("ELM");
    assertThat(data.get("lines").findValuesAsText("screened"))
        .containsExactly("true", "false", "false");
    assertThat(data.at("/lines/0/advice/1/level").asText()).isEqualTo("ok");
    assertThat(PageData.detail(data.at("/lines/0")).at("/couplings/0").toString())
        .isEqualTo(
            "{\"neighbour\":\"two\",\"separated\":true,\"mutual_x1_ohm\":1.1,\"both_x1_ohm\":31.1}");
  }

  /** Each row has a kind, station, terminal, first and last day, size, trend and lines. */
  private void findings(String line, String... rows) throws IOException {
    made.table(
        "findings",
        line,
        "all",
        """
        select kind, station::varchar as station, terminal::varchar as terminal,
          to_timestamp(86400 * a) as first, to_timestamp(86400 * b - 1) as last,
          size::double as size, '%%' as unit, trend::double as trend_per_day,
          'Mend the ' || kind || '.' as message, replace(ids, ' ', chr(10)) as lines
        from (values %s) v(kind, station, terminal, a, b, size, trend, ids)
        """
            .formatted(String.join(", ", rows)));
  }
}
