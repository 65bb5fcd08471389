package io.telegrapher.thermal;

import io.telegrapher.math.Quantiles;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How far a calibration may have left R wrong, as the deviations of its windows bound it.
 *
 * @param levelOhm at the usual load
 * @param mismatchVolts between the two ends' voltages
 */
record CalibrationError(double levelOhm, double mismatchVolts) {
  static CalibrationError of(List<MeasuredWindow.Resistance> windows) {
    return new CalibrationError(
        median(windows, MeasuredWindow.Resistance::calibrationOhm),
        median(windows, r -> r.calibrationOhm() * r.throughAmps().abs()));
  }

  private static double median(
      List<MeasuredWindow.Resistance> windows,
      ToDoubleFunction<MeasuredWindow.Resistance> quantity) {
    return windows.isEmpty()
        ? 0
        : Quantiles.at(0.5, windows.stream().mapToDouble(quantity).toArray());
  }
}
