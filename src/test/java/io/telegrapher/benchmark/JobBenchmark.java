package io.telegrapher.benchmark;

import io.telegrapher.backtest.io.BacktestTables;
import io.telegrapher.benchmark.BenchmarkArchive.Layout;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.math.Quantiles;
import io.telegrapher.storage.Location;
import io.telegrapher.testing.DuckDb;
import io.telegrapher.thermal.io.ThermalTables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Times whole runs beside DuckDB, the first release or other runs. Run by bin/benchmark. */
final class JobBenchmark {
  private static final int RUNS = Integer.getInteger("runs", 3);

  /** Thirteen stretches and six days. A further day then reaches the most that one can: 35. */
  private static final int YEAR_DAYS = 13 * 28 + 6;

  private static final int DECADE_DAYS = 130 * 28 + 6;
  private static final int MONTH_DAYS = 30;
  private static final int LINES = 4;

  private final Build today;
  private final Build release;
  private final Path folder;
  private final Path results;
  private final BenchmarkArchive dense;
  private final BenchmarkArchive sparse;
  private final BenchmarkArchive manyFiles;

  private JobBenchmark(Path home, Path folder) {
    this.folder = folder;
    today = new Build(home);
    release = new Build(folder.resolve("release"));
    results = folder.resolve("results");
    dense = BenchmarkArchive.ofDays(folder, 1, 20, BenchmarkArchive.DENSE);
    sparse = BenchmarkArchive.ofDays(folder, LINES, DECADE_DAYS + 1, BenchmarkArchive.SPARSE);
    manyFiles = new BenchmarkArchive(folder, 100, 1000, 10, BenchmarkArchive.SPARSE);
  }

  /** Takes the checkout, a folder for the data, and the items. */
  public static void main(String[] args) throws IOException {
    JobBenchmark benchmark = new JobBenchmark(Path.of(args[0]), Path.of(args[1]).toAbsolutePath());
    for (String item : List.of(args).subList(2, args.length)) {
      switch (item) {
        case "prepare" -> benchmark.prepare();
        case "speed" -> benchmark.speed();
        case "nightly" -> benchmark.nightly();
        case "sparse" -> benchmark.sparse();
        case "replay" -> benchmark.replay();
        case "files" -> benchmark.files();
        case "scale" -> benchmark.scale();
        default -> throw new IllegalArgumentException(item);
      }
    }
  }

  private void prepare() throws IOException {
    dense.study();
    manyFiles.study();
    history(YEAR_DAYS);
    history(DECADE_DAYS);
  }

  private void speed() throws IOException {
    Path study = dense.study();
    Path tenth = dense.excerpt("tenth", 1, 0, dense.parts() / 10);
    Build narrow = new Build(today.home(), "-Xmx2g -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2");
    DuckDbRival.decode(dense); // Fills the page cache.
    double[] seconds =
        medians(
            () -> today.firstRun(study, results, dense.frames()),
            () -> DuckDbRival.sumMoments(dense),
            () -> DuckDbRival.decode(dense),
            () -> today.firstRun(tenth, results, dense.frames() / 10),
            () -> narrow.firstRun(study, results, dense.frames()));
    System.out.printf(
        "speed: %,d frames in %.1f s; DuckDB's moments %.1f s, its decoding %.1f s:"
            + " %.1f times as fast as the moments, %.1f times as long as decoding%n",
        dense.frames(),
        seconds[0],
        seconds[1],
        seconds[2],
        seconds[1] / seconds[0],
        seconds[0] / seconds[2]);
    System.out.printf(
        "  a tenth of the frames %.1f s; all of them with AVX2 at most %.1f s%n",
        seconds[3], seconds[4]);
  }

  private void nightly() throws IOException {
    Path month = lastDays("month", LINES, MONTH_DAYS);
    Path afterYear = history(YEAR_DAYS);
    Path afterDecade = history(DECADE_DAYS);
    Path year = lastDays("history-" + YEAR_DAYS, LINES, YEAR_DAYS + 1);
    Path decade = lastDays("history-" + DECADE_DAYS, LINES, DECADE_DAYS + 1);
    Path weather = sparse.withWeather(year, YEAR_DAYS + 2);
    long yearFrames = sparse.framesIn(LINES, YEAR_DAYS + 1);
    double[] seconds =
        medians(
            () -> today.firstRun(month, results, sparse.framesIn(LINES, MONTH_DAYS)),
            () -> today.estimate(decade, copyOf(afterDecade), sparse.frames()),
            () -> today.replay(decade, results),
            () -> today.estimate(year, copyOf(afterYear), yearFrames),
            () -> today.estimate(year, results, yearFrames),
            () -> today.seconds("thermal", weather, results),
            () -> today.seconds("thermal", weather, results),
            () -> today.replay(year, results));

    Path fresh = folder.resolve("fresh");
    double freshEstimate = today.firstRun(year, fresh, yearFrames);
    double freshThermal = today.seconds("thermal", weather, fresh);
    today.replay(year, fresh);
    Stream.of(EstimateTables.ALL, ThermalTables.ALL, BacktestTables.ALL)
        .flatMap(List::stream)
        .forEach(table -> requireEqual(table.name(), results, fresh));

    System.out.printf("nightly: estimate of a month of %d lines %.1f s%n", LINES, seconds[0]);
    System.out.printf(
        "  a day added to a year: estimate %.1f s (ratio %.2f), thermal %.1f s, backtest %.1f s%n",
        seconds[3], seconds[3] / seconds[0], seconds[5], seconds[7]);
    System.out.printf(
        "  a day added to ten years: estimate %.1f s (ratio %.2f), backtest %.1f s%n",
        seconds[1], seconds[1] / seconds[0], seconds[2]);
    System.out.printf(
        "  nothing added to a year: estimate %.1f s, thermal %.1f s%n", seconds[4], seconds[6]);
    System.out.printf(
        "  the year's tables equal those of one run from scratch: estimate %.1f s, thermal %.1f s%n",
        freshEstimate, freshThermal);
  }

  private void sparse() throws IOException {
    Path study = lastDays("line-year", 1, 365);
    long frames = sparse.framesIn(1, 365);
    double[] seconds =
        medians(
            () -> today.firstRun(study, results, frames),
            () -> today.estimate(study, without("_fits", results), frames),
            () -> release.firstRun(study, results, frames));
    printBesideRelease("sparse: a line-year at one frame in 30 s", seconds[0], seconds[2]);
    System.out.printf("  the fit alone, from the stored moments: %.1f s%n", seconds[1]);
  }

  private void replay() throws IOException {
    replay(YEAR_DAYS);
    replay(DECADE_DAYS);
  }

  private void replay(int days) throws IOException {
    Path stored = history(days);
    Path study = lastDays("history-" + days, LINES, days + 1);
    double[] seconds =
        medians(
            () -> today.replay(study, without("_replays", copyOf(stored))),
            () -> release.replay(study, copyOf(stored)));
    printBesideRelease(
        "replay: the ready rules over %d line-years".formatted(Math.round(LINES * days / 365.0)),
        seconds[0],
        seconds[1]);
  }

  private void files() throws IOException {
    Path study = manyFiles.study();
    Build small = new Build(today.home(), "-Xmx256m");
    double first = small.firstRun(study, results, manyFiles.frames());
    double again = small.estimate(study, results, manyFiles.frames());
    System.out.printf(
        "files: %,d in a heap of 256 MB, the workers' included: %.1f s, and again %.1f s%n",
        2 * manyFiles.lines() * manyFiles.parts(), first, again);
  }

  private void scale() throws IOException {
    int day = BenchmarkArchive.MINUTES_PER_DAY;
    grow("frames", Layout.FILE_PER_TERMINAL_AND_PART, denseArchive(1, 2, day), dense);
    for (Layout layout : Layout.values()) {
      grow("lines", layout, denseArchive(50, 1, 20), denseArchive(500, 1, 20));
    }
    grow(
        "frames", Layout.ONE_FILE_WITH_NO_ORDER, denseArchive(1, 1, day), denseArchive(1, 10, day));
  }

  private BenchmarkArchive denseArchive(int lines, int parts, int minutesInPart) {
    return new BenchmarkArchive(folder, lines, parts, minutesInPart, BenchmarkArchive.DENSE);
  }

  private void grow(String what, Layout layout, BenchmarkArchive small, BenchmarkArchive large)
      throws IOException {
    double smallSeconds = today.firstRun(small.study(layout), results, small.frames());
    double largeSeconds = today.firstRun(large.study(layout), results, large.frames());
    System.out.printf(
        "%s, ten times the %s: %,d frames in %.1f s, %,d in %.1f s, ratio %.1f%n",
        layout,
        what,
        small.frames(),
        smallSeconds,
        large.frames(),
        largeSeconds,
        largeSeconds / smallSeconds);
  }

  private Path lastDays(String name, int lines, int days) throws IOException {
    return sparse.excerpt(name, lines, sparse.parts() - days, sparse.parts());
  }

  /** Today's results for so many days before the last. A run that has them already is brief. */
  private Path history(int days) throws IOException {
    Path stored = folder.resolve("results-" + days);
    Path study = sparse.excerpt("history-" + days, LINES, DECADE_DAYS - days, DECADE_DAYS);
    today.estimate(study, stored, sparse.framesIn(LINES, days));
    if (days == YEAR_DAYS) {
      today.seconds("thermal", sparse.withWeather(study, YEAR_DAYS + 2), stored);
    }
    today.replay(study, stored);
    return stored;
  }

  private static Path without(String keptWork, Path results) {
    Location.of(results.resolve(keptWork).toString()).delete();
    return results;
  }

  /** Makes the results folder a copy of another. No run changes a file, so they can share them. */
  private Path copyOf(Path stored) {
    Location.of(results.toString()).delete();
    try (Stream<Path> all = Files.walk(stored)) {
      all.filter(Files::isRegularFile)
          .forEach(
              file ->
                  Location.of(file.toString())
                      .linkAt(Location.of(results.resolve(stored.relativize(file)).toString())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return results;
  }

  private static void requireEqual(String table, Path one, Path other) {
    String differing =
        "select count(*) from ((from %1$s except all from %2$s) union all (from %2$s except all from %1$s))";
    if (DuckDb.number(differing.formatted(DuckDb.table(one, table), DuckDb.table(other, table)))
        > 0) {
      throw new IllegalStateException(table + " differs from a fresh run's");
    }
  }

  /** The tasks take turns, so that a machine whose speed wanders treats them alike. */
  private static double[] medians(DoubleSupplier... tasks) {
    double[][] seconds = new double[tasks.length][RUNS];
    for (int run = 0; run < RUNS; run++) {
      for (int task = 0; task < tasks.length; task++) {
        seconds[task][run] = tasks[task].getAsDouble();
      }
    }
    return Stream.of(seconds).mapToDouble(all -> Quantiles.median(Arrays.stream(all))).toArray();
  }

  private static void printBesideRelease(String what, double seconds, double releaseSeconds) {
    System.out.printf(
        "%s: %.1f s; the release %.1f s; %.1f times as fast%n",
        what, seconds, releaseSeconds, releaseSeconds / seconds);
  }
}
