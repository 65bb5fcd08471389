package io.telegrapher.storage.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.storage.Commit;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.study.Study;
import io.telegrapher.testing.MemoryStore;
import io.telegrapher.testing.MemoryStore.Renames;
import io.telegrapher.testing.MemoryStore.State;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Stops or fails a publication at each write, rename and delete in turn. */
class PublicationCrashTest {
  private static final Study STUDY =
      Study.parse(
          "lines: [{id: a, sending: N, receiving: S, nominal-kv: 400, frequency-hz: 50}]",
          "s",
          "/");
  private static final Table<String> JOINED =
      new Table<>("joined", "", List.of(Column.text("line", "", id -> id)));
  private static final List<String> OLD =
      List.of(
          "one/a old",
          "one/b old",
          "one/k old",
          "two/a old",
          "joined/a old",
          "joined/b old",
          "joined/k old");
  private static final List<String> NEW =
      List.of(
          "one/b new",
          "one/c new",
          "one/k old",
          "two/a new",
          "joined/b new",
          "joined/c new",
          "joined/k old");

  @Nested
  class WithAtomicRenames extends Cases {
    WithAtomicRenames() {
      super(Renames.ATOMIC);
    }
  }

  @Nested
  class WithRenamesByCopy extends Cases {
    WithRenamesByCopy() {
      super(Renames.BY_COPY);
    }
  }

  abstract static class Cases {
    private final MemoryStore store;
    private final Location results;

    Cases(Renames renames) {
      store = new MemoryStore(renames);
      results = store.root();
      try (Publication out = new Publication(results)) {
        write(out.staged(), "old", "one/a", "one/b", "one/k", "two/a");
        write(out.stagedAdditions(), "old", "joined/a", "joined/b", "joined/k");
        commit(out);
      }
    }

    @Test
    void aKillLeavesTheOldResultsOrTheNewAndSoDoesAKillOfTheRecovery() {
      List<String> expected = OLD;
      for (State killed : store.statesDuring(this::publishNew)) {
        store.restore(killed);
        expected = read().equals(NEW) ? NEW : expected;
        requireRecoveryOf(expected);
        publishNew();
        assertThat(inPlace()).isEqualTo(NEW);
      }
      assertThat(expected).isEqualTo(NEW);
    }

    @Test
    void aFailureLeavesTheOldResultsOrTheNewAndIsNeverTakenForSuccess() {
      List<State> states = store.statesDuring(this::publishNew);
      int failures = 0;
      for (int change = 1; change < states.size(); change++) {
        store.restore(states.get(0));
        store.beforeChange(
            change,
            () -> {
              throw new IOException("the server is busy");
            });
        try {
          publishNew();
          assertThat(inPlace()).isEqualTo(NEW);
        } catch (UncheckedIOException e) {
          failures++;
          assertThat(read()).isIn(OLD, NEW);
        }
        store.restore(store.statesDuring(() -> {}).get(0));
        publishNew();
        assertThat(inPlace()).isEqualTo(NEW);
      }
      assertThat(failures).isEqualTo(states.size() - 1);
    }

    @Test
    void whatAnEarlierReleaseLeftHalfCommittedIsReadAndFinished() {
      Location run = results.child("_running/earlier");
      write(run.child("replacing"), "new", "one/b", "one/c", "two/a");
      write(run.child("replacing"), "old", "one/k");
      write(run.child("joining"), "new", "joined/b", "joined/c");
      results.child("_running/commit").writeLines(List.of("earlier", "joined/a.parquet"));

      Runnable earlierMoves =
          () -> {
            results.child("joined/a.parquet").delete();
            Stream.of("joined/b.parquet", "joined/c.parquet")
                .forEach(file -> run.child("joining").child(file).moveTo(results.child(file)));
            for (String table : List.of("one", "two")) {
              results.child(table).moveTo(run.child("replaced").child(table));
              run.child("replacing").child(table).moveTo(results.child(table));
            }
          };

      for (State killed : store.statesDuring(earlierMoves)) {
        store.restore(killed);
        assertThat(read()).isEqualTo(NEW);
        new Publication(results).close();
        assertThat(inPlace()).isEqualTo(NEW);
      }
    }

    private void requireRecoveryOf(List<String> expected) {
      for (State killed : store.statesDuring(new Commit(results)::settle)) {
        store.restore(killed);
        assertThat(read()).isEqualTo(expected);
        // Other programs may miss files, but see no table with the rows of two runs.
        List<String> replaced = inPlace().stream().filter(file -> !file.startsWith("j")).toList();
        assertThat(OLD.containsAll(replaced) || NEW.containsAll(replaced)).isTrue();
      }
      assertThat(inPlace()).isEqualTo(expected);
      assertThat(results.child("_running").exists()).isFalse();
    }

    private void publishNew() {
      try (Publication out = new Publication(results)) {
        write(out.staged(), "new", "one/b", "one/c", "two/a");
        write(out.stagedAdditions(), "new", "joined/b");
        write(results.child("_kept"), "new", "joined/c");
        assertThat(out.kept().keep(List.of("one/k.parquet"))).isTrue();
        out.adopt("_kept");
        out.supersede(JOINED, "a.parquet");
        out.supersede(JOINED, "b.parquet");
        commit(out);
      }
    }

    private List<String> read() {
      return describe(tables().flatMap(name -> new Results(results).open(name).files().stream()));
    }

    private List<String> inPlace() {
      return describe(
          tables().flatMap(name -> new StoredTable(results.child(name)).files().stream()));
    }
  }

  private static Stream<String> tables() {
    return Stream.of("one", "two", "joined");
  }

  private static List<String> describe(Stream<FileEntry> files) {
    return files
        .map(FileEntry::location)
        .map(
            file ->
                file.parent().name() + "/" + file.name().charAt(0) + " " + file.readLines().get(0))
        .toList();
  }

  private static void write(Location folder, String text, String... files) {
    Stream.of(files).forEach(file -> folder.child(file + ".parquet").writeLines(List.of(text)));
  }

  private static void commit(Publication out) {
    out.commit(List.of(), new Manifest("test", STUDY, Map.of(), List.of(), Map.of()));
  }
}
