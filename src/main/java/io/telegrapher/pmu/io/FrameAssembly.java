package io.telegrapher.pmu.io;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers single signals into frames, in whatever order they come. A frame is handed over once it
 * is whole, or else at the end; if too many are waiting it goes in parts, which sorting joins
 * again.
 */
final class FrameAssembly {
  /** About 60 MB, and over two hours of one terminal at 30 frames a second. */
  private static final int MOST_WAITING = 1 << 18;

  private final List<Assembled> terminals = new ArrayList<>();
  private final Map<Integer, List<Slot>> slotsByPlace = new HashMap<>();

  /** Under a coarse clock, consecutive values of a signal share their time and differ in repeat. */
  private record Stamp(long micros, int repeat) {}

  private record Assembled(
      TerminalFeed feed, int signals, FrameBuffer ready, Map<Stamp, Partial> waiting) {}

  private static final class Partial {
    final double[] values;
    final BitSet filled = new BitSet();
    int stat;

    Partial(int channels) {
      values = new double[2 * channels];
      Arrays.fill(values, Double.NaN);
    }
  }

  /**
   * Where a signal goes: its position in {@link ChannelSet#signals()}, or past them for a quality.
   */
  private static final class Slot {
    final Assembled terminal;
    final int signal;
    final @Nullable Quality quality;
    Stamp last = new Stamp(Long.MIN_VALUE, 0);

    Slot(Assembled terminal, int signal, @Nullable Quality quality) {
      this.terminal = terminal;
      this.signal = signal;
      this.quality = quality;
    }
  }

  FrameAssembly(Map<String, ChannelSet> sets, Columns names, PmuSource source) {
    sets.forEach(
        (name, set) -> {
          Assembled terminal =
              new Assembled(
                  new TerminalFeed(name, set, names, source),
                  set.read().size(),
                  new FrameBuffer(set.conductors()),
                  new LinkedHashMap<>());
          terminals.add(terminal);
          int further = 2 * set.channels();
          for (Map.Entry<String, Integer> signal : set.read().entrySet()) {
            Quality quality = Quality.named(signal.getKey()).orElse(null);
            int position = quality == null ? set.signals().indexOf(signal.getKey()) : further++;
            slotsByPlace
                .computeIfAbsent(signal.getValue(), place -> new ArrayList<>())
                .add(new Slot(terminal, position, quality));
          }
        });
  }

  /** Null unless the signal is a part of a phasor. */
  @Nullable Unit unitAt(int place) {
    List<Slot> slots = slotsByPlace.get(place);
    return slots == null || slots.get(0).quality != null
        ? null
        : slots.get(0).terminal.feed.unitOf(slots.get(0).signal);
  }

  /** Null unless the signal says whether frames are sound. */
  @Nullable Quality qualityAt(int place) {
    List<Slot> slots = slotsByPlace.get(place);
    return slots == null ? null : slots.get(0).quality;
  }

  void add(int place, long micros, double value, int stat) {
    for (Slot slot : slotsByPlace.getOrDefault(place, List.of())) {
      Assembled terminal = slot.terminal;
      Stamp stamp = new Stamp(micros, slot.last.micros == micros ? slot.last.repeat + 1 : 0);
      slot.last = stamp;
      Partial frame = terminal.waiting.get(stamp);
      if (frame != null && frame.filled.get(slot.signal)) {
        append(stamp, frame, terminal.ready);
        frame = null;
      }
      if (frame == null) {
        frame = new Partial(terminal.ready.channels());
        terminal.waiting.put(stamp, frame);
      }
      frame.filled.set(slot.signal);
      frame.stat |= stat;
      if (slot.quality == null) {
        frame.values[slot.signal] = value;
      } else {
        frame.stat |= slot.quality.bits(value);
      }
      if (frame.filled.cardinality() == terminal.signals) {
        terminal.waiting.remove(stamp);
        append(stamp, frame, terminal.ready);
      }
    }
  }

  /** Hands over the whole frames. Of too many that wait, the earlier half go on waiting. */
  private void deliver(FrameCursor.Destination destination) {
    boolean isFull =
        terminals.stream().mapToInt(terminal -> terminal.waiting.size()).sum() > MOST_WAITING;
    terminals.forEach(
        terminal ->
            deliver(
                terminal, isFull ? terminal.waiting.size() / 2 : Integer.MAX_VALUE, destination));
  }

  private static void deliver(Assembled terminal, int kept, FrameCursor.Destination destination) {
    FrameBuffer frames = terminal.ready;
    if (kept < terminal.waiting.size()) {
      for (Stamp stamp : terminal.waiting.keySet().stream().skip(kept).toList()) {
        append(stamp, Objects.requireNonNull(terminal.waiting.remove(stamp)), frames);
      }
    }
    if (frames.size() > 0) {
      terminal.feed.deliver(
          frames.size(), target -> target.append(frames, 0, frames.size()), destination);
      frames.clear();
    }
  }

  private static void append(Stamp stamp, Partial frame, FrameBuffer frames) {
    int row = frames.extend(1);
    frames.micros()[row] = stamp.micros;
    frames.stat()[row] = frame.stat;
    for (int channel = 0; channel < frames.channels(); channel++) {
      frames.magnitudes(channel)[row] = frame.values[2 * channel];
      frames.degrees(channel)[row] = frame.values[2 * channel + 1];
    }
  }

  /** A decoder that adds each batch's signals, and hands over frames as they become whole. */
  BatchCursor.Decoder decoder(ObjIntConsumer<long[]> addBatch) {
    return new BatchCursor.Decoder() {
      @Override
      public void decode(long[] micros, int rows, FrameCursor.Destination destination) {
        addBatch.accept(micros, rows);
        deliver(destination);
      }

      @Override
      public void finish(FrameCursor.Destination destination) {
        terminals.forEach(terminal -> deliver(terminal, 0, destination));
      }
    };
  }
}
