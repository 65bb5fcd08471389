package io.telegrapher.pmu.io;

import io.telegrapher.error.Labels;
import io.telegrapher.storage.input.Batches;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A column that says whether a frame is sound, and the bits of C37.118's STAT word that it sets.
 */
enum Quality {
  STAT,
  /** False is a loss of synchronism. */
  LOCKED,
  /** True is a data error. */
  ERROR,
  /** True marks the data as modified. */
  RESAMPLED,
  /** A historian's word, such as Good or Bad. Its numbers mean something else in each system. */
  GRADE;

  /** By the name of a signal, which for a further column of a kind has a number after it. */
  static Optional<Quality> named(String signal) {
    return Stream.of(values()).filter(kind -> signal.startsWith(Labels.of(kind))).findFirst();
  }

  Batches.ColumnReader<double[]> reader(Batches batches, int column) {
    return switch (this) {
      case STAT -> batches.statWords(column);
      case GRADE -> batches.grades(column);
      default -> batches.truths(column);
    };
  }

  /** A signed column holds the word's top bit as its sign; an absent value sets no bit. */
  int bits(double stored) {
    return switch (this) {
      case STAT -> (int) (long) stored & 0xFFFF;
      case GRADE -> stored == 0x8000 ? 0x8000 : 0;
      case LOCKED -> stored == 0 ? 0x2000 : 0;
      case ERROR -> stored == 1 ? 0x8000 : 0;
      case RESAMPLED -> stored == 1 ? 0x0200 : 0;
    };
  }
}
