package io.telegrapher.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.error.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileSearchTest {
  @ParameterizedTest
  @CsvSource({
    "a b, one.csv two 100%.parquet three.csv",
    "a b/one.csv, one.csv",
    "a b/*.csv, one.csv",
    "a b/**/*.csv, one.csv three.csv",
    "a*/y=202?, two 100%.parquet",
    "a b/z[1], three.csv",
    "a b/absent/*.csv, ''"
  })
  void findsFilesFoldersAndGlobsButNothingHidden(
      String pattern, String names, @TempDir Path folder) {
    Location root = Location.of(folder.toString());
    List.of(
            "one.csv",
            "y=2024/two 100%.parquet",
            "z[1]/three.csv",
            "_SUCCESS",
            ".x.crc",
            "_tmp/four.csv")
        .forEach(name -> root.child("a b/" + name).write(new byte[1]));

    List<String> found =
        FileSearch.find(root.child(pattern)).stream().map(f -> f.location().name()).toList();

    assertThat(String.join(" ", found)).isEqualTo(names);
  }

  @ParameterizedTest
  @CsvSource({
    "pmu, gone, leads to nothing",
    "pmu/*/*/*.csv, gone, leads to nothing",
    "pmu/**/*.csv, gone, leads to nothing",
    "pmu/day/link, gone, leads to nothing",
    "pmu, link, leads to nothing",
    "pmu, .., in a loop",
    "pmu/**/*.csv, ., in a loop"
  })
  void refusesALinkThatLeadsNowhereOrInALoop(
      String pattern, String target, String words, @TempDir Path folder) throws IOException {
    Location root = Location.of(folder.toString());
    root.child("pmu/day/one.csv").write(new byte[1]);
    Files.createSymbolicLink(folder.resolve("pmu/day/link"), Path.of(target));

    assertThatThrownBy(() -> FileSearch.find(root.child(pattern)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("pmu/day/link: ", words);
  }

  @Test
  void followsLinksTakesAnyNameAndIgnoresBrokenLinksThatAreNotAskedFor(@TempDir Path folder)
      throws IOException {
    Files.createDirectories(folder.resolve("pmu"));
    Files.writeString(Files.createDirectory(folder.resolve("disk")).resolve("12:00.csv"), "x");
    Files.createSymbolicLink(folder.resolve("pmu/day"), folder.resolve("disk"));
    Files.createSymbolicLink(folder.resolve("pmu/.#edited"), Path.of("gone"));
    Files.createSymbolicLink(folder.resolve("disk/latest"), Path.of("gone"));
    Location pmu = Location.of(folder.toString()).child("pmu");

    assertThat(FileSearch.find(pmu.child("*/*.csv")))
        .extracting(FileEntry::location)
        .containsExactly(pmu.child("day/12:00.csv"));
  }

  @Test
  void aFirstImportCountsBeforeItsFolderIsMovedIn(@TempDir Path folder) {
    Location lake = Location.of(folder.toString()).canonical();
    Location staged = committedImportInto(lake);

    assertThat(FileSearch.find(lake.child("pmu")))
        .extracting(FileEntry::location)
        .containsExactly(staged);
  }

  @Test
  void anImportsNewTerminalCountsThroughALinkToTheLake(@TempDir Path folder) throws IOException {
    Location lake = Location.of(folder.toString()).canonical().child("lake");
    lake.child("pmu/terminal=old/day.parquet").write(new byte[1]);
    Location staged = committedImportInto(lake);
    Path link = Files.createSymbolicLink(folder.resolve("frames"), folder.resolve("lake/pmu"));

    assertThat(FileSearch.find(Location.of(link.toString())))
        .extracting(FileEntry::location)
        .hasSize(2)
        .contains(staged);
  }

  private static Location committedImportInto(Location lake) {
    Commit commit = new Commit(lake);
    Location staged = commit.joining("run").child("pmu/terminal=new/day.parquet");
    staged.write(new byte[1]);
    commit.decide("run", List.of(), List.of());
    return staged;
  }

  @ParameterizedTest
  @ValueSource(strings = {".", "table", "table/data/day=1/*.parquet"})
  void refusesAHudiTableHoweverItIsReached(String pattern, @TempDir Path folder) {
    Location table = Location.of(folder.toString()).child("table");
    table.child("data/day=1/part.parquet").write(new byte[1]);
    table.child("metadata/stations.json").write(new byte[1]);
    Location path = Location.of(folder + "/" + pattern);
    assertThat(FileSearch.find(path)).isNotEmpty();

    table.child(".hoodie/hoodie.properties").write(new byte[1]);

    assertThatThrownBy(() -> FileSearch.find(path))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("table: this is a Hudi", "plain Parquet");
  }
}
