package io.telegrapher.benchmark;

import io.telegrapher.phasor.End;
import io.telegrapher.testing.DuckDb;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What DuckDB is timed on. Each task gives its seconds. */
final class DuckDbRival {
  private static final List<String> CHANNELS = List.of("va", "vb", "vc", "ia", "ib", "ic");

  private DuckDbRival() {}

  /** Joins the ends day by day and sums each ten minutes' moments: no screening and no fit. */
  static double sumMoments(BenchmarkArchive archive) {
    long start = System.nanoTime();
    long frames = 0;
    for (int line = 0; line < archive.lines(); line++) {
      for (int day = 0; day < archive.parts(); day++) {
        String sql =
            """
            select count(*) as frames, %s
            from (select epoch_us(time) // 600000000 as slot, %s
                  from read_parquet(%s) s join read_parquet(%s) r using (time))
            group by slot
            """
                .formatted(
                    products(),
                    rectangular(),
                    DuckDb.quoted(archive.file(line, End.SENDING, day)),
                    DuckDb.quoted(archive.file(line, End.RECEIVING, day)));
        frames += DuckDb.query(sql).stream().mapToLong(row -> (Long) row.get("frames")).sum();
      }
    }
    return secondsSince(start, frames, archive);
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
