package io.telegrapher.pmu.io;

import io.telegrapher.storage.input.Batches;
import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.RowGroup;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** How the rows of a PMU file make frames. */
interface Layout {
  /** The terminals that every row of the group is one frame of, if that is so and known unread. */
  Optional<List<String>> terminalsOfEveryRow(RowGroup group);

  /** The channels that the file has for a terminal, or would have if its rows were there. */
  Optional<ChannelSet> channels(String terminal);

  /** What the places of a set of channels stand for. */
  Columns signals();

  /** The places that go into some terminal's frames, as far as the headings say whose they are. */
  default Set<Integer> readPlaces() {
    return Set.of();
  }

  /** Whether the signals of one frame may lie far apart among the rows. */
  default boolean isScattered() {
    return false;
  }

  /** Whether columns besides the signals say which rows are sound. */
  default boolean hasRowQualities() {
    return false;
  }

  /** The keys of {@code pmu.columns} that it reads besides the time and the signals. */
  default List<String> rowKeys() {
    return List.of();
  }

  BatchCursor.Decoder decoder(RowGroup group, Batches batches);
}
