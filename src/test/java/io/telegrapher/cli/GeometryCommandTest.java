package io.telegrapher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeometryCommandTest {
  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void writeStudy() throws IOException {
    study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            lines:
              - {id: bare, sending: A, receiving: B, nominal-kv: 4.16, frequency-hz: 60}
              - id: "601"
                sending: A
                receiving: B
                nominal-kv: 4.16
                frequency-hz: 60
                tower:
                  earth-model: modified-carson
                  phases:
                    conductor: {diameter-in: 0.927, gmr-ft: 0.0313, ac-ohm-per-mi: 0.1859}
                    positions-ft: [[2.5, 28], [0, 28], [7, 28]]
                  shields:
                    conductor: {diameter-in: 0.563, gmr-ft: 0.00814, ac-ohm-per-mi: 0.592}
                    positions-ft: [[4, 24]]
            """);
  }

  @Test
  void printsThePublishedMatricesInMiles() {
    assertThat(Run.telegrapher("geometry", study, "--per", "mi").succeeded().out())
        .startsWith("\"601\" at 60 Hz")
        .containsPattern("r_ohm_per_mi.*\n +1 +0.3465\\d* +0.1559\\d* +0.1580")
        .containsPattern("x_ohm_per_mi.*\n +1 +1.0179");
  }

  @Test
  void theFastestWaveNearsTheSpeedOfLightAtHighFrequency() throws IOException {
    assertThat(Run.telegrapher("geometry", study, "--hz", "1e6").err()).contains("power frequency");
    Files.writeString(study, Files.readString(study).replace("modified-carson", "carson"));

    assertThat(Run.telegrapher("geometry", study, "--hz", "1e6").succeeded().out())
        .containsPattern("speed_km_per_s.*\n +1 +[\\d.]+ +299[67]\\d\\d ");
  }

  @Test
  void refusesALineWithNoTowerAndAnImpossibleFrequency() {
    Run.telegrapher("geometry", study, "--line", "bare").refused("study.yaml:2", "no tower");
    Run.telegrapher("geometry", study, "--hz", "0").refused("--hz");
  }
}
