package io.telegrapher.cli;

import static io.telegrapher.cli.Run.telegrapher;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareThermalCommandTest {
  @TempDir Path folder;

  @Test
  void aWeekOfTheLongLineIsWithinTwoKelvin() {
    String[] row =
        telegrapher("compare-thermal", "--cases", 1, "--seed", 2)
            .succeeded()
            .out()
            .lines()
            .toList()
            .get(1)
            .split(" +");

    assertThat(row).startsWith("air", "all");
    assertThat(Double.parseDouble(row[3])).isBetween(0.1, 2.0);
  }

  @Test
  void weatherOfLessThanAYearIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("it's.csv"), "time,air_c\n2024-07-01T12:00Z,20\n");

    telegrapher("compare-thermal", "--weather", file).refused("does not cover a year");
  }
}
