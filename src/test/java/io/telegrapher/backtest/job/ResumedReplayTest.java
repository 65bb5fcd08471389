package io.telegrapher.backtest.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.cli.Run;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.LineFiles;
import io.telegrapher.testing.DuckDb;
import io.telegrapher.testing.MadeResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Replays into a folder that has an earlier one, over made-up days of a file each. */
class ResumedReplayTest {
  private static final String RULES =
      """
      rules:
        - id: step
          when: "cusum(x1_ohm - median(x1_ohm, '2d'), '1d') > limit"
          for: 2h
          thresholds: {limit: 1}
          sweep: {limit: [0.5, 2]}
        - {id: hot, when: conductor_c > 50, for: 3h}
        - {id: flagged, when: flags_stale > 10}
        - {id: found, when: findings_clock > 0}
      """;
  private static final String HOURS =
      """
      select t as window_start, t + interval 1 hour as window_end, %s
      from range(timestamptz '2025-06-01' + to_hours(%d), timestamptz '2025-06-01' + to_hours(%d), interval 1 hour) r(t)
      """;

  @TempDir private Path folder;
  private MadeResults made;

  @Test
  void aReplayCarriesOnFromBeforeTheFirstChangeInAnyTable() throws IOException {
    made = new MadeResults(folder);
    made.file(
        "study.yaml",
        "lines: [{id: l, sending: A, receiving: B, nominal-kv: 400, frequency-hz: 50}]");
    made.file("rules.yaml", RULES);
    for (int day = 0; day < 6; day++) {
      constants(day, 28);
    }
    temperatures("a", 0, 100, 0);
    runs("flags", "stale", 90, 150);
    runs("findings", "clock", 80, 93);
    replay();

    constants(6, 29);
    temperatures("b", 100, 168, 0);
    Path early = folder.resolve("constants").resolve(LineFiles.name("l", "1"));
    byte[] whole = Files.readAllBytes(early);
    overwrite(early, new byte[whole.length]);
    List<?> resumed = replay();
    overwrite(early, whole);
    assertThat(resumed).isEqualTo(freshReplay());

    constants(4, 29);
    requireAsFresh();
    temperatures("b", 100, 168, 3);
    requireAsFresh();
    runs("flags", "stale", 90, 130);
    requireAsFresh();
    runs("findings", "clock", 80, 130);
    requireAsFresh();
    made.file("rules.yaml", RULES.replace("for: 3h", "for: 4h"));
    requireAsFresh();
  }

  private void requireAsFresh() {
    List<?> before = tables();
    assertThat(replay()).isNotEqualTo(before).isEqualTo(freshReplay());
  }

  private List<?> freshReplay() {
    Location.of(folder.resolve("_replays").toString()).delete();
    return replay();
  }

  private List<?> replay() {
    Run.telegrapher(
            "backtest",
            folder.resolve("study.yaml"),
            "--rules",
            folder.resolve("rules.yaml"),
            "--out",
            folder,
            "--parallelism",
            1)
        .succeeded();
    return tables();
  }

  private List<?> tables() {
    return Stream.of("alarms", "scores", "tradeoffs")
        .map(table -> DuckDb.rows(folder, table))
        .toList();
  }

  /** No frames are used about midnight, so a finding stands on into the next file. */
  private void constants(int day, int ohm) throws IOException {
    String columns =
        "if(hour(t) between 3 and 20, 600, 0) as frames_used, %d + sin(epoch(t)) / 2 as x1_ohm"
            .formatted(ohm);
    made.table(
        "constants", "l", String.valueOf(day), HOURS.formatted(columns, 24 * day, 24 * day + 24));
  }

  private void temperatures(String part, int fromHour, int toHour, int more) throws IOException {
    String columns = "%d + 10 * cos(hour(t) / 4) as conductor_c".formatted(45 + more);
    made.table("thermal", "l", part, HOURS.formatted(columns, fromHour, toHour));
  }

  private void runs(String table, String kind, int firstHour, int lastHour) throws IOException {
    made.table(
        table,
        "l",
        "all",
        """
        select timestamptz '2025-06-01' + to_hours(first) as first, timestamptz '2025-06-01' + to_hours(last) as last,
          6000 as frames, '%s' as kind from (values (30, 35), (%d, %d)) v(first, last)
        """
            .formatted(kind, firstHour, lastHour));
  }

  /** So that the file passes for the same. */
  private static void overwrite(Path file, byte[] bytes) throws IOException {
    FileTime written = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(Files.write(file, bytes), written);
  }
}
