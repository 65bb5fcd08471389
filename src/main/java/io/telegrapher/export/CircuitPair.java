package io.telegrapher.export;

import static io.telegrapher.line.Quantity.B0_US;
import static io.telegrapher.line.Quantity.B1_US;
import static io.telegrapher.line.Quantity.R0_OHM;
import static io.telegrapher.line.Quantity.R1_OHM;
import static io.telegrapher.line.Quantity.X0_OHM;
import static io.telegrapher.line.Quantity.X1_OHM;

import io.telegrapher.line.EquivalentPi;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Sequence;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.results.StoredCoupling;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Two coupled lines as one, with both running the first one's way. */
record CircuitPair(ExportedLine first, ExportedLine second) {

  /** Each pair once, if the data separate own and mutual values for both of its lines. */
  static List<CircuitPair> among(List<ExportedLine> lines) {
    List<ExportedLine> separated =
        lines.stream()
            .filter(line -> line.best().coupling().filter(StoredCoupling::isSeparated).isPresent())
            .toList();
    List<CircuitPair> pairs = new ArrayList<>();
    for (int index = 0; index < separated.size(); index++) {
      ExportedLine first = separated.get(index);
      separated.subList(index + 1, separated.size()).stream()
          .filter(
              second ->
                  second.line().id().equals(first.best().coupling().orElseThrow().neighbour()))
          .forEach(second -> pairs.add(new CircuitPair(first, second)));
    }
    return pairs;
  }

  boolean hasZeroSequence() {
    return first.has(R0_OHM, X0_OHM, B0_US)
        && second.has(R0_OHM, X0_OHM, B0_US)
        && first.mutual(R0_OHM, X0_OHM).isFinite();
  }

  /** Of two transposed circuits, or of their positive sequences as one conductor each. */
  EquivalentPi pi() {
    Complex mutualOhm = new Complex(orZero(first.mutual(R1_OHM)), first.mutual(X1_OHM));
    Complex mutualUs = Complex.J.scale(orZero(first.mutual(B1_US)));
    return new LineConstants(
            joined(
                line -> block(line.complex(R1_OHM, X1_OHM), line.complex(R0_OHM, X0_OHM)),
                block(mutualOhm, first.mutual(R0_OHM, X0_OHM))),
            joined(
                    line ->
                        block(
                            Complex.J.scale(line.value(B1_US)), Complex.J.scale(line.value(B0_US))),
                    block(mutualUs, Complex.ZERO))
                .scale(1e-6))
        .equivalentPi();
  }

  private ComplexMatrix block(Complex positive, Complex zero) {
    return hasZeroSequence()
        ? Sequence.transposed(positive, zero)
        : ComplexMatrix.diagonal(positive);
  }

  private ComplexMatrix joined(Function<ExportedLine, ComplexMatrix> own, ComplexMatrix mutual) {
    return own.apply(first).beside(mutual).above(mutual.beside(own.apply(second)));
  }

  /** A mutual that is not determined is then within the own value. */
  private static double orZero(double mutual) {
    return Double.isNaN(mutual) ? 0 : mutual;
  }
}
