package io.telegrapher.cli;

import static io.telegrapher.cli.Run.telegrapher;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  @TempDir Path folder;

  @Test
  void describesEachTerminalAndItsLikelyUnits() throws IOException {
    Path file =
        write(
            "a.csv",
            """
            time,terminal,v1_mag,v1_ang,i1_mag,i1_ang
            2024-03-13T10:00:00.000Z,NORTH,201,3.1,0.5,3.0
            2024-03-13T10:00:00.033Z,NORTH,202,-3.1,0.6,3.1
            2024-03-13T10:00:00.067Z,NORTH,203,-3.0,0.7,-3.1
            1970-01-01T00:00:00.000Z,NORTH,,,,
            """);

    JsonNode north = json(file).get("terminals").get(0);

    assertThat(
            Stream.of(
                    "name",
                    "frames",
                    "incomplete",
                    "mistimed",
                    "last",
                    "frames_per_second",
                    "likely_nominal_kv")
                .map(key -> north.get(key).asText()))
        .containsExactly("NORTH", "4", "1", "1", "2024-03-13T10:00:00.067Z", "30.0", "345.0");
    assertThat(telegrapher("inspect", file).succeeded().out())
        .contains(
            "positive sequence",
            "pmu.voltage-unit: kV",
            "pmu.current-unit: kA",
            "pmu.angle-unit: rad");
  }

  @Test
  void listsTheColumnsOfAnyOtherTable() {
    assertThat(
            telegrapher("inspect", write("w.csv", "time;air_c\n2024-03-13;4,5\n"))
                .succeeded()
                .out())
        .contains("1 rows", "\"time\", \"air_c\"", "cannot be read as PMU frames");
  }

  @Test
  void describesARelayRecord() throws IOException {
    JsonNode record = json(Export.relayRecord(folder));

    assertThat(record.get("samples").asInt()).isEqualTo(2);
    assertThat(
            Stream.of("name", "unit", "min", "max")
                .map(key -> record.get("analog").get(0).get(key).asText()))
        .containsExactly("VA", "kV", "-8.0", "10.0");
  }

  @Test
  void refusesWhatIsNoFile() {
    telegrapher("inspect", folder).refused("folder", "init");
    telegrapher("inspect", folder.resolve("absent.csv")).refused("no such file");
  }

  private Path write(String name, String text) {
    Export.write(folder.resolve(name), text);
    return folder.resolve(name);
  }

  private static JsonNode json(Path file) throws IOException {
    return new ObjectMapper()
        .readTree(telegrapher("inspect", file, "--format", "json").succeeded().out());
  }
}
