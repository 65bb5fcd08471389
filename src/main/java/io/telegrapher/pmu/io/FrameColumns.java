package io.telegrapher.pmu.io;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.storage.input.Batches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Decodes one set of channels from the current batch straight into a frame buffer. */
final class FrameColumns {
  private final List<Batches.ColumnReader<double[]>> values = new ArrayList<>();
  private final QualityColumns qualities;

  /**
   * @param feeds each row's, which knows the units of its values; null for a row of another set
   */
  FrameColumns(Batches batches, ChannelSet set, IntFunction<@Nullable TerminalFeed> feeds) {
    Batches.ColumnReader<double[]> absent =
        (target, offset) -> Arrays.fill(target, offset, offset + batches.size(), Double.NaN);
    for (String name : set.signals()) {
      int signal = values.size();
      OptionalInt place = set.place(name);
      values.add(
          place.isPresent()
              ? batches.measures(
                  place.getAsInt(),
                  row -> {
                    TerminalFeed feed = feeds.apply(row);
                    return feed == null ? null : feed.unitOf(signal);
                  })
              : absent);
    }
    qualities = new QualityColumns(batches, set.qualities());
  }

  void append(long[] micros, int rows, FrameBuffer target) {
    int first = target.extend(rows);
    System.arraycopy(micros, 0, target.micros(), first, rows);
    for (int channel = 0; channel < target.channels(); channel++) {
      values.get(2 * channel).read(target.magnitudes(channel), first);
      values.get(2 * channel + 1).read(target.degrees(channel), first);
    }
    qualities.read(rows, target.stat(), first);
  }
}
