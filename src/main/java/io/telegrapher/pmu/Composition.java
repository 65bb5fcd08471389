package io.telegrapher.pmu;

import io.telegrapher.math.Complex;
import io.telegrapher.phasor.FrameBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Makes a terminal's frames from what an archive holds under one or more names: the voltages of
 * one, and the sum of the currents of some.
 *
 * @param reversed those of the currents that are subtracted
 */
public record Composition(String voltages, List<String> currents, Set<String> reversed) {

  /**
   * A terminal's frames.
   *
   * @param passedMicros instants that make no frame, because another part reports less often
   */
  public record Composed(FrameBuffer frames, List<Long> passedMicros) {}

  /** A terminal that the archive holds whole. */
  public static Composition whole(String name) {
    return new Composition(name, List.of(name), Set.of());
  }

  /** Each once. */
  public List<String> names() {
    return Stream.concat(Stream.of(voltages), currents.stream()).distinct().toList();
  }

  /**
   * A frame that lacks a part has no values for it, and its status word has the bits of all parts.
   * A terminal that the archive holds whole gets the timeline's own buffer.
   */
  public Composed apply(Function<String, Timeline> archive) {
    if (equals(whole(voltages))) {
      return new Composed(archive.apply(voltages).frames(), List.of());
    }
    List<String> names = names();
    List<FrameBuffer> parts = names.stream().map(name -> archive.apply(name).frames()).toList();
    InstantMerge merge = new InstantMerge(parts);
    FrameBuffer frames = new FrameBuffer(parts.get(0).conductors());
    int[] summed = currents.stream().mapToInt(names::indexOf).toArray();
    int[] signs = currents.stream().mapToInt(name -> reversed.contains(name) ? -1 : 1).toArray();
    List<Long> passed = new ArrayList<>();
    while (merge.advance()) {
      if (merge.isBetweenFrames()) {
        passed.add(merge.micros());
        continue;
      }
      int row = frames.extend(1);
      frames.micros()[row] = merge.micros();
      frames.stat()[row] = merge.stat();
      for (int phase = 0; phase < frames.conductors(); phase++) {
        frames.magnitudes(phase)[row] = merge.magnitude(0, phase);
        frames.degrees(phase)[row] = merge.degrees(0, phase);
        sum(merge, summed, signs, frames.conductors() + phase, frames);
      }
    }
    return new Composed(frames, passed);
  }

  /** Fills a channel of the last frame. A lone current keeps its digits, which screening reads. */
  private static void sum(
      InstantMerge merge, int[] parts, int[] signs, int channel, FrameBuffer frames) {
    int row = frames.size() - 1;
    if (parts.length == 1) {
      frames.magnitudes(channel)[row] = merge.magnitude(parts[0], channel);
      frames.degrees(channel)[row] = merge.degrees(parts[0], channel) + (signs[0] < 0 ? 180 : 0);
      return;
    }
    Complex sum = Complex.ZERO;
    for (int term = 0; term < parts.length; term++) {
      double amperes = merge.magnitude(parts[term], channel);
      // An open breaker's zero needs no angle. A negative magnitude is a placeholder.
      if (amperes != 0) {
        double signed = amperes > 0 ? signs[term] * amperes : Double.NaN;
        sum = sum.plus(Complex.polarDegrees(signed, merge.degrees(parts[term], channel)));
      }
    }
    frames.magnitudes(channel)[row] = sum.abs();
    frames.degrees(channel)[row] = sum.degrees();
  }
}
