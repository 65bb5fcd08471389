package io.telegrapher.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.cli.Run;
import io.telegrapher.error.InputException;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Manifest;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Table;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.Study;
import io.telegrapher.testing.DuckDb;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EngineTest {
  private static final Study STUDY =
      Study.parse(
          "lines: [{id: '=a/b', sending: N, receiving: S, nominal-kv: 400, frequency-hz: 50}]",
          "study.yaml",
          "/");
  private static final Table<String> NAMES =
      new Table<>(
          "names",
          "One row for each line.",
          List.of(
              Column.text("line", "The id.", id -> id),
              Column.integer("letters", "Its length.", String::length),
              Column.number("unknown_ohm", "Never known.", id -> Double.NaN),
              Column.time("time", "A fixed time.", id -> Instant.parse("2024-03-01T00:00:00.5Z"))));

  @TempDir Path folder;

  @Test
  void publishesWhatWorkersMakeForDuckDbAndShow() {
    Study study = STUDY;
    publish(List.of("=a/b"), (id, out) -> out.emit(NAMES.file(id, List.of(study.line(id).id()))));

    assertThat(DuckDb.rows(folder, "names"))
        .singleElement()
        .satisfies(row -> assertThat(row).containsEntry("letters", 4L));
    assertThat(Run.telegrapher("show", folder, "names", "--format", "csv").succeeded().out())
        .isEqualTo("line,letters,unknown_ohm,time\n'=a/b,4,,2024-03-01T00:00:00.500Z\n");
  }

  @Test
  void aJobWithNoTasksPublishesAnEmptyTable() {
    publish(List.of(), (id, out) -> out.emit(NAMES.file(id, List.of(id))));

    assertThat(DuckDb.rows(folder, "names")).isEmpty();
  }

  @Test
  void badInputInAWorkerReachesTheCallerAndLeavesEarlierResults() {
    publish(List.of("a", "b", "c"), (id, out) -> out.emit(NAMES.file(id, List.of(id))));

    assertThatThrownBy(
            () ->
                publish(
                    List.of("d", "e"),
                    (id, out) -> {
                      out.emit(NAMES.file(id, List.of(id)));
                      throw new InputException("x.csv:3", "it is wrong.", "Mend it.");
                    }))
        .isInstanceOf(InputException.class)
        .hasMessage("x.csv:3: it is wrong.\nMend it.");
    assertThat(DuckDb.rows(folder, "names"))
        .extracting(row -> row.get("line"))
        .containsExactly("a", "b", "c");
  }

  @Test
  void aFolderOfTheUsersOwnIsNeverReplaced() {
    Location own = Location.of(folder.toString()).child("names/mine.cfg");
    own.write(new byte[1]);

    assertThatThrownBy(
            () -> publish(List.of("a"), (id, out) -> out.emit(NAMES.file(id, List.of(id)))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Telegrapher did not write it");
    assertThat(own.exists()).isTrue();
  }

  private void publish(List<String> ids, Work.Worker<String, TableFile> worker) {
    Engine engine = new Engine(EmbeddedCluster.withSlots(2), 2, new NoProgress());
    try (Publication out = new Publication(Location.of(folder.toString()))) {
      engine.run(
          "naming",
          out,
          flink ->
              Work.forEach(flink, "name", ids, TableFile.class, worker)
                  .keyBy(TableFile::name)
                  .sinkTo(new TableSink(out.staged())));
      out.commit(List.of(NAMES), new Manifest("name", STUDY, Map.of(), List.of(), Map.of()));
    }
  }
}
