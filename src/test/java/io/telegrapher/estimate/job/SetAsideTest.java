package io.telegrapher.estimate.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.cli.Run;
import io.telegrapher.testing.DuckDb;
import io.telegrapher.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A line that cannot be used, and updates of some lines or days. */
class SetAsideTest {
  private static final String REVERSED_AT_B =
      "select * replace (%s) from frames"
          .formatted(
              Stream.of("ia_ang", "ib_ang", "ic_ang")
                  .map("%1$s + if(terminal = 'B', 180, 0) as %1$s"::formatted)
                  .collect(Collectors.joining(", ")));
  private static final Object[] LINEAR = {"--method", "linear"};

  private static Path folder;
  private static SmallFleet fleet;
  private static Path reference;

  @TempDir Path results;

  @BeforeAll
  static void simulate(@TempDir Path temporary) {
    folder = temporary;
    fleet = new SmallFleet(folder);
    fleet.layByDay("pmu", "true");
    fleet.lay("reversed", REVERSED_AT_B, "partition_by terminal");
    reference = fleet.results("sound");
    fleet.estimate("pmu", reference, LINEAR).succeeded();
  }

  @Test
  void aMiswiredLineIsSetAsideUntilAnUpdateMendsIt() throws IOException {
    fleet.estimate("reversed", results, "--strict").refused("1 of 2 lines", "terminals.B.reversed");
    assertThat(results.resolve("lines")).doesNotExist();

    Run run = fleet.estimate("reversed", results, LINEAR).succeeded();

    assertThat(run.err()).contains("terminals.B.reversed", "Lines set aside: 1 of 2");
    assertThat(row("lines", "middle")).containsEntry("status", "ok");
    assertThat(row("lines", "short"))
        .containsEntry("status", "set-aside")
        .containsEntry("x1_ohm", null)
        .containsEntry("frames", 2880L)
        .containsEntry("frames_used", 0L);
    assertThat(
            DuckDb.number(
                "select sum(frames) from %s where line = 'short'"
                    .formatted(DuckDb.table(results, "flags"))))
        .isEqualTo(2880);
    assertThat(row("findings", "short"))
        .containsEntry("kind", "setup")
        .containsEntry("terminal", "B");
    assertThat(row("findings", "short").get("message").toString()).contains("terminals.B.reversed");
    assertThat(DuckDb.rows(results, "moments")).allMatch(row -> row.get("line").equals("middle"));
    Run.telegrapher("export", "--out", results).succeeded();
    Run.telegrapher("report", "--out", results).succeeded();

    Path study = folder.resolve("study.yaml");
    Files.writeString(study, Files.readString(study) + "terminals: {B: {reversed: currents}}");
    Run.telegrapher(
            "estimate",
            study,
            "--out",
            results,
            "--method",
            "linear",
            "--line",
            "short",
            "--update")
        .succeeded();

    Tables.assertSame(results, reference, "constants", "lines", "flags");
    assertThat(SmallFleet.count(results, "line_days_screened")).isEqualTo(2);
    assertThat(DuckDb.rows(results, "findings")).isEmpty();
  }

  @Test
  void aFailureOfOneFitLeavesTheOthers() throws IOException {
    fleet.estimate("pmu", results, LINEAR).succeeded();
    Path moments;
    try (Stream<Path> files = Files.list(results.resolve("moments"))) {
      moments =
          files
              .filter(file -> file.getFileName().toString().startsWith("short"))
              .findFirst()
              .orElseThrow();
    }
    // Some slots get the factor of one conductor, which no method can add to those of three.
    DuckDb.query(
        "create table m as select * replace (if(minute(slot_start) = 0 and factor is not null, repeat('?', 160)::blob, factor) as factor) from %1$s; copy m to %1$s"
            .formatted(DuckDb.quoted(moments)));

    fleet.estimate("pmu", results, "--window", "1h").succeeded();

    assertThat(row("lines", "short"))
        .containsEntry("status", "set-aside")
        .containsEntry("frames", 2880L);
    assertThat(row("findings", "short").get("message").toString()).contains("its fit failed");
    assertThat(row("constants", "short")).containsEntry("x1_ohm", null);
    assertThat(row("lines", "middle")).containsEntry("status", "ok");
  }

  @Test
  void anUpdateOfADayKeepsTheDaysWhoseFilesHaveGone() {
    fleet.lay(
        "old",
        "select * replace (if(time < '%s', va_mag, 1.1 * va_mag) as va_mag) from frames"
            .formatted(SmallFleet.MIDNIGHT),
        "partition_by terminal");
    fleet.layByDay("new", "time >= '%s'".formatted(SmallFleet.MIDNIGHT));
    fleet.estimate("old", results, LINEAR).succeeded();
    fleet.estimate("new", results, "--update").refused("made with method linear");

    Run update =
        fleet.estimate(
            "new", results, "--method", "linear", "--update", "--from", "2025-06-02T01:00Z");

    Tables.assertSameEstimates(results, reference);
    assertThat(update.succeeded().err()).doesNotContain("shrunk");
    assertThat(
            fleet
                .estimate(
                    "new",
                    results,
                    "--method",
                    "linear",
                    "--line",
                    "middle",
                    "--from",
                    SmallFleet.MIDNIGHT)
                .succeeded()
                .err())
        .contains("shrunk", "1 of their 2 lines (\"short\")", "windows outside --from", "--update");
  }

  @Test
  void aMistakeAlsoSpoilsTheLineThatIsCoupledToIt() {
    Path study = folder.resolve("coupled.yaml");
    SmallFleet.write(
        study,
        "pmu: {path: reversed}\n"
            + SmallFleet.LINES.replace("97.3", "97.3, second-circuit: {sending: A, receiving: B}"));

    Run.telegrapher("estimate", study, "--out", results)
        .refused(
            "no line can be used",
            "line \"middle\": it is coupled to \"short\", where the polarity");
  }

  private Map<String, Object> row(String table, String line) {
    return DuckDb.query("from %s where line = '%s'".formatted(DuckDb.table(results, table), line))
        .get(0);
  }
}
