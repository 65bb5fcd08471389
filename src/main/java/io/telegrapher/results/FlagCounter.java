package io.telegrapher.results;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.RowCursor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Shares out one line's runs of flagged frames among its windows, which come in time order. */
final class FlagCounter {
  static final String[] COLUMNS = {"first", "last", "frames", "kind"};

  private final RowCursor flags;
  private final List<Run> open = new ArrayList<>();

  /** Its frames are taken to be evenly spaced, so how it goes on changes no earlier count. */
  private record Run(String kind, long firstMicros, long lastMicros, long frames) {
    static Run of(Row flag) {
      return new Run(
          flag.text("kind"),
          Micros.of(flag.time("first")),
          Micros.of(flag.time("last")),
          flag.integer("frames"));
    }

    long framesBefore(long micros) {
      if (micros <= firstMicros || micros > lastMicros) {
        return micros <= firstMicros ? 0 : frames;
      }
      // Half a millisecond's allowance, since stamps are rounded.
      double share = (micros - firstMicros - 500.0) / (lastMicros - firstMicros);
      return (long) Math.max(1, Math.ceil(share * (frames - 1)));
    }
  }

  FlagCounter(Stream<Row> flags) {
    this.flags = new RowCursor(flags);
  }

  /** All that the counts take from a flag. */
  static Record essence(Row flag) {
    return Run.of(flag);
  }

  /** The flagged frames of the next window, by kind. */
  Map<String, Long> countIn(TimeRange window) {
    Map<String, Long> counts = new HashMap<>();
    Predicate<Row> begun = flag -> Micros.of(flag.time("first")) < window.endMicros();
    for (Optional<Row> flag = flags.takeIf(begun); flag.isPresent(); flag = flags.takeIf(begun)) {
      open.add(Run.of(flag.get()));
    }
    for (Run run : open) {
      long frames = run.framesBefore(window.endMicros()) - run.framesBefore(window.startMicros());
      counts.merge(run.kind(), frames, Long::sum);
    }
    open.removeIf(run -> run.lastMicros() < window.endMicros());
    return counts;
  }
}
