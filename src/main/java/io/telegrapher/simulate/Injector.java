package io.telegrapher.simulate;

import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Spoils one run of clean frames, and keeps the record of it. */
final class Injector {
  private static final double LEAST_SPIKE = 0.01;
  private static final double SPIKE_RANGE = 20;
  private static final double OPEN_CT_AMPERES = 0.2;

  private final Frames frames;
  private final double frequencyHz;
  private final Chance chance;
  private final LongFunction<Frames> lastCleanFrameBefore;
  private final List<Flag> injected = new ArrayList<>();

  Injector(
      Frames frames, double frequencyHz, Chance chance, LongFunction<Frames> lastCleanFrameBefore) {
    this.frames = frames;
    this.frequencyHz = frequencyHz;
    this.chance = chance;
    this.lastCleanFrameBefore = lastCleanFrameBefore;
  }

  Frames inject(List<BadData> faults) {
    for (BadData fault : faults) {
      int first = rowAt(fault.during().startMicros());
      int end = rowAt(fault.during().endMicros());
      if (first < end && fault.kind() == BadData.Kind.SPIKES) {
        IntStream.range(first, end).forEach(row -> spike(row, fault.size(), faults));
      } else if (first < end) {
        spoil(fault, first, end);
        injected.add(flag(fault, first, end));
      }
    }
    injected.sort(Comparator.comparingLong(Flag::firstMicros));
    return new Frames(
        withoutGaps(End.SENDING, faults), withoutGaps(End.RECEIVING, faults), injected);
  }

  /** Frames that have another fault get no spike, so that each has one right diagnosis. */
  private void spike(int row, double share, List<BadData> faults) {
    long micros = frames.sending().micros()[row];
    SplittableRandom random = chance.draws(micros);
    if (random.nextDouble() >= share
        || faults.stream()
            .anyMatch(
                other -> other.kind() != BadData.Kind.SPIKES && other.during().contains(micros))) {
      return;
    }
    End end = random.nextBoolean() ? End.SENDING : End.RECEIVING;
    int channel = random.nextInt(frames.sending().channels());
    double size = LEAST_SPIKE * Math.pow(SPIKE_RANGE, random.nextDouble());
    frames.at(end).magnitudes(channel)[row] *= random.nextBoolean() ? 1 + size : 1 - size;
    injected.add(new Flag(micros, micros, 1, BadData.Kind.SPIKES.flag(), end, name(channel), null));
  }

  private void spoil(BadData fault, int first, int end) {
    FrameBuffer buffer = frames.at(fault.end());
    switch (fault.kind()) {
      case STAT -> Arrays.fill(buffer.stat(), first, end, (int) fault.size());
      case ZEROS -> channels(fault).forEach(channel -> fill(buffer, channel, first, end, 0, 0));
      case NOT_A_NUMBER ->
          channels(fault)
              .forEach(channel -> fill(buffer, channel, first, end, Double.NaN, Double.NaN));
      case FROZEN -> freeze(fault, first, end);
      case CLOCK_OFFSET -> distort(fault, first, end, 1, 360e-6 * frequencyHz * fault.size());
      case REVERSED -> distort(fault, first, end, 1, 180);
      case RATIO_STEP -> distort(fault, first, end, 1 + fault.size() / 100, 0);
      case SWAPPED_PHASES -> swapPhases(buffer, first, end);
      case OUT_OF_SERVICE -> IntStream.range(first, end).forEach(this::openBreakers);
      case SPIKES, GAP -> {}
    }
  }

  private void freeze(BadData fault, int first, int end) {
    FrameBuffer last = lastCleanFrameBefore.apply(fault.during().startMicros()).at(fault.end());
    for (int channel : channels(fault).toArray()) {
      fill(
          frames.at(fault.end()),
          channel,
          first,
          end,
          last.magnitudes(channel)[0],
          last.degrees(channel)[0]);
    }
  }

  private void distort(BadData fault, int first, int end, double ratio, double degrees) {
    FrameBuffer buffer = frames.at(fault.end());
    for (int channel : channels(fault).toArray()) {
      for (int row = first; row < end; row++) {
        buffer.magnitudes(channel)[row] *= ratio;
        buffer.degrees(channel)[row] = FrameMaker.wrapped(buffer.degrees(channel)[row] + degrees);
      }
    }
  }

  private void openBreakers(int row) {
    SplittableRandom random = chance.of("open").draws(frames.sending().micros()[row]);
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

  private FrameBuffer withoutGaps(End end, List<BadData> faults) {
    FrameBuffer all = frames.at(end);
    List<BadData> gaps =
        faults.stream().filter(f -> f.kind() == BadData.Kind.GAP && f.end() == end).toList();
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

  private Flag flag(BadData fault, int first, int end) {
    long[] micros = frames.sending().micros();
    return new Flag(
        micros[first],
        micros[end - 1],
        end - first,
        fault.kind().flag(),
        fault.kind() == BadData.Kind.OUT_OF_SERVICE ? null : fault.end(),
        fault.channel() == BadData.ALL_CHANNELS ? null : name(fault.channel()),
        fault.size() == 0 ? null : fault.size());
  }

  private IntStream channels(BadData fault) {
    return fault.channel() == BadData.ALL_CHANNELS
        ? IntStream.range(0, frames.sending().channels())
        : IntStream.of(fault.channel());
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
