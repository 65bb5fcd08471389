package io.telegrapher.simulate;

import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Spoils one run of clean frames, and keeps the record of it. */
final class Injector {
  private static final double LEAST_SPIKE = 0.01; // our assumption, like the next two
  private static final double SPIKE_RANGE = 20;
  private static final double OPEN_CT_AMPERES = 0.2;

  private final Frames frames;
  private final double frequencyHz;
  private final IndexedRandom randomness;
  private final LongFunction<Frames> lastCleanFrameBefore;
  private final Set<End> endsOnBusVts;
  private final List<Flag> injected = new ArrayList<>();

  Injector(
      Frames frames,
      double frequencyHz,
      IndexedRandom randomness,
      LongFunction<Frames> lastCleanFrameBefore,
      Set<End> endsOnBusVts) {
    this.endsOnBusVts = endsOnBusVts;
    this.frames = frames;
    this.frequencyHz = frequencyHz;
    this.randomness = randomness;
    this.lastCleanFrameBefore = lastCleanFrameBefore;
  }

  Frames inject(List<BadData> badData) {
    for (BadData bad : badData) {
      int first = rowAt(bad.during().startMicros());
      int end = rowAt(bad.during().endMicros());
      if (first < end && bad.kind() == BadData.Kind.SPIKES) {
        IntStream.range(first, end).forEach(row -> spike(row, bad.size(), badData));
      } else if (first < end) {
        spoil(bad, first, end);
        injected.add(flag(bad, first, end));
      }
    }
    injected.sort(Comparator.comparingLong(Flag::firstMicros));
    return new Frames(
        withoutGaps(End.SENDING, badData), withoutGaps(End.RECEIVING, badData), injected);
  }

  /** Frames that have other bad data get no spike, so that each has one right diagnosis. */
  private void spike(int row, double share, List<BadData> badData) {
    long micros = frames.sending().micros()[row];
    SplittableRandom random = randomness.draws(micros);
    if (random.nextDouble() >= share
        || badData.stream()
            .anyMatch(
                other -> other.kind() != BadData.Kind.SPIKES && other.during().contains(micros))) {
      return;
    }
    End end = random.nextBoolean() ? End.SENDING : End.RECEIVING;
    int channel = random.nextInt(frames.sending().channels());
    if (endsOnBusVts.contains(end) && channel < frames.sending().conductors()) {
      return; // The other lines of the bus would have to know of it.
    }
    double size = LEAST_SPIKE * Math.pow(SPIKE_RANGE, random.nextDouble());
    frames.at(end).magnitudes(channel)[row] *= random.nextBoolean() ? 1 + size : 1 - size;
    injected.add(new Flag(micros, micros, 1, BadData.Kind.SPIKES.flag(), end, name(channel), null));
  }

  private void spoil(BadData bad, int first, int end) {
    FrameBuffer buffer = frames.at(bad.end());
    switch (bad.kind()) {
      case STAT -> Arrays.fill(buffer.stat(), first, end, (int) bad.size());
      case ZEROS -> channels(bad).forEach(channel -> fill(buffer, channel, first, end, 0, 0));
      case NOT_A_NUMBER ->
          channels(bad)
              .forEach(channel -> fill(buffer, channel, first, end, Double.NaN, Double.NaN));
      case FROZEN -> freeze(bad, first, end);
      case CLOCK_OFFSET -> distort(bad, first, end, 1, 360e-6 * frequencyHz * bad.size());
      case REVERSED -> distort(bad, first, end, 1, 180);
      case RATIO_STEP -> distort(bad, first, end, 1 + bad.size() / 100, 0);
      case RATIO_DRIFT ->
          IntStream.range(first, end)
              .forEach(
                  row ->
                      distort(bad, row, row + 1, 1 + shareElapsed(bad, row) * bad.size() / 100, 0));
      case SWAPPED_PHASES -> swapPhases(buffer, first, end);
      case OUT_OF_SERVICE -> IntStream.range(first, end).forEach(this::openBreakers);
      case SPIKES, GAP -> {}
    }
  }

  private double shareElapsed(BadData bad, int row) {
    return (double) (frames.sending().micros()[row] - bad.during().startMicros())
        / bad.during().lengthMicros();
  }

  private void freeze(BadData bad, int first, int end) {
    FrameBuffer last = lastCleanFrameBefore.apply(bad.during().startMicros()).at(bad.end());
    for (int channel : channels(bad).toArray()) {
      fill(
          frames.at(bad.end()),
          channel,
          first,
          end,
          last.magnitudes(channel)[0],
          last.degrees(channel)[0]);
    }
  }

  private void distort(BadData bad, int first, int end, double ratio, double degrees) {
    FrameBuffer buffer = frames.at(bad.end());
    for (int channel : channels(bad).toArray()) {
      for (int row = first; row < end; row++) {
        buffer.magnitudes(channel)[row] *= ratio;
        buffer.degrees(channel)[row] = FrameMaker.wrapped(buffer.degrees(channel)[row] + degrees);
      }
    }
  }

  private void openBreakers(int row) {
    SplittableRandom random = randomness.of("open").draws(frames.sending().micros()[row]);
    for (End end : End.values()) {
      FrameBuffer buffer = frames.at(end);
      for (int channel = buffer.conductors(); channel < buffer.channels(); channel++) {
        buffer.magnitudes(channel)[row] = OPEN_CT_AMPERES * random.nextDouble();
        buffer.degrees(channel)[row] = random.nextDouble(-180, 180);
      }
    }
  }

  private static void swapPhases(FrameBuffer buffer, int first, int end) {
    if (buffer.conductors() == 1) {
      throw new IllegalArgumentException("Positive-sequence frames have no phases to swap.");
    }
    for (int b : new int[] {1, buffer.conductors() + 1}) {
      swap(buffer.magnitudes(b), buffer.magnitudes(b + 1), first, end);
      swap(buffer.degrees(b), buffer.degrees(b + 1), first, end);
    }
  }

  private static void swap(double[] one, double[] other, int first, int end) {
    double[] kept = Arrays.copyOfRange(one, first, end);
    System.arraycopy(other, first, one, first, kept.length);
    System.arraycopy(kept, 0, other, first, kept.length);
  }

  private static void fill(
      FrameBuffer buffer, int channel, int first, int end, double magnitude, double degrees) {
    Arrays.fill(buffer.magnitudes(channel), first, end, magnitude);
    Arrays.fill(buffer.degrees(channel), first, end, degrees);
  }

  private FrameBuffer withoutGaps(End end, List<BadData> badData) {
    FrameBuffer all = frames.at(end);
    List<BadData> gaps =
        badData.stream().filter(f -> f.kind() == BadData.Kind.GAP && f.end() == end).toList();
    if (gaps.isEmpty()) {
      return all;
    }
    int[] rows =
        IntStream.range(0, all.size())
            .filter(row -> gaps.stream().noneMatch(gap -> gap.during().contains(all.micros()[row])))
            .toArray();
    FrameBuffer kept = new FrameBuffer(all.conductors());
    kept.appendRows(all, rows, rows.length);
    return kept;
  }

  private Flag flag(BadData bad, int first, int end) {
    long[] micros = frames.sending().micros();
    return new Flag(
        micros[first],
        micros[end - 1],
        end - first,
        bad.kind().flag(),
        bad.kind() == BadData.Kind.OUT_OF_SERVICE ? null : bad.end(),
        bad.channel() == BadData.ALL_CHANNELS ? null : name(bad.channel()),
        bad.size() == 0 ? null : bad.size());
  }

  private IntStream channels(BadData bad) {
    return bad.channel() == BadData.ALL_CHANNELS
        ? IntStream.range(0, frames.sending().channels())
        : IntStream.of(bad.channel());
  }

  private String name(int channel) {
    return Port.channelName(channel, frames.sending().conductors());
  }

  /** The first row at or after an instant. */
  private int rowAt(long micros) {
    int found = Arrays.binarySearch(frames.sending().micros(), 0, frames.sending().size(), micros);
    return found >= 0 ? found : -found - 1;
  }
}
