package io.telegrapher.estimate.job;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Slot;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.moments.MomentFile;
import io.telegrapher.study.LineSpec;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * Some weeks of one line, which are fitted together.
 *
 * @param key spreads the stretches evenly over the slots
 * @param number this stretch's place among the line's {@code count}
 * @param files those that reach into the range or its margins
 */
public record Stretch(
    int key, String line, int number, int count, TimeRange range, List<MomentFile> files)
    implements Serializable {

  // Our own choices: weeks to calibrate from, and a bound on memory.
  private static final long USUAL_MICROS = 28 * Micros.DAY;
  private static final long MOST_WINDOWS = 20_000;

  /**
   * A line's stretches from its first day on, or its network's; one, with no files, if it has no
   * frames.
   */
  static List<Stretch> of(
      LineSpec line,
      List<MomentFile> files,
      FitSettings settings,
      NetworkPlan network,
      IntSupplier keys) {
    TimeRange days =
        files.stream()
            .map(file -> file.key().days().intersection(settings.range()))
            .reduce(TimeRange::hull)
            .orElse(new TimeRange(0, 1));
    List<TimeRange> ranges =
        ranges(files, network.includes(line.id()) ? network.archive() : days, settings);
    long marginMicros = settings.estimator(line).marginMicros();
    return IntStream.range(0, ranges.size())
        .mapToObj(
            number -> {
              TimeRange range = ranges.get(number);
              List<MomentFile> near = overlapping(files, range.widened(marginMicros));
              return new Stretch(keys.getAsInt(), line.id(), number, ranges.size(), range, near);
            })
        .toList();
  }

  /** Names this stretch's files so that they sort in time order. */
  String part() {
    return String.format(Locale.ROOT, "%06d", number);
  }

  /** The range with its margins. */
  TimeRange seen(FitSettings settings) {
    return range
        .widened(settings.estimator(settings.study().line(line)).marginMicros())
        .intersection(settings.range());
  }

  List<Slot> slots(TimeRange seen) {
    return files.stream().flatMap(file -> file.slots(seen).stream()).toList();
  }

  private static List<TimeRange> ranges(
      List<MomentFile> files, TimeRange all, FitSettings settings) {
    long window = settings.windowMicros();
    long length = window * Math.max(1, Math.min(MOST_WINDOWS, USUAL_MICROS / window));
    List<TimeRange> ranges = new ArrayList<>();
    for (long start = TimeRange.aligned(all.startMicros(), window).startMicros();
        start < all.endMicros();
        start += length) {
      TimeRange range = new TimeRange(start, start + length);
      if (files.isEmpty() || !overlapping(files, range).isEmpty()) {
        ranges.add(range);
      }
    }
    return ranges;
  }

  private static List<MomentFile> overlapping(List<MomentFile> files, TimeRange range) {
    return new ArrayList<>(
        files.stream().filter(file -> file.key().days().overlaps(range)).toList());
  }
}
