package io.telegrapher.line;

import io.telegrapher.math.ComplexMatrix;

/**
 * A stretch between transpositions.
 *
 * @param phases which phase hangs in tower positions 1, 2 and 3, such as {@code cab}
 */
public record Section(double lengthKm, String phases) {

  /** This section's constants in phase order, from one kilometre's in tower positions. */
  public LineConstants constants(LineConstants towerPerKm) {
    return new LineConstants(
            inPhaseOrder(towerPerKm.seriesOhm()), inPhaseOrder(towerPerKm.shuntSiemens()))
        .times(lengthKm);
  }

  private ComplexMatrix inPhaseOrder(ComplexMatrix tower) {
    return ComplexMatrix.of(
        tower.rows(), tower.cols(), (row, col) -> tower.at(position(row), position(col)));
  }

  /** A second circuit is transposed like the first. */
  private int position(int conductor) {
    return conductor / 3 * 3 + phases.indexOf('a' + conductor % 3);
  }
}
