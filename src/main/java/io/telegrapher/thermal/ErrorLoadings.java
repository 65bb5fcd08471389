package io.telegrapher.thermal;

import io.telegrapher.line.InstrumentTransformers;
import io.telegrapher.line.LineSetup;
import io.telegrapher.line.Nameplate;
import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Port;
import io.telegrapher.thermal.MeasuredWindow.Resistance;
import java.io.Serializable;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/**
 * The ohms that one unit of each error of the instruments adds to a window's R. The sizes of the
 * transformers' effects are those that the calibrated method assumes.
 */
final class ErrorLoadings implements Serializable {
  private static final long serialVersionUID = 1;

  /** Between two stations' capacitive VTs, for each kelvin of air. */
  private static final double VT_PER_K = 25e-6;

  /** As the kelvin of air that would make them. */
  private static final double VT_DAILY_K = 2;

  private static final double VT_DRIFT_K = 5;

  /** The error of the turn that CTs of class 0.3 make from rated current to a tenth of it. */
  private static final double CT_CURVE_RADIANS = 1.5e-3;

  /**
   * Of the heat, by our assumption: corona adds this much current while its rain cools the line.
   */
  private static final double SMALL_CHANGE = 0.1;

  private final double vtVoltsPerK;
  private final double ctRadians;
  private final double usualAmps;
  private final Complex usualOhmPerVolt;
  private final Bounds shared;

  /**
   * How far a calibration may have left R wrong, as the deviations of its windows bound it.
   *
   * @param levelOhm at the usual load
   * @param mismatchVolts between the two ends' voltages
   */
  record Bounds(double levelOhm, double mismatchVolts) implements Serializable {
    static Bounds of(List<Resistance> windows) {
      return new Bounds(
          Quantiles.median(windows.stream().mapToDouble(Resistance::calibrationOhm)),
          Quantiles.median(
              windows.stream().mapToDouble(r -> r.calibrationOhm() * r.throughAmps().abs())));
    }
  }

  /** The usual load, about which errors are taken, is that of the given windows. */
  ErrorLoadings(LineSetup setup, List<Resistance> known) {
    vtVoltsPerK = VT_PER_K * vtScale(setup.transformers()) * 1e3 * setup.nominalKv() / Math.sqrt(3);
    ctRadians = CT_CURVE_RADIANS * ctScale(setup.transformers());
    usualAmps = MeasuredWindow.mean(known, r -> r.throughAmps().abs());
    usualOhmPerVolt =
        new Complex(
            MeasuredWindow.mean(known, r -> r.ohmPerVolt().re()),
            MeasuredWindow.mean(known, r -> r.ohmPerVolt().im()));
    shared = Bounds.of(known);
  }

  /** All but the levels are 0 at the usual load. */
  void ofCalibration(ObjDoubleConsumer<Effect> set, Resistance window, Bounds own) {
    Complex ohmPerVolt = window.ohmPerVolt().minus(usualOhmPerVolt);
    double decades = Math.log10(usualAmps / window.throughAmps().abs());
    double ctOhm = ctRadians * window.reactanceOhm();
    set.accept(Effect.SHARED_LEVEL, shared.levelOhm);
    set.accept(Effect.SHARED_VT_RATIO, shared.mismatchVolts * ohmPerVolt.re());
    set.accept(Effect.SHARED_CT_LINEAR, ctOhm * decades);
    set.accept(Effect.SHARED_CT_QUADRATIC, ctOhm * decades * decades);
    set.accept(Effect.OWN_LEVEL, own.levelOhm);
    set.accept(Effect.OWN_VT_RATIO, own.mismatchVolts * ohmPerVolt.re());
    set.accept(Effect.OWN_VT_PHASE, own.mismatchVolts * ohmPerVolt.im());
    set.accept(Effect.OWN_CT_LINEAR, ctOhm * decades);
    double beyondLevel = Math.pow(window.calibrationOhm(), 2) - own.levelOhm * own.levelOhm;
    set.accept(Effect.OTHER_ERROR, Math.sqrt(Math.max(0, beyondLevel)));
  }

  /** A drift of the VTs' ratio turns its sign with the flow. The air is from its period's mean. */
  void ofVts(
      ObjDoubleConsumer<Effect> set,
      Resistance window,
      long micros,
      double air2HoursK,
      double air6HoursK) {
    double ohmPerK =
        vtVoltsPerK * Math.copySign(window.ohmPerVolt().abs(), window.ohmPerVolt().re());
    double day = 2 * Math.PI * Math.floorMod(micros, Micros.DAY) / Micros.DAY;
    set.accept(Effect.VT_AIR_2_HOURS, ohmPerK * air2HoursK);
    set.accept(Effect.VT_AIR_6_HOURS, ohmPerK * air6HoursK);
    set.accept(Effect.VT_DAY_COSINE, ohmPerK * VT_DAILY_K * Math.cos(day));
    set.accept(Effect.VT_DAY_SINE, ohmPerK * VT_DAILY_K * Math.sin(day));
    set.accept(Effect.VT_DRIFT, ohmPerK * VT_DRIFT_K);
  }

  /** The share by which the heat exceeds the usual, if that is too small to be sure of; else 0. */
  double smallChange(Resistance window) {
    double change = 2 * Math.log(window.throughAmps().abs() / usualAmps);
    return change * Math.exp(-Math.pow(change / SMALL_CHANGE, 4) / 2);
  }

  /** The curve grows with the class, up to that of 5P. */
  private static double ctScale(InstrumentTransformers transformers) {
    double limit =
        Math.max(
            transformers.at(Port.SENDING_CURRENT).ratioLimit(),
            transformers.at(Port.RECEIVING_CURRENT).ratioLimit());
    return Math.min(0.01, limit) / 0.003;
  }

  /** An inductive VT hardly follows the air. */
  private static double vtScale(InstrumentTransformers transformers) {
    List<Nameplate.Kind> real =
        Stream.of(Port.SENDING_VOLTAGE, Port.RECEIVING_VOLTAGE)
            .map(transformers::nameplate)
            .filter(vt -> !vt.accuracy().isIdeal())
            .map(Nameplate::kind)
            .toList();
    return real.isEmpty() ? 0 : real.contains(Nameplate.Kind.CAPACITIVE_VT) ? 1 : 0.2;
  }
}
