package io.telegrapher.pmu.io;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.storage.input.Batches;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Decodes one set of channels from the current batch straight into a frame buffer. */
final class FrameColumns {
  private final List<Batches.ColumnReader<double[]>> values;
  private final Batches.@Nullable ColumnReader<double[]> stat;
  private double[] words = {};

  FrameColumns(Batches batches, ChannelSet set) {
    Batches.ColumnReader<double[]> absent =
        (target, offset) -> Arrays.fill(target, offset, offset + batches.size(), Double.NaN);
    values =
        set.signals().stream()
            .map(set::place)
            .map(place -> place.isPresent() ? batches.numbers(place.getAsInt()) : absent)
            .toList();
    OptionalInt statColumn = set.place(SignalName.STAT);
    stat = statColumn.isPresent() ? batches.codes(statColumn.getAsInt()) : null;
  }

  void append(long[] micros, int rows, FrameBuffer target) {
    int first = target.extend(rows);
    System.arraycopy(micros, 0, target.micros(), first, rows);
    for (int channel = 0; channel < target.channels(); channel++) {
      values.get(2 * channel).read(target.magnitudes(channel), first);
      values.get(2 * channel + 1).read(target.degrees(channel), first);
    }
    int[] stats = target.stat();
    if (stat == null) {
      Arrays.fill(stats, first, first + rows, 0);
      return;
    }
    words = words.length < rows ? new double[rows] : words;
    stat.read(words, 0);
    for (int row = 0; row < rows; row++) {
      stats[first + row] = statWord(words[row]);
    }
  }

  /** A signed column holds the word's top bit as its sign; an absent word is 0. */
  static int statWord(double stored) {
    return (int) (long) stored & 0xFFFF;
  }
}
