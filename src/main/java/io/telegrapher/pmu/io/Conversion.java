package io.telegrapher.pmu.io;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.storage.input.Heading;
import io.telegrapher.storage.input.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns one terminal's values, in place, from what the file holds into standard phasors. */
final class Conversion {
  /** C37.118 marks an absent integer angle 0x8000, which decoders scale to -3.2768 radians. */
  private static final double ABSENT_DEG = Math.toDegrees(-3.2768);

  private static final double ABSENT_ROUNDED_DEG = -187.75;

  private final ChannelSet set;
  private final Corrections corrections;
  private final Channel[] channels;

  private record Channel(
      boolean isRectangular, Unit unit, double scale, Unit angleUnit, double shiftDeg) {}

  Conversion(ChannelSet set, List<Heading> headings, Corrections corrections) {
    this.set = set;
    this.corrections = corrections;
    List<Heading> own =
        set.signals().stream()
            .map(set::place)
            .map(place -> place.isPresent() ? headings.get(place.getAsInt()) : Heading.of())
            .toList();
    channels = new Channel[set.channels()];
    Arrays.setAll(
        channels, channel -> channel(channel, own.get(2 * channel), own.get(2 * channel + 1)));
  }

  int conductors() {
    return set.conductors();
  }

  /** The unit in which one of {@link ChannelSet#signals} is taken to be. */
  Unit unitOf(int signal) {
    Channel channel = channels[signal / 2];
    return signal % 2 == 0 || channel.isRectangular ? channel.unit : channel.angleUnit;
  }

  /** Converts the frames from this one to the last. */
  void apply(FrameBuffer frames, int first) {
    int end = frames.size();
    for (int index = 0; index < channels.length; index++) {
      Channel channel = channels[index];
      double[] magnitudes = frames.magnitudes(index);
      double[] degrees = frames.degrees(index);
      if (channel.isRectangular) {
        toPolar(magnitudes, degrees, first, end);
      } else {
        scale(degrees, channel.angleUnit.inStandardUnits(), 0, first, end);
        clearAbsent(degrees, first, end);
      }
      scale(magnitudes, channel.scale, 0, first, end);
      scale(degrees, 1, channel.shiftDeg, first, end);
    }
    if (conductors() == 3) {
      relabel(frames, 0, corrections.voltagePhases(), first);
      relabel(frames, 3, corrections.currentPhases(), first);
    }
  }

  private Channel channel(int channel, Heading magnitude, Heading angle) {
    boolean isVoltage = channel < conductors();
    Unit unit =
        isVoltage
            ? unit(corrections.voltageUnit(), magnitude, Unit.VOLTAGE)
            : unit(corrections.currentUnit(), magnitude, Unit.CURRENT);
    double scale =
        unit.inStandardUnits()
            * (isVoltage ? corrections.voltageScale() : corrections.currentScale());
    double shiftDeg = isVoltage ? corrections.voltageShiftDeg() : corrections.currentShiftDeg();
    return new Channel(
        set.isRectangular(channel),
        unit,
        scale,
        unit(corrections.angleUnit(), angle, Unit.ANGLE),
        corrections.reversed().contains(set.channelName(channel)) ? shiftDeg + 180 : shiftDeg);
  }

  private static Unit unit(@Nullable Unit declared, Heading heading, List<Unit> units) {
    return declared != null ? declared : heading.unit(units).orElse(units.get(0));
  }

  private static void scale(double[] values, double factor, double offset, int first, int end) {
    if (factor != 1 || offset != 0) {
      for (int row = first; row < end; row++) {
        values[row] = values[row] * factor + offset;
      }
    }
  }

  private static void toPolar(double[] real, double[] imaginary, int first, int end) {
    for (int row = first; row < end; row++) {
      double magnitude = Math.sqrt(real[row] * real[row] + imaginary[row] * imaginary[row]);
      imaginary[row] = Math.toDegrees(Math.atan2(imaginary[row], real[row]));
      real[row] = magnitude;
    }
  }

  /** The marker is matched closely, because an unwrapped angle may pass through its value. */
  private static void clearAbsent(double[] degrees, int first, int end) {
    for (int row = first; row < end; row++) {
      double angle = degrees[row];
      if (angle < -187 && (Math.abs(angle - ABSENT_DEG) < 3e-4 || angle == ABSENT_ROUNDED_DEG)) {
        degrees[row] = Double.NaN;
      }
    }
  }

  private static void relabel(FrameBuffer frames, int firstChannel, String phases, int first) {
    if (phases.equals("abc")) {
      return;
    }
    for (IntFunction<double[]> column :
        List.<IntFunction<double[]>>of(frames::magnitudes, frames::degrees)) {
      double[][] labelled = new double[3][];
      Arrays.setAll(
          labelled,
          label -> Arrays.copyOfRange(column.apply(firstChannel + label), first, frames.size()));
      for (int label = 0; label < 3; label++) {
        double[] target = column.apply(firstChannel + phases.charAt(label) - 'a');
        System.arraycopy(labelled[label], 0, target, first, labelled[label].length);
      }
    }
  }
}
