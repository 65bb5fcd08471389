package io.telegrapher.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.telegrapher.testing.MemoryStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeaseTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"_lock.killed", "_lock"})
  void theLeaseOfAKilledRunIsTakenOverAndThenReleased(String left) throws IOException {
    Files.writeString(folder.resolve(left), "7");

    try (Lease lease = new Lease(Location.of(folder.toString()), Duration.ofMillis(100))) {
      assertThat(lease.isHeld()).isTrue();
    }

    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aStalledRunThatLostItsLeaseCannotCommitAndLeavesTheNewHolderAlone() {
    Location results = Location.of(folder.toString());
    Lease stalled = new Lease(results, Duration.ofDays(1));

    try (Lease next = new Lease(results, Duration.ofMillis(100))) {
      try (stalled) {
        assertThatThrownBy(stalled::requireHeld).isInstanceOf(UncheckedIOException.class);
      }
      assertThat(next.isHeld()).isTrue();
    }
  }

  @Test
  void aRunThatStartsWhileAnothersFirstWriteIsUnderWayDoesNotShareTheLease() {
    MemoryStore store = new MemoryStore(MemoryStore.Renames.BY_COPY);
    List<Lease> holders = new ArrayList<>();
    Runnable run =
        () -> {
          Lease lease = new Lease(store.root(), Duration.ofSeconds(2));
          lease.requireHeld();
          holders.add(lease);
        };
    store.beforeChange(1, run::run);

    assertThatThrownBy(run::run).isInstanceOf(FolderBusyException.class);

    assertThat(holders).singleElement().matches(Lease::isHeld);
    holders.forEach(Lease::close);
  }
}
