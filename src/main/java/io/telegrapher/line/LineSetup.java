package io.telegrapher.line;

import java.io.Serializable;
import java.util.List;

/**
 * What an estimator is told about a line. The catalog is left out, so that it cannot pull a fit.
 *
 * @param nominalKv line to line
 * @param tapPositions for each load that is not measured, the share of the line's length between it
 *     and the sending end
 * @param asymmetry {@link LineConstants#asymmetry}, or 0 if the towers are not known. It can only
 *     widen an interval.
 */
public record LineSetup(
    double nominalKv,
    double frequencyHz,
    InstrumentTransformers transformers,
    Compensation compensation,
    List<Double> tapPositions,
    double asymmetry)
    implements Serializable {

  /** With no taps, and all transformers of the class that has this ratio limit. */
  public LineSetup(
      double nominalKv,
      double frequencyHz,
      double accuracyClassPercent,
      Compensation compensation) {
    this(
        nominalKv,
        frequencyHz,
        InstrumentTransformers.ofPercent(accuracyClassPercent),
        compensation,
        List.of(),
        0);
  }

  public LineSetup with(InstrumentTransformers others) {
    return new LineSetup(nominalKv, frequencyHz, others, compensation, tapPositions, asymmetry);
  }

  public LineSetup with(Compensation other) {
    return new LineSetup(nominalKv, frequencyHz, transformers, other, tapPositions, asymmetry);
  }

  public LineSetup withTaps(List<Double> positions) {
    return new LineSetup(nominalKv, frequencyHz, transformers, compensation, positions, asymmetry);
  }
}
