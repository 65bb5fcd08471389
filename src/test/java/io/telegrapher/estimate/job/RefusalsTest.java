package io.telegrapher.estimate.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.testing.DuckDb;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefusalsTest {
  private static SmallFleet fleet;

  @TempDir Path results;

  @BeforeAll
  static void simulate(@TempDir Path folder) {
    fleet = new SmallFleet(folder);
  }

  @Test
  void kilovoltsAreNamedWithTheSettingThatMendsThem() {
    fleet.lay(
        "kv.parquet",
        "select time, terminal, columns('v._mag') / 1000, columns('_ang|i._mag') from frames",
        "compression snappy");

    fleet
        .estimate("kv.parquet", results)
        .refused(
            "study.yaml:3: line \"short\": voltages at A are near 13",
            "nominal-kv is 230",
            "pmu.voltage-unit: kV");
  }

  @Test
  void endsWithNoInstantInCommonAreExplained() {
    fleet.lay(
        "apart.parquet",
        "select * replace (time + to_hours(if(terminal in ('B', 'D'), 5, 0)) as time) from frames",
        "compression snappy");

    fleet
        .estimate("apart.parquet", results)
        .refused("no instant in common", "B runs from 2025-06-02T03:00:00Z");
    assertThat(results.resolve("lines")).doesNotExist();
  }

  @Test
  void aRangeWithoutFramesIsExplained() {
    fleet
        .estimate("frames.csv", results, "--from", "2030-01-01")
        .refused("no frames between --from and --to");
  }

  @Test
  void aLineWhoseTerminalIsAbsentGetsAStatusAndARemark() {
    fleet.lay("three.parquet", "from frames where terminal <> 'D'", "compression snappy");

    assertThat(fleet.estimate("three.parquet", results).succeeded().err())
        .contains("line \"middle\": the archive has no terminal \"D\".");
    assertThat(
            DuckDb.query("from " + DuckDb.table(results, "lines") + " where line = 'middle'")
                .get(0))
        .containsEntry("status", "bad-data")
        .containsEntry("frames_unpaired", 2880L)
        .containsEntry("x1_ohm", null);
    assertThat(DuckDb.query("from " + DuckDb.table(results, "findings") + " where kind = 'setup'"))
        .singleElement()
        .satisfies(
            row -> assertThat(row).containsEntry("line", "middle").containsEntry("terminal", "D"));
  }

  @Test
  void twoRunsCannotWriteOneFolder() {
    try (Publication other = new Publication(Location.of(results.toString()))) {
      fleet.estimate("frames.csv", results).refused("another run is writing this folder");
    }
  }

  @Test
  void badOptionsSayWhatWasMeant() {
    fleet.estimate("frames.csv", results, "--method", "liner").refused("Did you mean \"linear\"?");
    fleet.estimate("frames.csv", results, "--window", "10").refused("30s, 10m, 2h or 1d");
    fleet.estimate("frames.csv", results, "--window", "0s").refused("--window");
    fleet.estimate("frames.csv", results, "--line", "midle").refused("Did you mean \"middle\"?");
    fleet.estimate("nowhere", results).refused("study.yaml:1: no file is at");
  }
}
