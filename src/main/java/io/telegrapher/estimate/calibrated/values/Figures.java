package io.telegrapher.estimate.calibrated.values;

import io.telegrapher.line.EquivalentPi;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.MatrixKind;
import io.telegrapher.line.Quantity;
import io.telegrapher.line.Sequence;
import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.Value;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Every number that is reported of a line, determined or not: each {@link Quantity}, and then the
 * real and imaginary parts of each of the {@link #MATRICES}.
 *
 * @param sharedSds the part of each deviation that is owed to the prior, and that more periods
 *     would therefore not reduce
 * @param ownSds the rest
 */
public record Figures(double[] values, double[] sharedSds, double[] ownSds) {
  static final List<MatrixKind> MATRICES =
      List.of(MatrixKind.Z, MatrixKind.Y, MatrixKind.Z012, MatrixKind.Y012);

  private static final List<Quantity> ORDER = List.of(Quantity.values());
  static final int QUANTITIES = ORDER.size();

  public static int indexOf(Quantity quantity) {
    return ORDER.indexOf(quantity);
  }

  /** The values of a line in this order; positive sequence alone has only its own. */
  static double[] of(LineConstants line) {
    EquivalentPi pi = line.equivalentPi();
    boolean threePhase = line.conductors() == 3;
    Function<ComplexMatrix, Complex> zero = m -> threePhase ? Sequence.zero(m) : Complex.ZERO;
    DoubleStream quantities =
        Stream.<Function<ComplexMatrix, Complex>>of(Sequence::positive, zero)
            .flatMapToDouble(
                sequence ->
                    DoubleStream.concat(
                        parts(
                            sequence.apply(line.seriesOhm()), sequence.apply(line.shuntSiemens())),
                        parts(sequence.apply(pi.seriesOhm()), sequence.apply(pi.shuntSiemens()))));
    Stream<ComplexMatrix> matrices = Stream.of(line.seriesOhm(), line.shuntSiemens());
    if (threePhase) {
      matrices =
          Stream.concat(
              matrices, Stream.of(line.seriesOhm(), line.shuntSiemens()).map(Sequence::matrixOf));
    }
    return DoubleStream.concat(
            quantities, matrices.flatMapToDouble(m -> Arrays.stream(m.interleaved())))
        .toArray();
  }

  int conductors() {
    return values.length > QUANTITIES + 2 * MATRICES.size() ? 3 : 1;
  }

  Value at(int index) {
    return new Value(values[index], sd(index));
  }

  public double sd(int index) {
    return Math.hypot(sharedSds[index], ownSds[index]);
  }

  double value(Quantity quantity) {
    return values[indexOf(quantity)];
  }

  /** Whether a figure changes with the conductors' temperature. */
  boolean isResistance(int index) {
    int matrix = (index - QUANTITIES) / (2 * conductors() * conductors());
    return index < QUANTITIES ? index % 3 == 0 : matrix % 2 == 0 && index % 2 == 0;
  }

  boolean isSusceptance(int index) {
    int matrix = (index - QUANTITIES) / (2 * conductors() * conductors());
    return index < QUANTITIES ? index % 3 == 2 : matrix % 2 == 1;
  }

  private static DoubleStream parts(Complex seriesOhm, Complex shuntSiemens) {
    return DoubleStream.of(seriesOhm.re(), seriesOhm.im(), 1e6 * shuntSiemens.im());
  }
}
