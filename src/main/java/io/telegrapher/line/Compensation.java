package io.telegrapher.line;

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
    double seriesCapacitorPosition) {

  public static final Compensation NONE = new Compensation(0, 0, 0, 0);
}
