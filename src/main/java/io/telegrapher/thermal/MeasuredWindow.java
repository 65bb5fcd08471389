package io.telegrapher.thermal;

import io.telegrapher.line.Quantity;
import io.telegrapher.math.Complex;
import io.telegrapher.math.Value;
import io.telegrapher.phasor.TimeRange;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the estimator found in one window.
 *
 * @param calibration the same for windows that share one
 * @param amperes RMS over both ends; null if it is not known
 * @param heatingAmperes RMS along the line
 */
public record MeasuredWindow(
    TimeRange window,
    long calibration,
    @Nullable Double amperes,
    @Nullable Double heatingAmperes,
    @Nullable Resistance resistance)
    implements Serializable {
  /** The squared charging current at the highest voltage, 10% above nominal. */
  private static final double MOST_CHARGING = 1.21;

  /**
   * The whole line's positive-sequence resistance.
   *
   * @param noiseOhm the part of its error that is independent from window to window
   * @param calibrationOhm the rest
   * @param throughAmps the current that showed it, against the voltage
   * @param unsteadyShare of the squared current, the part that its changes within the window make
   */
  public record Resistance(
      double ohm,
      double noiseOhm,
      double calibrationOhm,
      double reactanceOhm,
      Complex throughAmps,
      double unsteadyShare)
      implements Serializable {
    double sdOhm() {
      return Math.hypot(noiseOhm, calibrationOhm);
    }

    /** For each volt by which the ends' voltages are mismatched: in ratio, and then in phase. */
    Complex ohmPerVolt() {
      return throughAmps.scale(1 / throughAmps.absSquared());
    }
  }

  /**
   * A window's currents, as the estimator gives them.
   *
   * @param amperes RMS over both ends; 0 while the line is out of service
   * @param throughAmps null if it was not stored; all but the charging current is then taken as
   *     active
   */
  public record Currents(double amperes, @Nullable Complex throughAmps) {}

  public static MeasuredWindow unknown(TimeRange window, long calibration) {
    return new MeasuredWindow(window, calibration, null, null, null);
  }

  /**
   * Of a method that does not tell the noise from the rest of R's error, either may be all of it.
   */
  public static MeasuredWindow of(
      TimeRange window,
      long calibration,
      Currents currents,
      Map<Quantity, Value> values,
      @Nullable Double noiseOhm,
      double nominalKv) {
    double squared = currents.amperes * currents.amperes;
    Value susceptance = values.get(Quantity.B1_US);
    double halfCharging =
        susceptance == null ? 0 : 1e-3 * susceptance.value() * nominalKv / Math.sqrt(3) / 2;
    Complex through =
        Objects.requireNonNullElse(
            currents.throughAmps,
            Complex.real(Math.sqrt(Math.max(0, squared - halfCharging * halfCharging))));
    // Charging current falls from each end to none midway, so its mean square is a third of theirs.
    double charging =
        Math.max(0, Math.min(halfCharging * halfCharging, squared - through.absSquared()));
    Value r = values.get(Quantity.R1_OHM);
    Value x = values.get(Quantity.X1_OHM);
    Double sdOhm = r == null ? null : r.sd();
    Resistance resistance =
        r == null
                || sdOhm == null
                || x == null
                || !(r.value() > 0 && x.value() > 0 && through.abs() > 0)
            ? null
            : new Resistance(
                r.value(),
                Objects.requireNonNullElse(noiseOhm, sdOhm),
                noiseOhm == null
                    ? sdOhm
                    : Math.sqrt(Math.max(0, sdOhm * sdOhm - noiseOhm * noiseOhm)),
                x.value(),
                through,
                Math.max(
                    0,
                    1
                        - (through.absSquared() + MOST_CHARGING * halfCharging * halfCharging)
                            / squared));
    return new MeasuredWindow(
        window, calibration, currents.amperes, Math.sqrt(squared - 2 * charging / 3), resistance);
  }

  long middleMicros() {
    return window.startMicros() + window.lengthMicros() / 2;
  }

  /** Its index, or else the count of all. */
  static int firstThat(List<MeasuredWindow> readings, int from, Predicate<MeasuredWindow> wanted) {
    return IntStream.range(from, readings.size())
        .filter(w -> wanted.test(readings.get(w)))
        .findFirst()
        .orElse(readings.size());
  }

  /** The resistances of those windows that have one. */
  static List<Resistance> resistances(List<MeasuredWindow> windows) {
    return windows.stream().flatMap(window -> Stream.ofNullable(window.resistance)).toList();
  }

  /** Weighted by the squared current, as the precision of R is. */
  static double mean(List<Resistance> all, ToDoubleFunction<Resistance> quantity) {
    return all.stream()
            .mapToDouble(r -> r.throughAmps.absSquared() * quantity.applyAsDouble(r))
            .sum()
        / all.stream().mapToDouble(r -> r.throughAmps.absSquared()).sum();
  }
}
