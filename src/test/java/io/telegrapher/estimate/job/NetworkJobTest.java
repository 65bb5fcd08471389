package io.telegrapher.estimate.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.cli.Run;
import io.telegrapher.testing.DuckDb;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole job on a simulated network of five lines. */
class NetworkJobTest {
  @Test
  void aStationsClockIsOneFindingAndTheDoubleCircuitIsFound(@TempDir Path folder) {
    Run.telegrapher(
            "simulate",
            "--network",
            "--lines",
            5,
            "--days",
            1,
            "--frames-per-second",
            0.02,
            "--flaws",
            "ct-curves,clock-wander",
            "--out",
            folder)
        .succeeded();
    Map<String, Object> clock = DuckDb.rows(folder.resolve("truth"), "true_station_faults").get(0);

    Run run =
        Run.telegrapher("estimate", folder.resolve("study.yaml"), "--out", folder).succeeded();

    assertThat(
            ofKind(folder, "findings", "clock")
                .filter(row -> clock.get("station").equals(row.get("station"))))
        .singleElement()
        .satisfies(row -> assertThat(row).containsEntry("line", null))
        .satisfies(
            row ->
                assertThat((Double) row.get("size"))
                    .isCloseTo((Double) clock.get("size"), within(8.0)));
    assertThat(ofKind(folder, "findings", "clock")).allMatch(row -> row.get("line") == null);
    assertThat(ofKind(folder, "sightings", "clock"))
        .hasSizeGreaterThan(2)
        .allMatch(row -> row.get("line") != null);
    assertThat(run.err()).contains("Station \"" + clock.get("station") + "\"");
    assertThat(DuckDb.rows(folder, "couplings"))
        .extracting(
            row -> row.get("line"), row -> row.get("neighbour"), row -> row.get("separated"))
        .containsExactlyInAnyOrder(
            tuple("alder-birch-1", "alder-birch-2", false),
            tuple("alder-birch-2", "alder-birch-1", false));
    assertThat(ofKind(folder, "findings", "coupling")).hasSize(2);
  }

  private static Stream<Map<String, Object>> ofKind(Path folder, String table, String kind) {
    return DuckDb.rows(folder, table).stream().filter(row -> row.get("kind").equals(kind));
  }
}
