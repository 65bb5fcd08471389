package io.telegrapher.export;

import static io.telegrapher.line.Quantity.B1_US;
import static io.telegrapher.line.Quantity.PI_B0_US;
import static io.telegrapher.line.Quantity.PI_B1_US;
import static io.telegrapher.line.Quantity.PI_R0_OHM;
import static io.telegrapher.line.Quantity.PI_R1_OHM;
import static io.telegrapher.line.Quantity.PI_X0_OHM;
import static io.telegrapher.line.Quantity.PI_X1_OHM;
import static io.telegrapher.line.Quantity.R1_OHM;
import static io.telegrapher.line.Quantity.X1_OHM;

import io.telegrapher.line.EquivalentPi;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Quantity;
import io.telegrapher.line.Sequence;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.Value;
import io.telegrapher.results.BestConstants;
import io.telegrapher.results.StoredConstants;
import io.telegrapher.study.LineSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One line's constants as they are handed on. What is not determined is NaN, so that all that is
 * computed from it is too.
 *
 * @param phases the whole line's 3x3 matrices, if all their entries are determined
 */
record ExportedLine(BestConstants best, @Nullable LineConstants phases) {
  private static final int PHASES = 3;

  static ExportedLine of(LineSpec line, StoredConstants stored) {
    return new ExportedLine(
        stored.of(line),
        stored
            .phaseMatrices(line)
            .map(ExportedLine::withoutConductance)
            .map(perKm -> perKm.times(Objects.requireNonNullElse(line.lengthKm(), 1.0)))
            .orElse(null));
  }

  /**
   * For a positive-sequence power flow, which has no place for a mutual: the line as it behaves
   * beside its neighbour. The zero sequence, which serves short circuits, stays its own.
   */
  ExportedLine inPowerFlow() {
    if (best.coupling().isEmpty()) {
      return this;
    }
    Map<Quantity, Value> values = new HashMap<>(best.values());
    Map<Quantity, Value> both = best.coupling().get().bothInService();
    for (Quantity quantity : List.of(R1_OHM, X1_OHM, B1_US, PI_R1_OHM, PI_X1_OHM, PI_B1_US)) {
      values.compute(quantity, (key, own) -> both.get(key));
    }
    Value r20 = best.r20Ohm();
    Value r = values.get(R1_OHM);
    return new ExportedLine(
        new BestConstants(
            line(),
            best.evidence(),
            best.status(),
            values,
            r20 == null || r == null || !has(R1_OHM)
                ? null
                : new Value(r20.value() * r.value() / value(R1_OHM), r20.sd()),
            best.step(),
            best.disagreement(),
            best.coupling()),
        null);
  }

  LineSpec line() {
    return best.line();
  }

  /** A line of unknown length is given as one kilometre with the whole line's values. */
  double lengthKm() {
    return Objects.requireNonNullElse(line().lengthKm(), 1.0);
  }

  double value(Quantity quantity) {
    return best.find(quantity).map(Value::value).orElse(Double.NaN);
  }

  double sd(Quantity quantity) {
    return best.find(quantity).map(Value::sd).orElse(Double.NaN);
  }

  Complex complex(Quantity re, Quantity im) {
    return new Complex(value(re), value(im));
  }

  double mutual(Quantity quantity) {
    return best.coupling()
        .map(own -> own.mutuals().get(quantity))
        .map(Value::value)
        .orElse(Double.NaN);
  }

  Complex mutual(Quantity re, Quantity im) {
    return new Complex(mutual(re), mutual(im));
  }

  double nanofaradsOf(double microsiemens) {
    return 1e3 * microsiemens / (2 * Math.PI * line().frequencyHz());
  }

  /** The loss that the charging current causes in a long line, which its pi puts in the shunt. */
  double piConductanceUs() {
    LineConstants distributed =
        new LineConstants(
            ComplexMatrix.diagonal(complex(R1_OHM, X1_OHM)),
            ComplexMatrix.diagonal(Complex.J.scale(1e-6 * value(B1_US))));
    return 1e6 * distributed.equivalentPi().shuntSiemens().at(0, 0).re();
  }

  boolean has(Quantity... quantities) {
    return best.values().keySet().containsAll(List.of(quantities));
  }

  boolean hasPositivePi() {
    return has(R1_OHM, X1_OHM, B1_US, PI_R1_OHM, PI_X1_OHM, PI_B1_US);
  }

  boolean hasZeroPi() {
    return has(PI_R0_OHM, PI_X0_OHM, PI_B0_US);
  }

  /**
   * The pi in phase terms. It has the sequence values of the other files, which may rest on more
   * evidence than the matrices, and the matrices' asymmetry.
   */
  EquivalentPi phasePi() {
    ComplexMatrix series =
        Sequence.transposed(complex(PI_R1_OHM, PI_X1_OHM), complex(PI_R0_OHM, PI_X0_OHM));
    ComplexMatrix shunt =
        Sequence.transposed(Complex.J.scale(value(PI_B1_US)), Complex.J.scale(value(PI_B0_US)))
            .scale(1e-6);
    if (phases == null) {
      return new EquivalentPi(series, shunt);
    }
    EquivalentPi measured = phases.equivalentPi();
    return new EquivalentPi(
        series.plus(asymmetry(measured.seriesOhm())),
        shunt.plus(asymmetry(measured.shuntSiemens())));
  }

  private static ComplexMatrix asymmetry(ComplexMatrix matrix) {
    return matrix
        .symmetrized()
        .minus(Sequence.transposed(Sequence.positive(matrix), Sequence.zero(matrix)));
  }

  private static LineConstants withoutConductance(LineConstants line) {
    ComplexMatrix y = line.shuntSiemens();
    return new LineConstants(
        line.seriesOhm(),
        ComplexMatrix.of(PHASES, PHASES, (row, col) -> new Complex(0, y.at(row, col).im())));
  }
}
