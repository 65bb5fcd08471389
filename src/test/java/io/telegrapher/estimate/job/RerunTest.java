package io.telegrapher.estimate.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.telegrapher.testing.DuckDb;
import io.telegrapher.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run reads, what it leaves alone, and what it does about damage. */
class RerunTest {
  private static final String FIRST_DAY = "time < '" + SmallFleet.MIDNIGHT + "'";

  private SmallFleet fleet;
  private Path results;
  private Path scratch;

  @BeforeEach
  void simulate(@TempDir Path folder) {
    fleet = new SmallFleet(folder);
    results = fleet.results("kept");
    scratch = fleet.results("scratch");
  }

  @Test
  void aGrownArchiveIsReadOnlyWhereItIsNew() throws IOException {
    Path archive = fleet.layByDay("pmu", FIRST_DAY);
    fleet.estimate("pmu", results).succeeded();
    fleet.layByDay("pmu", "not " + FIRST_DAY);
    fleet.estimate("pmu", scratch).succeeded();
    blankUnnoticed(archive, "day=2025-06-01");

    fleet.estimate("pmu", results).succeeded();

    Tables.assertSameEstimates(results, scratch);
    assertThat(manifest().at("/counts/line_days_screened").asInt()).isEqualTo(2);
  }

  @Test
  void aChangedOrRemovedFileReplacesItsDays() throws IOException {
    Path archive = fleet.layByDay("pmu", "true");
    fleet.estimate("pmu", results).succeeded();
    fleet.layByDay("pmu", "terminal = 'A' and minute(time) < 30");
    Files.delete(files(archive, "terminal=D/day=2025-06-02").get(0));

    fleet.estimate("pmu", results).succeeded();

    fleet.estimate("pmu", scratch).succeeded();
    Tables.assertSameEstimates(results, scratch);
    assertThat(DuckDb.rows(results, "moments")).hasSameSizeAs(DuckDb.rows(scratch, "moments"));
  }

  @Test
  void anotherMethodALongerWindowOrWholeDaysNeedOnlyTheMoments() throws IOException {
    Path archive = fleet.layByDay("pmu", "true");
    Object[] options = {"--method", "single", "--window", "1h", "--from", SmallFleet.MIDNIGHT};
    fleet.estimate("pmu", results).succeeded();
    fleet.estimate("pmu", scratch, options).succeeded();
    blankUnnoticed(archive, "day=");

    fleet.estimate("pmu", results, options).succeeded();

    Tables.assertSameEstimates(results, scratch);
    assertThat(manifest().at("/settings/window").asText()).isEqualTo("3600s");
    assertThat(manifest().at("/inputs")).hasSize(8);
  }

  @Test
  void aShorterWindowReadsTheFramesAgain() {
    fleet.layByDay("pmu", "true");
    fleet.estimate("pmu", results, "--line", "middle").succeeded();

    fleet.estimate("pmu", results, "--line", "middle", "--window", "4m").succeeded();

    assertThat(DuckDb.rows(results, "constants"))
        .hasSize(60)
        .allMatch(row -> row.get("frames").equals(48L));
  }

  @Test
  void rowsOutsideTheChosenTimeAndLinesAreNeverDecoded() throws IOException {
    for (String terminal : List.of("A", "B", "C", "D")) {
      String rows =
          "select frames.* replace (time - to_days(d::int) as time) from frames, range(3) t(d)"
              + " where terminal = '"
              + terminal
              + "' order by 1";
      Path file = fleet.lay("pmu/" + terminal + ".parquet", rows, "row_group_size 2048");
      spoilFirstPage(file);
    }

    fleet
        .estimate(
            "pmu",
            results,
            "--line",
            "middle",
            "--from",
            "2025-06-02T01:00Z",
            "--to",
            "2025-06-02 01:25")
        .succeeded();

    assertThat(DuckDb.rows(results, "constants"))
        .extracting(row -> row.get("frames"))
        .containsExactly(120L, 120L, 60L);
    fleet.estimate("pmu", results, "--line", "middle").refused("damaged");
  }

  @Test
  void aDamagedFileStopsARunThatIsStrictOrHasNoLineLeftOrIsSkipped() throws IOException {
    Path archive = fleet.layByDay("pmu", "true");
    fleet.estimate("pmu", results).succeeded();
    List<Map<String, Object>> earlier = DuckDb.rows(results, "constants");
    Path spoiled = files(archive, "terminal=A/day=2025-06-02").get(0);
    spoilFirstPage(spoiled);
    fleet
        .estimate("pmu", results, "--strict")
        .refused(spoiled.toString(), "damaged", "--skip-damaged");
    Path truncated = files(archive, "terminal=D/day=2025-06-01").get(0);
    Files.write(truncated, Arrays.copyOf(Files.readAllBytes(truncated), 5000));
    fleet.estimate("pmu", results, "--strict").refused(truncated.toString());
    assertThat(DuckDb.rows(results, "constants")).isEqualTo(earlier);

    fleet.estimate("pmu", results).refused("damaged", "--skip-damaged");

    String said = fleet.estimate("pmu", results, "--skip-damaged").succeeded().err();

    assertThat(said).contains("Skipped " + spoiled, "Skipped " + truncated);
    assertThat(
            DuckDb.query(
                "select path from "
                    + DuckDb.table(results, "inputs")
                    + " where access = 'skipped'"))
        .extracting(row -> row.get("path"))
        .containsExactly(spoiled.toString(), truncated.toString());
    Files.delete(spoiled);
    Files.delete(truncated);
    fleet.estimate("pmu", scratch).succeeded();
    Tables.assertSameEstimates(results, scratch);
  }

  private JsonNode manifest() throws IOException {
    return new ObjectMapper().readTree(results.resolve("manifests/estimate.json").toFile());
  }

  /** Makes files unreadable while their size and time say that they are unchanged. */
  private static void blankUnnoticed(Path archive, String pathPart) throws IOException {
    for (Path file : files(archive, pathPart)) {
      FileTime modified = Files.getLastModifiedTime(file);
      Files.write(file, new byte[(int) Files.size(file)]);
      Files.setLastModifiedTime(file, modified);
    }
  }

  private static void spoilFirstPage(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, 4, 60, (byte) 0xFF);
    Files.write(file, bytes);
  }

  private static List<Path> files(Path archive, String pathPart) throws IOException {
    try (Stream<Path> all = Files.walk(archive)) {
      List<Path> found =
          all.filter(path -> Files.isRegularFile(path) && path.toString().contains(pathPart))
              .toList();
      assertThat(found).isNotEmpty();
      return found;
    }
  }
}
