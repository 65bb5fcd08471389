package io.telegrapher.estimate.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.cli.Run;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.FileSearch;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Table;
import io.telegrapher.testing.DuckDb;
import io.telegrapher.thermal.io.ThermalTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs into a folder that has earlier results: what is kept, and that nothing shows of it. */
class NightlyRunTest {
  /** Further apart than the windows of one run of {@code thermal} may be. */
  private static final int LONG_AGO_DAYS = 1300;

  @TempDir private Path folder;

  @Test
  void onlyWhatNewFramesWeatherOrSettingsReachIsDoneAgain() throws IOException {
    Run.telegrapher(
            "simulate",
            "--network",
            "--lines",
            4,
            "--days",
            0.125,
            "--frames-per-second",
            0.02,
            "--positive-sequence",
            "--events",
            "none",
            "--out",
            folder.resolve("simulated"))
        .succeeded();
    Files.writeString(
        folder.resolve("study.yaml"),
        Files.readString(folder.resolve("simulated/study.yaml"))
            .replace("model/case.raw", "simulated/model/case.raw"));
    Path nightly = folder.resolve("nightly");
    Stream.of(LONG_AGO_DAYS, 60).forEach(this::addHours);
    run(nightly, "estimate", "thermal");

    addHours(0);
    run(nightly, "estimate", "thermal");

    // The two circuits of a double one learn their mutuals from all their weeks.
    assertThat(SmallFleet.count(nightly, "stretches_kept")).isEqualTo(4);
    assertThat(SmallFleet.count(nightly, "stretches_fitted")).isEqualTo(8);
    assertThat(Files.readString(nightly.resolve("manifests/thermal.json")))
        .containsPattern("\"files_kept\" : [1-9]");
    requireAsFresh(nightly, "first");

    addWeather(LONG_AGO_DAYS, "air_c + 15 * sin(hour(time))");
    Path study = folder.resolve("study.yaml");
    Files.writeString(
        study, Files.readString(study).replace("max-conductor-c: 75", "max-conductor-c: 30"));
    try (Stream<Path> files = Files.list(nightly.resolve("flags"))) {
      Files.delete(files.max(Comparator.naturalOrder()).orElseThrow());
    }
    run(nightly, "estimate", "thermal");

    assertThat(SmallFleet.count(nightly, "stretches_kept")).isEqualTo(3);
    requireAsFresh(nightly, "second");
  }

  private void requireAsFresh(Path results, String name) {
    Path fresh = folder.resolve(name);
    run(fresh, "estimate", "thermal");
    for (Table<?> table :
        Stream.concat(EstimateTables.ALL.stream(), ThermalTables.ALL.stream()).toList()) {
      assertThat(DuckDb.rows(results, table.name()))
          .as(table.name())
          .isEqualTo(DuckDb.rows(fresh, table.name()));
    }
  }

  private void run(Path results, String... commands) {
    for (String command : commands) {
      Run.telegrapher(command, folder.resolve("study.yaml"), "--out", results).succeeded();
    }
  }

  /** The simulated hours, as if so many days before. */
  private void addHours(int daysAgo) {
    Path days = folder.resolve("pmu/" + daysAgo);
    days.toFile().mkdirs();
    DuckDb.query(
        FileSearch.find(Location.of(folder.resolve("simulated/pmu").toString())).stream()
            .map(FileEntry::location)
            .map(
                file ->
                    "copy (select * replace (time - to_days(%d) as time) from %s) to %s;"
                        .formatted(
                            daysAgo,
                            DuckDb.quoted(file),
                            DuckDb.quoted(days.resolve(file.parent().name() + ".parquet"))))
            .collect(Collectors.joining()));
    addWeather(daysAgo, "air_c");
  }

  private void addWeather(int daysAgo, String airC) {
    folder.resolve("weather").toFile().mkdirs();
    DuckDb.query(
        "copy (select * replace (time - to_days(%d) as time, %s as air_c) from %s) to %s"
            .formatted(
                daysAgo,
                airC,
                DuckDb.quoted(folder.resolve("simulated/weather/**/*.parquet")),
                DuckDb.quoted(folder.resolve("weather/" + daysAgo + ".parquet"))));
  }
}
