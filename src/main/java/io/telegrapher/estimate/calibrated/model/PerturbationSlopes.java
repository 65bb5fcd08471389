package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.line.LineConstants;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.Port;
import java.util.List;
import java.util.function.DoubleFunction;

/** The change of the positive-sequence hybrid matrix for a unit of each {@link Perturbation}. */
final class PerturbationSlopes {
  /** Small against any line's ohms, siemens and length, and large against rounding. */
  private static final double STEP_OHM = 1e-3;

  private static final double STEP_SIEMENS = 1e-7;
  private static final double STEP_LENGTH = 1e-3;

  private final LineModel model;
  private final Complex seriesOhm;
  private final Complex shuntSiemens;
  private final List<ComplexMatrix> byPort;

  PerturbationSlopes(LineModel model, double[] values, ComplexMatrix measuredHybrid) {
    this.model = model;
    seriesOhm = model.unknowns().seriesOhm(values);
    shuntSiemens = new Complex(0, values[model.unknowns().susceptance(Unknowns.POSITIVE)]);
    List<Integer> positive = model.positiveSequence().balances();
    byPort =
        Balances.of(1)
            .byGains(
                ComplexMatrix.of(
                    2, 2, (row, col) -> measuredHybrid.at(positive.get(row), positive.get(col))));
  }

  /** Its rows are the drop and the leak, and its columns the through current and the level. */
  ComplexMatrix of(Perturbation perturbation) {
    return switch (perturbation) {
      case RESISTANCE, MUTUAL_RESISTANCE -> slope(STEP_OHM, ohm -> model.hybrid(line(ohm, 0)));
      case CONDUCTANCE, OWN_CONDUCTANCE, MUTUAL_CONDUCTANCE ->
          slope(STEP_SIEMENS, siemens -> model.hybrid(line(0, siemens)));
      case VT_RATIO -> gain(Port.RECEIVING_VOLTAGE).minus(gain(Port.SENDING_VOLTAGE)).scale(0.5);
      case CT_RATIO -> gain(Port.RECEIVING_CURRENT).minus(gain(Port.SENDING_CURRENT)).scale(0.5);
      case CLOCK -> of(Perturbation.VT_PHASE).plus(of(Perturbation.CT_PHASE));
      case SENDING_CT_RATIO -> gain(Port.SENDING_CURRENT);
      case RECEIVING_CT_RATIO -> gain(Port.RECEIVING_CURRENT);
      case TAP_CONDUCTANCE -> tap(0);
      case TAP_CONDUCTANCE_SHIFT -> slope(STEP_LENGTH, this::tap);
      case REACTANCE, MUTUAL_REACTANCE -> quadrature(Perturbation.RESISTANCE);
      case SUSCEPTANCE, OWN_SUSCEPTANCE, MUTUAL_SUSCEPTANCE -> quadrature(Perturbation.CONDUCTANCE);
      case VT_PHASE -> quadrature(Perturbation.VT_RATIO);
      case CT_PHASE -> quadrature(Perturbation.CT_RATIO);
      case SENDING_CT_PHASE -> quadrature(Perturbation.SENDING_CT_RATIO);
      case RECEIVING_CT_PHASE -> quadrature(Perturbation.RECEIVING_CT_RATIO);
      case TAP_SUSCEPTANCE -> quadrature(Perturbation.TAP_CONDUCTANCE);
      case TAP_SUSCEPTANCE_SHIFT -> quadrature(Perturbation.TAP_CONDUCTANCE_SHIFT);
    };
  }

  private ComplexMatrix quadrature(Perturbation inPhase) {
    return of(inPhase).scale(Complex.J);
  }

  private ComplexMatrix gain(Port port) {
    return byPort.get(port.firstChannel(1));
  }

  private ComplexMatrix tap(double shift) {
    TappedLoad tap = model.tap();
    if (tap == null) {
      return ComplexMatrix.zero(2, 2);
    }
    double place = shift + Math.max(2 * STEP_LENGTH, Math.min(1 - 2 * STEP_LENGTH, tap.position()));
    return slope(
        STEP_SIEMENS,
        siemens ->
            Balances.of(1)
                .hybrid(TappedLoad.chain(model.setup(), line(0, 0), place, Complex.real(siemens))));
  }

  private LineConstants line(double moreOhm, double moreSiemens) {
    return new LineConstants(
        ComplexMatrix.column(seriesOhm.plus(Complex.real(moreOhm))),
        ComplexMatrix.column(shuntSiemens.plus(Complex.real(moreSiemens))));
  }

  private static ComplexMatrix slope(double step, DoubleFunction<ComplexMatrix> function) {
    return function.apply(step).minus(function.apply(-step)).scale(0.5 / step);
  }
}
