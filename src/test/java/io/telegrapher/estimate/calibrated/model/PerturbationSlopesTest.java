package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.line.ChainMatrix;
import io.telegrapher.line.LineConstants;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each slope against finite differences of a circuit that has the perturbation in it. */
class PerturbationSlopesTest {
  private final LineModel model = Models.of(1);
  private final double[] values = Models.plain(model);

  @ParameterizedTest
  @EnumSource
  void isTheFiniteDifference(Perturbation perturbation) {
    double step = perturbation.name().matches(".*(CONDUCTANCE|SUSCEPTANCE).*") ? 1e-6 : 1e-4;
    ComplexMatrix slope =
        new PerturbationSlopes(model, values, new MeasuredHybrid(model, values).matrix())
            .of(perturbation);

    Models.assertClose(
        slope,
        with(perturbation, step).minus(with(perturbation, -step)).scale(0.5 / step),
        1e-4,
        perturbation);
  }

  private ComplexMatrix with(Perturbation perturbation, double size) {
    Complex real = Complex.real(size);
    Complex imaginary = new Complex(0, size);
    return switch (perturbation) {
      case RESISTANCE, MUTUAL_RESISTANCE -> line(real, Complex.ZERO);
      case REACTANCE, MUTUAL_REACTANCE -> line(imaginary, Complex.ZERO);
      case CONDUCTANCE, OWN_CONDUCTANCE, MUTUAL_CONDUCTANCE -> line(Complex.ZERO, real);
      case SUSCEPTANCE, OWN_SUSCEPTANCE, MUTUAL_SUSCEPTANCE -> line(Complex.ZERO, imaginary);
      case VT_RATIO -> gains(real, -0.5, 0, 0.5, 0);
      case VT_PHASE -> gains(imaginary, -0.5, 0, 0.5, 0);
      case CT_RATIO -> gains(real, 0, -0.5, 0, 0.5);
      case CT_PHASE -> gains(imaginary, 0, -0.5, 0, 0.5);
      case CLOCK -> gains(imaginary, 0, 0, 1, 1);
      case SENDING_CT_RATIO -> gains(real, 0, 1, 0, 0);
      case SENDING_CT_PHASE -> gains(imaginary, 0, 1, 0, 0);
      case RECEIVING_CT_RATIO -> gains(real, 0, 0, 0, 1);
      case RECEIVING_CT_PHASE -> gains(imaginary, 0, 0, 0, 1);
      case TAP_CONDUCTANCE -> tapped(0.6, real);
      case TAP_SUSCEPTANCE -> tapped(0.6, imaginary);
      case TAP_CONDUCTANCE_SHIFT -> tapped(0.61, real).minus(tapped(0.59, real)).scale(50);
      case TAP_SUSCEPTANCE_SHIFT ->
          tapped(0.61, imaginary).minus(tapped(0.59, imaginary)).scale(50);
    };
  }

  private ComplexMatrix line(Complex moreOhm, Complex moreSiemens) {
    return model.hybrid(
        model
            .unknowns()
            .line(values)
            .plus(
                new LineConstants(
                    ComplexMatrix.column(moreOhm), ComplexMatrix.column(moreSiemens))));
  }

  private ComplexMatrix gains(Complex log, double... shares) {
    double[] moved = values.clone();
    for (int channel = 0; channel < shares.length; channel++) {
      moved[model.unknowns().ratio(channel)] = shares[channel] * log.re();
      moved[model.unknowns().phase(channel)] = shares[channel] * log.im();
    }
    return new MeasuredHybrid(model, moved).matrix();
  }

  /** From the sending end: reactor, 30% of the line, capacitor, line, tap, line, reactor. */
  private ComplexMatrix tapped(double place, Complex siemens) {
    LineConstants line = model.unknowns().line(values);
    return model
        .balances()
        .hybrid(
            shunt(new Complex(0, -100 / 400.0 / 400))
                .then(line.times(0.3).chain())
                .then(lumped(new Complex(0, -40), Complex.ZERO))
                .then(line.times(place - 0.3).chain())
                .then(shunt(siemens))
                .then(line.times(1 - place).chain())
                .then(shunt(new Complex(0, -50 / 400.0 / 400))));
  }

  private static ChainMatrix shunt(Complex siemens) {
    return lumped(Complex.ZERO, siemens);
  }

  private static ChainMatrix lumped(Complex ohm, Complex siemens) {
    return new ChainMatrix(
        ComplexMatrix.identity(1),
        ComplexMatrix.column(ohm),
        ComplexMatrix.column(siemens),
        ComplexMatrix.identity(1));
  }
}
