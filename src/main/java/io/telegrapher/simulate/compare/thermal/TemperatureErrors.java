package io.telegrapher.simulate.compare.thermal;

import io.telegrapher.math.Quantiles;
import io.telegrapher.thermal.ThermalWindow;
import io.telegrapher.thermal.Uncertain;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * One line's temperatures against the truth.
 *
 * @param windows all, with a temperature or not
 * @param errorsK of those that have one, with their stated deviations
 */
public record TemperatureErrors(int windows, List<Uncertain> errorsK) {
  private static final double INTERVAL_SDS = 1.96;
  private static final double TOO_COLD_SDS = 2.5;

  public static TemperatureErrors of(HeatedRun run, List<ThermalWindow> windows) {
    List<Uncertain> errorsK = new ArrayList<>();
    for (ThermalWindow window : windows) {
      Uncertain found = window.temperature().conductorC();
      if (found != null) {
        double trueC =
            Objects.requireNonNull(run.trueC().get(window.reading().window().startMicros()));
        errorsK.add(new Uncertain(found.value() - trueC, found.sd()));
      }
    }
    return new TemperatureErrors(windows.size(), errorsK);
  }

  public static TemperatureErrors pooled(List<TemperatureErrors> lines) {
    return new TemperatureErrors(
        lines.stream().mapToInt(TemperatureErrors::windows).sum(),
        lines.stream().flatMap(line -> line.errorsK.stream()).toList());
  }

  public double givenPercent() {
    return 100.0 * errorsK.size() / windows;
  }

  public double rmsK() {
    return Math.sqrt(
        errorsK.stream()
            .mapToDouble(error -> error.value() * error.value())
            .average()
            .orElse(Double.NaN));
  }

  public double medianSdK() {
    return Quantiles.median(errorsK.stream().mapToDouble(Uncertain::sd));
  }

  /** By the 95% interval. */
  public double coveredPercent() {
    return percent(error -> Math.abs(error.value()) <= INTERVAL_SDS * error.sd());
  }

  public double tooColdPercent() {
    return percent(error -> error.value() < -TOO_COLD_SDS * error.sd());
  }

  private double percent(Predicate<Uncertain> wanted) {
    return 100.0 * errorsK.stream().filter(wanted).count() / Math.max(1, errorsK.size());
  }
}
