package io.telegrapher.benchmark;

import io.telegrapher.phasor.End;
import io.telegrapher.testing.DuckDb;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What DuckDB is timed on. Each task gives its seconds. */
final class DuckDbRival {
  private static final List<String> CHANNELS = List.of("va", "vb", "vc", "ia", "ib", "ic");

  private DuckDbRival() {}

  /**
   * Sums each ten minutes' moments: no screening and no fit. It pairs each day's two files by their
   * rows' positions, which needs files without gaps, as these are. Such a join takes one core, so
   * the days run side by side.
   */
  static double sumMoments(BenchmarkArchive archive) {
    long start = System.nanoTime();
    long frames =
        IntStream.range(0, archive.lines() * archive.parts())
            .parallel()
            .mapToLong(task -> sumDay(archive, task % archive.lines(), task / archive.lines()))
            .sum();
    return secondsSince(start, frames, archive);
  }

  /** Gives the count of frames. */
  private static long sumDay(BenchmarkArchive archive, int line, int day) {
    String sql =
        """
        select count(*) as frames, %s
        from (select epoch_us(s.time) // 600000000 as slot, %s
              from read_parquet(%s) s positional join read_parquet(%s) r)
        group by slot
        """
            .formatted(
                products(),
                rectangular(),
                DuckDb.quoted(archive.file(line, End.SENDING, day)),
                DuckDb.quoted(archive.file(line, End.RECEIVING, day)));
    return DuckDb.query(sql).stream().mapToLong(row -> (Long) row.get("frames")).sum();
  }

  /** Only decodes every column. */
  static double decode(BenchmarkArchive archive) {
    long start = System.nanoTime();
    String sums =
        CHANNELS.stream()
            .map("sum(%1$s_mag), sum(%1$s_ang)"::formatted)
            .collect(Collectors.joining(", "));
    long frames =
        (long)
            DuckDb.number(
                "select count(*) / 2, sum(epoch_us(time) % 2), "
                    + sums
                    + " from "
                    + archive.rows());
    return secondsSince(start, frames, archive);
  }

  private static double secondsSince(long startNanos, long frames, BenchmarkArchive archive) {
    if (frames != archive.frames()) {
      throw new IllegalStateException(frames + " frames were covered, of " + archive.frames());
    }
    return (System.nanoTime() - startNanos) / 1e9;
  }

  private static String rectangular() {
    List<String> parts = new ArrayList<>();
    for (int channel = 0; channel < 12; channel++) {
      String name = (channel < 6 ? "s." : "r.") + CHANNELS.get(channel % 6);
      parts.add("%1$s_mag * cos(radians(%1$s_ang)) as re%2$d".formatted(name, channel));
      parts.add("%1$s_mag * sin(radians(%1$s_ang)) as im%2$d".formatted(name, channel));
    }
    return String.join(", ", parts);
  }

  private static String products() {
    List<String> sums = new ArrayList<>();
    for (int row = 0; row < 12; row++) {
      for (int col = 0; col <= row; col++) {
        sums.add("sum(re%1$d * re%2$d + im%1$d * im%2$d)".formatted(row, col));
        if (col < row) {
          sums.add("sum(im%1$d * re%2$d - re%1$d * im%2$d)".formatted(row, col));
        }
      }
    }
    return String.join(", ", sums);
  }
}
