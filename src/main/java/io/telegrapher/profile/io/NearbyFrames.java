package io.telegrapher.profile.io;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.FrameOrdering;
import io.telegrapher.pmu.Timeline;
import io.telegrapher.pmu.io.Compositions;
import io.telegrapher.pmu.io.FrameCursor;
import io.telegrapher.pmu.io.FrameGroup;
import io.telegrapher.pmu.io.PmuFile;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.profile.State;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.study.TerminalSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sound frames that each end of a line has in a short range of time. */
public final class NearbyFrames {
  private static final int ROWS_AT_ONCE = 4096;

  /** Two exports of one frame may differ by this much in their rounding. */
  private static final double SAME_PERCENT = 0.02;

  private final List<String> names;
  private final PmuSource source;
  private final TimeRange range;
  private final Map<Feed, FrameBuffer> arriving = new HashMap<>();
  private final Map<Feed, FrameBuffer> kept = new HashMap<>();
  private final Map<End, List<FrameBuffer>> byEnd = new EnumMap<>(End.class);

  /** What one terminal measured at one instant. */
  public record Frame(long micros, End end, State state) {}

  private record Feed(String name, int conductors) {}

  private record Place(long micros, FrameBuffer frames, int row) {}

  /** Reads only those row groups that may reach into the range. */
  public NearbyFrames(
      Study study, LineSpec line, PmuSource source, List<FileEntry> files, TimeRange range) {
    names = Compositions.names(study, List.of(line.sending(), line.receiving()));
    this.source = source;
    this.range = range;
    for (FileEntry entry : files) {
      try (PmuFile file = new PmuFile(entry, source)) {
        file.groups().stream()
            .filter(group -> group.span().map(range::overlaps).orElse(true))
            .forEach(this::read);
      }
    }
    for (End end : End.values()) {
      byEnd.put(end, soundFrames(study.terminal(line.terminal(end))));
    }
  }

  /** An end's frame nearest to an instant: the earlier of two, and three phases before one. */
  public Optional<Frame> nearest(End end, long micros) {
    List<Place> places = new ArrayList<>();
    for (FrameBuffer frames : byEnd.getOrDefault(end, List.of())) {
      for (int row = 0; row < frames.size(); row++) {
        places.add(new Place(frames.micros()[row], frames, row));
      }
    }
    return places.stream()
        .sorted(
            Comparator.<Place>comparingLong(place -> Math.abs(place.micros - micros))
                .thenComparingLong(Place::micros))
        .filter(place -> !isContradicted(place, end))
        .findFirst()
        .map(place -> new Frame(place.micros, end, state(end, place.frames, place.row)));
  }

  private void read(FrameGroup group) {
    FrameCursor cursor = group.open();
    int rows;
    do {
      rows =
          cursor.read(
              ROWS_AT_ONCE, (terminal, conductors, count) -> bufferFor(terminal, conductors));
      arriving.forEach(this::keepInRange);
    } while (rows == ROWS_AT_ONCE);
  }

  private @Nullable FrameBuffer bufferFor(String terminal, int conductors) {
    return names.contains(terminal)
        ? arriving.computeIfAbsent(new Feed(terminal, conductors), f -> new FrameBuffer(conductors))
        : null;
  }

  private void keepInRange(Feed feed, FrameBuffer frames) {
    int[] rows =
        IntStream.range(0, frames.size())
            .filter(row -> range.contains(frames.micros()[row]))
            .toArray();
    kept.computeIfAbsent(feed, f -> new FrameBuffer(f.conductors))
        .appendRows(frames, rows, rows.length);
    frames.clear();
  }

  /** Three phases come first. Rows are put together only if none is a sound frame by itself. */
  private List<FrameBuffer> soundFrames(TerminalSpec terminal) {
    List<FrameBuffer> whole =
        Stream.of(3, 1)
            .filter(conductors -> !terminal.isComposed())
            .flatMap(
                conductors -> Stream.ofNullable(kept.get(new Feed(terminal.name(), conductors))))
            .map(this::sound)
            .filter(frames -> frames.size() > 0)
            .toList();
    if (!whole.isEmpty()) {
      return whole;
    }
    Map<String, FrameBuffer> fullest = new HashMap<>();
    kept.forEach(
        (feed, rows) -> {
          if (rows.size() > 0 && (feed.conductors == 3 || !fullest.containsKey(feed.name))) {
            fullest.put(feed.name, rows);
          }
        });
    Map<String, Timeline> parts = Compositions.timelines(terminal, fullest);
    return List.of(
        sound(
            Compositions.of(terminal)
                .apply(name -> Objects.requireNonNull(parts.get(name)))
                .frames()));
  }

  private FrameBuffer sound(FrameBuffer frames) {
    int[] rows = IntStream.range(0, frames.size()).filter(row -> isSound(frames, row)).toArray();
    FrameBuffer sound = new FrameBuffer(frames.conductors());
    sound.appendRows(frames, rows, rows.length);
    return sound;
  }

  /** No current is a true state, that of an open end; no voltage is a placeholder. */
  private boolean isSound(FrameBuffer frames, int row) {
    return !source.rejects(frames.stat()[row])
        && (frames.stat()[row] & FrameOrdering.CONFLICT) == 0
        && IntStream.range(0, frames.channels())
            .allMatch(
                channel -> {
                  double magnitude = frames.magnitudes(channel)[row];
                  return Double.isFinite(magnitude + frames.degrees(channel)[row])
                      && (channel < frames.conductors() ? magnitude > 0 : magnitude >= 0);
                });
  }

  /** Whether another row gives other values for the same instant. */
  private static boolean isContradicted(Place place, End end) {
    State state = state(end, place.frames, place.row);
    return IntStream.range(0, place.frames.size())
        .filter(row -> place.frames.micros()[row] == place.micros)
        .mapToObj(row -> state(end, place.frames, row))
        .anyMatch(
            other ->
                other.voltageErrorPercent(state) > SAME_PERCENT
                    || other.currentErrorPercent(state) > SAME_PERCENT);
  }

  private static State state(End end, FrameBuffer frames, int row) {
    int size = frames.conductors();
    ComplexMatrix all =
        ComplexMatrix.of(
            frames.channels(),
            1,
            (c, col) -> Complex.polarDegrees(frames.magnitudes(c)[row], frames.degrees(c)[row]));
    return State.measuredAt(end, all.block(0, 0, size, 1), all.block(size, 0, size, 1));
  }
}
