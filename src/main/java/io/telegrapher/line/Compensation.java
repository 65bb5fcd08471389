package io.telegrapher.line;

import java.io.Serializable;
import java.util.List;

/**
 * Equipment between a line's measuring points, which is measured along with the line. Zero means
 * none.
 *
 * @param sendingReactorMvar three-phase rating at nominal voltage, like the receiving one
 * @param seriesCapacitorOhm reactance in each phase, as a positive number
 * @param seriesCapacitorPosition the share of the line's length between it and the sending end
 */
public record Compensation(
    double sendingReactorMvar,
    double receivingReactorMvar,
    double seriesCapacitorOhm,
    double seriesCapacitorPosition)
    implements Serializable {

  public static final Compensation NONE = new Compensation(0, 0, 0, 0);

  /** A uniform line with this equipment, between its measuring points; kV are line to line. */
  public ChainMatrix chain(LineConstants wholeLine, double nominalKv) {
    return equals(NONE)
        ? wholeLine.chain()
        : new Route(wholeLine, List.of(new Section(1, "abc")), this, nominalKv).chain();
  }

  /** The magnitude of both reactors' admittance together. */
  public double reactorSiemens(double nominalKv) {
    return Equipment.reactorSiemens(sendingReactorMvar + receivingReactorMvar, nominalKv).abs();
  }
}
