package io.telegrapher.cli;

import static io.telegrapher.cli.Run.telegrapher;
import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.results.RunRecord;
import io.telegrapher.simulate.PaperLines;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.FileSearch;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Results;
import io.telegrapher.testing.MemoryStore;
import io.telegrapher.testing.MemoryStore.Renames;
import io.telegrapher.testing.MemoryStore.State;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Takes up whole commands from what a kill at each write, rename and delete would leave. */
class KilledCommandsTest {
  private static final List<String> TABLES =
      List.of("constants", "lines", "matrices", "flags", "moments", "frame_flags", "inputs");

  private final Export export;

  KilledCommandsTest(@TempDir Path folder) {
    export =
        Export.of(
            folder,
            Scenario.of(PaperLines.CABRAL).framesPerSecond(1 / 60.0).build(),
            Scenario.hours(0, 3),
            PaperLines.CABRAL);
  }

  @ParameterizedTest
  @EnumSource
  void estimate(Renames renames) {
    MemoryStore store = new MemoryStore(renames);
    Path study = export.study("", "");
    Runnable estimate =
        () ->
            telegrapher("estimate", study, "--out", store.root(), "--method", "single").succeeded();
    Results results = new Results(store.root());
    Supplier<List<String>> read =
        () -> {
          Stream<FileEntry> files = TABLES.stream().flatMap(t -> results.open(t).files().stream());
          String studyText = RunRecord.studyOf(results).text();
          return Stream.concat(contents(files), Stream.of(studyText)).toList();
        };
    export.save("a.parquet", "from frames where hour(time) < 2");
    estimate.run();
    assertThat(results.open("moments").exists()).isTrue();
    export.save("a.parquet", "from frames");
    export.study("zone: UTC", "");

    List<State> kills = requireOldOrNewAfterEveryKill(store, estimate, read);

    for (int kill = 0; !store.root().child("_running/commit").exists(); kill++) {
      store.restore(kills.get(kill));
    }
    telegrapher("export", "--out", store.root()).succeeded();
  }

  @ParameterizedTest
  @EnumSource
  void importIntoALake(Renames renames) {
    MemoryStore store = new MemoryStore(renames);
    Path study = export.study("", "");
    Runnable importing = () -> telegrapher("import", study, "--out", store.root()).succeeded();
    Supplier<List<String>> read =
        () ->
            contents(
                    Stream.of("pmu", "pmu/*/*.parquet", "pmu/**/*.parquet")
                        .flatMap(path -> FileSearch.find(store.root().child(path)).stream()))
                .toList();
    export.save("a.parquet", "from frames where hour(time) < 2");
    importing.run();
    // Both ends' files of the day are replaced, and a day and a terminal are added.
    export.save(
        "a.parquet",
        "from frames where hour(time) >= 2 union all"
            + " select * replace (time + interval 1 day as time) from frames union all"
            + " select * replace ('new ' || terminal as terminal) from frames");

    requireOldOrNewAfterEveryKill(store, importing, read);
  }

  /**
   * A command starts by settling the folder, after which many kills leave the same files. It is run
   * again once for each set of files.
   */
  private static List<State> requireOldOrNewAfterEveryKill(
      MemoryStore store, Runnable command, Supplier<List<String>> read) {
    List<String> before = read.get();
    List<State> kills = store.statesDuring(command);
    List<String> after = read.get();
    assertThat(after).isNotEqualTo(before);
    Set<List<String>> rerun = new HashSet<>();
    for (State killed : kills) {
      store.restore(killed);
      List<String> seen = read.get();
      new Publication(store.root()).close();
      List<String> settled = read.get();
      assertThat(settled).isIn(before, after).isEqualTo(seen);
      if (rerun.add(contents(filesBelow(store.root())).toList())) {
        command.run();
        assertThat(read.get()).isEqualTo(after);
      }
    }
    return kills;
  }

  private static Stream<FileEntry> filesBelow(Location folder) {
    return folder.children().stream()
        .filter(entry -> !entry.location().name().startsWith("."))
        .flatMap(entry -> entry.isFolder() ? filesBelow(entry.location()) : Stream.of(entry));
  }

  private static Stream<String> contents(Stream<FileEntry> files) {
    return files
        .map(FileEntry::location)
        .map(
            file ->
                "%s/%s %x"
                    .formatted(
                        file.parent().name(),
                        file.name(),
                        Arrays.hashCode(file.readUpTo(Integer.MAX_VALUE))));
  }
}
