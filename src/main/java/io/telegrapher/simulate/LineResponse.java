package io.telegrapher.simulate;

import io.telegrapher.line.Sequence;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.math.Kronecker;

/**
 * The matrix that turns an operating point into a frame's true phasors. Across temperature it is a
 * parabola through three exact solutions, which holds to 1e-8 and spares a matrix function a
 * minute.
 */
final class LineResponse {
  private static final double STEP_K = 40;

  private final ComplexMatrix reference;
  private final ComplexMatrix slope;
  private final ComplexMatrix bend;

  LineResponse(SimulatedLine line) {
    ComplexMatrix chain = line.chain(SimulatedLine.REFERENCE_C).stacked();
    ComplexMatrix toPhases =
        Kronecker.product(ComplexMatrix.identity(2 * line.conductors() / 3), Sequence.TO_PHASES);
    ComplexMatrix receiving = chain.plusIdentity().scale(0.5).solve(toPhases);
    reference = frame(line, 0, receiving);
    ComplexMatrix warm = frame(line, STEP_K, receiving);
    ComplexMatrix cold = frame(line, -STEP_K, receiving);
    slope = warm.minus(cold).scale(0.5);
    bend = warm.plus(cold).scale(0.5).minus(reference);
  }

  ComplexMatrix at(double conductorC) {
    double steps = (conductorC - SimulatedLine.REFERENCE_C) / STEP_K;
    return bend.scale(steps).plus(slope).scale(steps).plus(reference);
  }

  private static ComplexMatrix frame(SimulatedLine line, double riseK, ComplexMatrix receiving) {
    int n = line.conductors();
    return line.chain(SimulatedLine.REFERENCE_C + riseK)
        .stacked()
        .times(receiving)
        .above(receiving.block(0, 0, n, 2 * n))
        .above(receiving.block(n, 0, n, 2 * n).negate());
  }
}
