package io.telegrapher.storage.input;

import io.telegrapher.phasor.Micros;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * C37.118's time: whole seconds since 1970 (SOC), and a count (FRACSEC) of which a time base makes
 * one second. The byte above the count's 24 bits holds the clock's quality.
 */
record SecondFractions(double timeBase) {
  private static final int COUNT_MASK = 0xFFFFFF;
  private static final int CLOCK_FAILURE = 0xF;
  private static final double[] USUAL_BASES = {1e3, 1e6, 1e7, 1 << 24, 1e9};
  private static final Set<Long> RATES =
      Set.of(2L, 4L, 5L, 6L, 10L, 12L, 15L, 20L, 25L, 30L, 50L, 60L, 100L, 120L, 200L, 240L);

  /** The base under which these frames divide the second evenly, at a PMU's rate. */
  static Optional<SecondFractions> inferred(double[] seconds, double[] fractions) {
    double[] counts = DoubleStream.of(fractions).filter(Double::isFinite).toArray();
    if (DoubleStream.of(counts).allMatch(count -> count >= 0 && count < 1)) {
      return Optional.of(new SecondFractions(1));
    }
    // Only a second that is seen to end shows how many frames it has.
    if (DoubleStream.of(seconds).distinct().count() < 2) {
      return Optional.empty();
    }
    return even(DoubleStream.of(counts))
        .or(() -> even(DoubleStream.of(counts).map(count -> (double) ((long) count & COUNT_MASK))));
  }

  private static Optional<SecondFractions> even(DoubleStream fractions) {
    double[] counts = fractions.distinct().sorted().toArray();
    if (counts.length < 2) {
      return Optional.empty();
    }
    double last = counts[counts.length - 1];
    // Units round differently, so that one frame may have two neighbouring counts.
    double step =
        IntStream.range(1, counts.length)
            .mapToDouble(k -> counts[k] - counts[k - 1])
            .filter(gap -> gap > last / 400)
            .min()
            .orElse(last);
    long frames =
        1
            + IntStream.range(1, counts.length)
                .filter(k -> counts[k] - counts[k - 1] >= step)
                .count();
    double base = last * frames / (frames - 1);
    boolean isEven =
        DoubleStream.of(counts)
            .allMatch(count -> Math.abs(Math.IEEEremainder(count * frames / base, 1)) < 0.25);
    double rounded =
        DoubleStream.of(USUAL_BASES)
            .filter(usual -> Math.abs(base / usual - 1) < 0.002)
            .findFirst()
            .orElse(base);
    return isEven && RATES.contains(frames) && counts[0] == 0
        ? Optional.of(new SecondFractions(rounded))
        : Optional.empty();
  }

  /** The times of two columns: the seconds and the fraction. */
  Batches.ColumnReader<long[]> times(Batches batches, List<Integer> columns) {
    Batches.ColumnReader<double[]> seconds = batches.numbers(columns.get(0));
    Batches.ColumnReader<double[]> fractions = batches.codes(columns.get(1));
    return (target, offset) -> {
      double[] whole = new double[batches.size()];
      double[] counts = new double[whole.length];
      seconds.read(whole, 0);
      fractions.read(counts, 0);
      for (int row = 0; row < whole.length; row++) {
        try {
          target[offset + row] = micros(whole[row], counts[row], batches.table.format());
        } catch (BadValue bad) {
          throw batches.error(row, columns.get(1), bad);
        }
      }
    };
  }

  private long micros(double seconds, double fraction, InputFormat format) {
    boolean hasQuality = timeBase <= COUNT_MASK + 1 && (fraction > COUNT_MASK || fraction < 0);
    if (!(Math.abs(seconds) * Micros.SECOND < TimeColumn.FARTHEST_MICROS)
        || Double.isNaN(fraction)
        || (hasQuality && ((long) fraction >> 24 & 0xF) == CLOCK_FAILURE)) {
      return Batches.NO_TIME;
    }
    double count = hasQuality ? (double) ((long) fraction & COUNT_MASK) : fraction;
    if (count >= timeBase) {
      throw new BadValue(ParquetColumn.text(fraction), "is a second or more.", remedy(format));
    }
    return ((long) seconds) * Micros.SECOND + Math.round(count / timeBase * Micros.SECOND);
  }

  static String remedy(InputFormat format) {
    return "Set "
        + format.key("time-base")
        + " to the PMU's TIME_BASE, such as 1000000 or 16777215.";
  }
}
