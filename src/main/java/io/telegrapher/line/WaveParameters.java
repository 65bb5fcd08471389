package io.telegrapher.line;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.Eigen;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The travelling waves of a uniform line (Faria 2017, section 4.1), the fastest mode first, which
 * leaves the earth mode last.
 *
 * @param propagation each mode's gamma, times the length for which the constants are given
 * @param modes each mode's voltages as a column of unit length; those of a repeated mode are one
 *     choice among many
 */
public record WaveParameters(
    List<Complex> propagation, ComplexMatrix modes, ComplexMatrix waveImpedanceOhm) {

  public static WaveParameters of(LineConstants line) {
    Eigen eigen = Eigen.of(line.seriesOhm().times(line.shuntSiemens()));
    // The root is taken of -ZY, which keeps a lossless line away from the branch cut.
    List<Complex> roots =
        eigen.values().stream().map(zy -> zy.negate().sqrt().times(Complex.J)).toList();
    int size = roots.size();
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(mode -> roots.get(mode).im()))
            .toList();
    List<Complex> propagation = order.stream().map(roots::get).toList();
    ComplexMatrix modes =
        ComplexMatrix.of(size, size, (row, col) -> eigen.vectors().at(row, order.get(col)));
    ComplexMatrix modesTimesGamma =
        modes.times(ComplexMatrix.diagonal(propagation.toArray(Complex[]::new)));
    return new WaveParameters(
        propagation, modes, modes.times(modesTimesGamma.solve(line.seriesOhm())));
  }
}
