package io.telegrapher.pmu.io;

import io.telegrapher.phasor.FrameBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Which quantities some rows have any value of. A bus has voltages alone, a breaker currents. */
public record HeldQuantities(boolean voltages, boolean currents) {
  public static final HeldQuantities NONE = new HeldQuantities(false, false);

  public static HeldQuantities of(FrameBuffer rows) {
    return new HeldQuantities(hasValue(rows, 0), hasValue(rows, rows.conductors()));
  }

  public HeldQuantities plus(HeldQuantities other) {
    return new HeldQuantities(voltages || other.voltages, currents || other.currents);
  }

  /** What to do about a terminal whose voltages or currents are not where the study says. */
  public static String remedy(String terminal) {
    return ("If the archive holds its voltages or currents under other names, give those as"
            + " terminals.%1$s.voltages-from or currents-from. If their columns were not"
            + " recognised, name them in pmu.columns; \"telegrapher inspect\" shows what a file holds.")
        .formatted(terminal);
  }

  private static boolean hasValue(FrameBuffer rows, int firstChannel) {
    return IntStream.range(firstChannel, firstChannel + rows.conductors())
        .anyMatch(
            c -> Arrays.stream(rows.magnitudes(c), 0, rows.size()).anyMatch(Double::isFinite));
  }
}
