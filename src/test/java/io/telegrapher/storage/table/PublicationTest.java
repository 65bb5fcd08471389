package io.telegrapher.storage.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.cli.Run;
import io.telegrapher.storage.Location;
import io.telegrapher.study.Study;
import io.telegrapher.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublicationTest {
  private static final Study STUDY =
      Study.parse(
          "lines: [{id: a, sending: N, receiving: S, nominal-kv: 400, frequency-hz: 50}]",
          "s",
          "/");
  private static final Table<String> NAMES =
      new Table<>("names", "", List.of(Column.text("line", "", id -> id)));

  @TempDir Path folder;
  private Location results;

  @BeforeEach
  void publishOneTable() {
    results = Location.of(folder.toString());
    publish("old");
  }

  @ParameterizedTest
  @ValueSource(strings = {"names", "names/link", "_running"})
  void aLinkIsRemovedWithoutWhatItLeadsTo(String link, @TempDir Path own) throws IOException {
    Path kept = Files.writeString(own.resolve("model.raw"), "mine");
    results.child(link).delete();
    Files.createSymbolicLink(folder.resolve(link), own);

    publish("new");

    assertThat(kept).hasContent("mine");
    assertThat(lines()).containsExactly("new");
  }

  @Test
  void aBrokenLinkDoesNotMakeAUsersFolderLookEmpty() throws IOException {
    results.child("_published").delete();
    Files.createSymbolicLink(folder.resolve("names/link"), Path.of("gone"));

    assertThatThrownBy(() -> publish("new")).hasMessageContaining("Telegrapher did not write it");
    assertThat(lines()).containsExactly("old");
  }

  @Test
  void aFileWhereAFolderIsNeededIsRefusedBeforeAnythingChanges() {
    results.child("manifests").delete();
    results.child("manifests").write(new byte[1]);

    assertThatThrownBy(() -> publish("new")).hasMessageContaining("need a folder here");
    assertThat(lines()).containsExactly("old");
  }

  @Test
  void aTableFromALaterFormatIsRefused() {
    DuckDb.query(
        "copy (select 'x' as line) to %s (format parquet, kv_metadata {'telegrapher.format-version': '99'})"
            .formatted(DuckDb.quoted(folder.resolve("names/later.all.parquet"))));

    Run.telegrapher("show", folder, "names").refused("format version 99", "Upgrade");
  }

  @Test
  void aMistypedTableIsRefusedWithTheOneMeant() {
    Run.telegrapher("show", folder, "name").refused("Did you mean \"names\"?");
  }

  private void publish(String line) {
    try (Publication out = new Publication(results)) {
      out.write(NAMES.file(line, List.of(line)));
      out.commit(List.of(NAMES), new Manifest("test", STUDY, Map.of(), List.of(), Map.of()));
    }
  }

  private List<String> lines() {
    return new Results(results).open(NAMES).rows().map(row -> row.text("line")).toList();
  }
}
