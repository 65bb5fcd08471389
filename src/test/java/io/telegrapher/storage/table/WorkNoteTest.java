package io.telegrapher.storage.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkNoteTest {
  @TempDir private Path folder;

  @Test
  void aNoteWithOneBitChangedIsRefused() throws IOException {
    WorkNote note = new WorkNote(Location.of(folder.resolve("note").toString()));
    note.write(new double[] {1, 2});
    assertThat(note.read(double[].class)).containsExactly(1, 2);

    byte[] bytes = Files.readAllBytes(folder.resolve("note"));
    bytes[bytes.length - 1] ^= 1;
    note.file().write(bytes);

    assertThatThrownBy(() -> note.read(double[].class)).hasMessageContaining("damaged");
  }

  @Test
  void aNoteMakesNothingButValues() {
    WorkNote note = new WorkNote(Location.of(folder.resolve("note").toString()));
    note.write(folder.toFile());

    assertThatThrownBy(() -> note.read(Object.class)).hasMessageContaining("REJECTED");
  }
}
