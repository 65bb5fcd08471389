package io.telegrapher.thermal;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The windows that start in one hour of the clock. Seasons are summed up from their means, because
 * the extremes of short windows are mostly noise.
 */
public record Hour(long startMicros, List<ThermalWindow> windows) {

  /** One number of a window, which the window may lack. */
  public enum Measure {
    CONDUCTOR_C,
    SAG_M,
    CLEARANCE_M,
    AMPERES,
    AIR_C,
    AMPACITY_A,
    R20_OHM,
    R20_SD_OHM;

    Optional<Double> of(ThermalWindow window) {
      Optional<ThermalWindow.Sag> sag = Optional.ofNullable(window.sag());
      return switch (this) {
        case CONDUCTOR_C ->
            Optional.ofNullable(window.temperature().conductorC()).map(Uncertain::value);
        case SAG_M -> sag.map(known -> known.metres().value());
        case CLEARANCE_M -> sag.map(ThermalWindow.Sag::clearanceM);
        case AMPERES -> Optional.ofNullable(window.reading().amperes());
        case AIR_C -> Optional.ofNullable(window.prediction().airC());
        case AMPACITY_A -> Optional.ofNullable(window.prediction().ampacityA());
        case R20_OHM -> Optional.ofNullable(window.temperature().r20Ohm()).map(Uncertain::value);
        case R20_SD_OHM -> Optional.ofNullable(window.temperature().r20Ohm()).map(Uncertain::sd);
      };
    }
  }

  static List<Hour> all(List<ThermalWindow> windows) {
    Map<Long, Hour> hours = new TreeMap<>();
    for (ThermalWindow window : windows) {
      long start =
          TimeRange.aligned(window.reading().window().startMicros(), Micros.HOUR).startMicros();
      hours.computeIfAbsent(start, key -> new Hour(key, new ArrayList<>())).windows.add(window);
    }
    return List.copyOf(hours.values());
  }

  public @Nullable Double mean(Measure measure) {
    double[] known =
        windows.stream()
            .flatMap(window -> measure.of(window).stream())
            .mapToDouble(v -> v)
            .toArray();
    return known.length == 0 ? null : Arrays.stream(known).sum() / known.length;
  }

  /** How long the windows that have this measure last. */
  double hoursWith(Measure measure) {
    return windows.stream()
            .filter(window -> measure.of(window).isPresent())
            .mapToDouble(window -> window.reading().window().lengthMicros())
            .sum()
        / Micros.HOUR;
  }
}
