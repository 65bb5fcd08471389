package io.telegrapher.thermal.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.math.Complex;
import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Table;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.thermal.MeasuredWindow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredReadingsTest {
  private static final LineSpec LINE =
      Study.parse(
              "lines: [{id: a, sending: N, receiving: S, nominal-kv: 400, frequency-hz: 50}]",
              "study.yaml",
              ".")
          .line("a");

  @TempDir Path folder;

  /** Hour 0 is loaded, as the first release stored it; hours 1 and 2 are out of service. */
  @Test
  void aDeadLineHasNoCurrentButOneWithADeadCtAnUnknownOne() {
    Location out = Location.of(folder.toString());
    new Table<Integer>(
            "constants",
            "",
            List.of(
                Column.time("window_start", "", hour -> Micros.toInstant(hour * Micros.HOUR)),
                Column.time("window_end", "", hour -> Micros.toInstant((hour + 1) * Micros.HOUR)),
                Column.text("status", "", hour -> hour == 0 ? "ok" : "out-of-service"),
                loaded("current_a", 500),
                loaded("r1_ohm", 2),
                loaded("r1_ohm_sd", 0.05),
                loaded("r1_noise_ohm", 0.03),
                loaded("x1_ohm", 26)))
        .file("a", List.of(0, 1, 2))
        .writeUnder(out);
    new Table<Integer>(
            "flags",
            "",
            List.of(
                Column.text("kind", "", hour -> "out-of-service"),
                Column.text("terminal", "", hour -> hour == 2 ? "S" : null),
                Column.time("first", "", hour -> Micros.toInstant(hour * Micros.HOUR)),
                Column.time("last", "", hour -> Micros.toInstant((hour + 1) * Micros.HOUR - 1))))
        .file("a", List.of(1, 2))
        .writeUnder(out);
    List<MeasuredWindow> readings = new ArrayList<>();

    StoredReadings.forEach(
        StoredReadings.Tables.of(new Results(out)), LINE, run -> readings.addAll(run.readings()));

    assertThat(readings).map(MeasuredWindow::amperes).containsExactly(500.0, 0.0, null);
    assertThat(Objects.requireNonNull(readings.get(0).resistance()).throughAmps())
        .isEqualTo(Complex.real(500));
  }

  private static Column<Integer> loaded(String name, double value) {
    return Column.number(name, "", hour -> hour == 0 ? Double.valueOf(value) : null);
  }
}
