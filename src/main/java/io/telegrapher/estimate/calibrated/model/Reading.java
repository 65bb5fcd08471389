package io.telegrapher.estimate.calibrated.model;

/**
 * A frame set against a {@link Relation}. Each array holds a complex number for each balance.
 *
 * @param causes with the transformers' errors taken out
 * @param residual the effects as measured, less those of the line at its mean temperature
 * @param perOhm the effects of one more ohm in every conductor
 */
public record Reading(double[] causes, double[] residual, double[] perOhm) {

  /** The residual if the conductors are so many ohms above their mean. */
  public double[] residualAt(double heatOhm) {
    double[] rest = residual.clone();
    Phasors.addScaled(rest, -heatOhm, perOhm);
    return rest;
  }
}
