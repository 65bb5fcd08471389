package io.telegrapher.pmu.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikeCurrentsTest {
  @ParameterizedTest
  @CsvSource({"105, MINUTES, TERMINALS", "208, DAY, BREAKERS"})
  void theDraftHasEveryLineAndNoOther(
      long seed, LikeCurrents.Span span, LikeCurrents.Metering metering, @TempDir Path folder) {
    assertThat(new LikeCurrents(seed, span, metering).score(folder.resolve("pmu.csv")))
        .isEqualTo(new LikeCurrents.Score(LikeCurrents.LINES, 0, 0));
  }
}
