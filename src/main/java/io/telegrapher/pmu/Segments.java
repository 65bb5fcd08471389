package io.telegrapher.pmu;

import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.TriangularFactor;
import io.telegrapher.phasor.Moments;
import io.telegrapher.phasor.Segment;
import io.telegrapher.pmu.kernel.ComplexColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reduces screened frames to their moments. */
final class Segments {
  /** A channel with less than this share of its power unexplained by the others has no noise. */
  private static final double NOISE_FREE_POWER = 1e-11;

  private static final int ROWS_PER_REFLECTION = 256;

  /** Batch means in a segment. Our choice: about half a minute each in a full cell. */
  private static final int BATCHES = 18;

  private static final int SHORTEST_BATCH = 8;

  private Segments() {}

  /** The segment of these rows, in which the rejected frames must have been erased. */
  static Optional<Segment> of(PairedFrames frames, int from, int to) {
    int[] good = frames.goodRows(from, to);
    if (good.length == 0) {
      return Optional.empty();
    }
    List<ComplexMatrix> batches = batchSums(frames, from, to);
    ComplexMatrix sum = batches.stream().reduce(ComplexMatrix::plus).orElseThrow();
    ComplexMatrix quick = TriangularFactor.ofHermitian(sum);
    // Summing costs half the digits, which matters only to double-precision data with no noise.
    boolean preciseEnough =
        hasNoise(quick, sum) || (frames.isSinglePrecision() && good.length > ROWS_PER_REFLECTION);
    return Optional.of(
        new Segment(
            frames.micros()[good[0]],
            frames.micros()[good[good.length - 1]],
            new Moments(
                good.length, preciseEnough ? quick : reflected(frames.channels(), from, to)),
            NoiseAutocorrelation.correlationFrames(sum, batches, good.length),
            frames.lagSeconds()));
  }

  private static List<ComplexMatrix> batchSums(PairedFrames frames, int from, int to) {
    int size = frames.channels().length;
    int batchRows = ((to - from) / BATCHES / SHORTEST_BATCH + 1) * SHORTEST_BATCH;
    if (to - from <= batchRows * (NoiseAutocorrelation.fewestBatches(size / 4) - 1)) {
      batchRows = to - from;
    }
    List<ComplexMatrix> batches = new ArrayList<>();
    for (int start = from; start < to; start += batchRows) {
      double[] sum =
          OuterProducts.of(
              frames.channels(), start, Math.min(to, start + batchRows), frames.kernels());
      batches.add(ComplexMatrix.ofInterleaved(size, size, sum));
    }
    return batches;
  }

  private static boolean hasNoise(ComplexMatrix factor, ComplexMatrix sum) {
    return IntStream.range(0, sum.rows())
        .allMatch(c -> factor.at(c, c).absSquared() > NOISE_FREE_POWER * sum.at(c, c).re());
  }

  private static ComplexMatrix reflected(ComplexColumn[] channels, int from, int to) {
    ComplexMatrix factor = ComplexMatrix.zero(channels.length, 0);
    for (int start = from; start < to; start += ROWS_PER_REFLECTION) {
      int first = start;
      int rows = Math.min(to - start, ROWS_PER_REFLECTION);
      ComplexMatrix tile =
          ComplexMatrix.of(channels.length, rows, (c, row) -> channels[c].at(first + row));
      factor = TriangularFactor.ofColumns(tile.beside(factor));
    }
    return factor;
  }
}
