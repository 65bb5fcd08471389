package io.telegrapher.pmu.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.phasor.FrameBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bus's voltages and a breaker's currents, in every layout. A slash ends a row. */
class OneQuantityTest {
  private static final String RING = "NORTH: {voltages-from: BUS, currents-from: [CB]}";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,terminal,v1_mag,v1_ang/@,bus,230000,10 | time,terminal,i1_mag,i1_ang/@,CB,500,20 |",
        "time,terminal,v1_mag,v1_ang,i1_mag,i1_ang/@,BUS,230000,10,,/@,CB,,,500,20 | |",
        "time,V Mag [kV],V Ang/@,230,10 | time,I Mag,I Ang/@,500,20 |",
        "time,BUS_v1_mag,BUS_v1_ang,CB_i1_mag,CB_i1_ang/@,230000,10,500,20 | |",
        "time,CB_i1_mag,CB_i1_ang/@,500,20 | time,BUS_v1_mag,BUS_v1_ang/@,230000,10 |",
        "time,signal,value/@,BUS v1_mag,230000/@,BUS v1_ang,10/@,CB i1_mag,500/@,CB i1_ang,20 | |",
        "time,terminal,signal,magnitude,angle/@,BUS,V1,230000,10/@,CB,I1,500,20 | |",
        "time,p1,p2,p3,p4/@,230000,10,500,20 | | BUS: {columns: {v1_mag: p1, v1_ang: p2}}, CB: {columns: {i1_mag: p3, i1_ang: p4}}"
      })
  void eachNameGetsWhatItHoldsAndNoValueForTheRest(
      String first, @Nullable String second, @Nullable String keys) {
    Archive archive = new Archive(folder).write("BUS.csv", csv(first));
    if (second != null) {
      archive.write("CB.csv", csv(second));
    }

    Map<String, FrameBuffer> frames = archive.read("", RING + (keys == null ? "" : ", " + keys));

    assertThat(frames).containsOnlyKeys("BUS", "CB");
    assertThat(frames.values().stream().map(OneQuantityTest::values))
        .containsExactly(
            List.of(230000.0, 10.0, Double.NaN, Double.NaN),
            List.of(Double.NaN, Double.NaN, 500.0, 20.0));
  }

  @Test
  void partOfAQuantityIsStillRefused() {
    Archive archive =
        new Archive(folder).write("BUS.csv", csv("time,v1_mag,v1_ang,i1_mag/@,1,2,3"));

    assertThatThrownBy(() -> archive.read("", RING)).hasMessageContaining("no column \"i1_ang\"");
  }

  private static String csv(String rows) {
    return rows.replace("/", "\n").replace("@", "2025-06-01T00:00:00Z") + "\n";
  }

  private static List<Double> values(FrameBuffer frames) {
    return List.of(
        frames.magnitudes(0)[0],
        frames.degrees(0)[0],
        frames.magnitudes(1)[0],
        frames.degrees(1)[0]);
  }
}
