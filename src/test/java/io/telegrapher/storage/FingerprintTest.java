package io.telegrapher.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.phasor.End;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FingerprintTest {
  private record Pair(Object first, Object second) {}

  @Test
  void valuesThatDifferInAnyWayDiffer() {
    List<Object> values =
        List.of(
            1,
            1.0,
            Math.nextUp(1.0),
            "1",
            true,
            List.of(),
            List.of(List.of()),
            List.of("a", "b"),
            List.of("ab"),
            List.of("b", "a"),
            new Pair("a", "b"),
            new Pair("a", List.of("b")),
            Map.of("a", "b"),
            Map.of("b", "a"),
            End.SENDING,
            End.RECEIVING,
            Collections.nCopies(5000, 1.0),
            Collections.nCopies(5001, 1.0));

    assertThat(values.stream().map(value -> Fingerprint.of(value))).doesNotHaveDuplicates();
  }

  @Test
  void aMapsOrderDoesNotCount() {
    NavigableMap<String, Integer> map = new TreeMap<>(Map.of("a", 1, "b", 2));

    assertThat(Fingerprint.of(map)).isEqualTo(Fingerprint.of(map.descendingMap()));
  }

  @Test
  void whatCannotBeReadExactlyIsRefused() {
    assertThatThrownBy(() -> Fingerprint.of(new Pair(1, new BitSet())))
        .hasMessageContaining("BitSet");
  }

  @Test
  void anyChangeOfTheCodeCounts(@TempDir Path folder) throws IOException {
    Path classes = Files.createDirectories(folder.resolve("classes/io")).getParent();
    List<String> found = new ArrayList<>();
    for (String code : List.of("one", "two", "one")) {
      Files.writeString(classes.resolve("io/A.class"), code);
      try (ZipOutputStream jar =
          new ZipOutputStream(Files.newOutputStream(folder.resolve("a.jar")))) {
        jar.putNextEntry(new ZipEntry("io/A.class"));
        jar.write(code.getBytes(StandardCharsets.UTF_8));
      }
      assertThat(Fingerprint.ofCode(folder.resolve("a.jar")))
          .isEqualTo(Fingerprint.ofCode(classes));
      found.add(Fingerprint.ofCode(classes));
    }

    assertThat(found.get(0)).isEqualTo(found.get(2)).isNotEqualTo(found.get(1));
  }

  @Test
  void theCodeIsFoundWhereJavaOrFlinkSaysThatItIs() throws IOException {
    assertThat(Fingerprint.fileAt(new URL("file:/opt/my%20lib/a.jar")))
        .isEqualTo(Path.of("/opt/my lib/a.jar"));
    assertThat(Fingerprint.fileAt(new URL("file:../my lib/a.jar")))
        .isEqualTo(Path.of("../my lib/a.jar"));
  }
}
