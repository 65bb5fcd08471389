package io.telegrapher.pmu.io;

import io.telegrapher.storage.input.Batches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Decodes the columns that say whether each row is sound into one STAT word for it. */
final class QualityColumns {
  private final List<Quality> kinds = new ArrayList<>();
  private final List<Batches.ColumnReader<double[]>> readers = new ArrayList<>();
  private double[] stored = {};

  QualityColumns(Batches batches, Map<Integer, Quality> columns) {
    columns.forEach(
        (column, kind) -> {
          kinds.add(kind);
          readers.add(kind.reader(batches, column));
        });
  }

  void read(int rows, int[] words, int first) {
    Arrays.fill(words, first, first + rows, 0);
    stored = stored.length < rows ? new double[rows] : stored;
    for (int column = 0; column < kinds.size(); column++) {
      Quality kind = kinds.get(column);
      readers.get(column).read(stored, 0);
      for (int row = 0; row < rows; row++) {
        words[first + row] |= kind.bits(stored[row]);
      }
    }
  }
}
