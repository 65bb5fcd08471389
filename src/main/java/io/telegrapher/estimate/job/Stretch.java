package io.telegrapher.estimate.job;

import io.telegrapher.estimate.Neighbour;
import io.telegrapher.line.LineSetup;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Slot;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.moments.MomentFile;
import io.telegrapher.pmu.io.moments.MomentStore;
import io.telegrapher.storage.Fingerprint;
import io.telegrapher.study.LineSpec;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some weeks of one line, which are fitted together.
 *
 * @param number counts from the first day of the line or its network, gaps included
 * @param seen the range with its margins, as far as the run asks for them
 * @param files those that reach into the range or its margins
 * @param beside the same of the line's neighbour, if it has one
 */
record Stretch(
    String line,
    int number,
    TimeRange range,
    TimeRange seen,
    List<MomentFile> files,
    @Nullable Beside beside)
    implements Serializable {

  // Our own choices: weeks to calibrate from, and a bound on memory.
  private static final long USUAL_MICROS = 28 * Micros.DAY;
  private static final long MOST_WINDOWS = 20_000;

  /** The moments of a parallel circuit. */
  record Beside(LineSetup setup, boolean isReversed, List<MomentFile> files)
      implements Serializable {}

  /** A line's stretches that have frames; one, with no files, if it has none at all. */
  static List<Stretch> of(
      LineSpec line,
      Map<String, List<MomentFile>> moments,
      FitSettings settings,
      NetworkPlan network) {
    List<MomentFile> files = moments.getOrDefault(line.id(), List.of());
    TimeRange all =
        network.includes(line.id())
            ? network.archive()
            : files.stream()
                .map(file -> file.key().days().intersection(settings.range()))
                .reduce(TimeRange::hull)
                .orElse(new TimeRange(0, 1));
    long window = settings.windowMicros();
    long length = window * Math.max(1, Math.min(MOST_WINDOWS, USUAL_MICROS / window));
    long origin = TimeRange.aligned(all.startMicros(), window).startMicros();
    long marginMicros = settings.estimator(line).marginMicros();
    List<Stretch> stretches = new ArrayList<>();
    for (int number = 0; origin + number * length < all.endMicros(); number++) {
      TimeRange range = new TimeRange(origin + number * length, origin + (number + 1) * length);
      TimeRange near = range.widened(marginMicros);
      if (files.isEmpty() || !overlapping(files, range).isEmpty()) {
        Beside beside =
            network
                .pairingOf(line.id())
                .map(
                    pairing ->
                        new Beside(
                            network.topology().link(pairing.neighbour()).setup(),
                            pairing.isReversed(),
                            overlapping(
                                moments.getOrDefault(pairing.neighbour(), List.of()), near)))
                .orElse(null);
        TimeRange seen = near.intersection(settings.range());
        stretches.add(
            new Stretch(line.id(), number, range, seen, overlapping(files, near), beside));
      }
    }
    return stretches;
  }

  List<Slot> slots() {
    return MomentFile.slotsOf(files, seen);
  }

  @Nullable Neighbour neighbour() {
    return beside == null
        ? null
        : new Neighbour(beside.setup, MomentFile.slotsOf(beside.files, seen), beside.isReversed);
  }

  /** The days of frames that a fit goes through, and one for its fixed cost. */
  double weight() {
    return 1
        + files.stream()
                .mapToDouble(
                    file -> Math.max(0, file.key().days().intersection(range).lengthMicros()))
                .sum()
            / Micros.DAY;
  }

  /** Whether any of its moments have been made since the last commit. */
  boolean isNew() {
    return Stream.concat(files.stream(), beside == null ? Stream.of() : beside.files.stream())
        .anyMatch(MomentStore::isUnpublished);
  }

  /** Of all its components. A file of moments is known by its name, wherever it lies. */
  String fingerprint() {
    return Fingerprint.of(
        line,
        range,
        seen,
        keysOf(files),
        beside == null ? null : List.of(beside.setup, beside.isReversed, keysOf(beside.files)));
  }

  private static List<?> keysOf(List<MomentFile> files) {
    return files.stream()
        .map(
            file ->
                List.of(
                    file.moments().location().name(), file.moments().bytes(), file.flags().bytes()))
        .toList();
  }

  private static List<MomentFile> overlapping(List<MomentFile> files, TimeRange range) {
    return files.stream().filter(file -> file.key().days().overlaps(range)).toList();
  }
}
