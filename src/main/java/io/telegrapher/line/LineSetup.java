package io.telegrapher.line;

import java.io.Serializable;
import java.util.List;

/**
 * What an estimator is told about a line. The catalog is left out, so that it cannot pull a fit.
 *
 * @param nominalKv line to line
 * @param tapPositions for each load that is not measured, the share of the line's length between it
 *     and the sending end
 */
public record LineSetup(
    double nominalKv,
    double frequencyHz,
    InstrumentTransformers transformers,
    Compensation compensation,
    List<Double> tapPositions)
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
        List.of());
  }

  public LineSetup with(InstrumentTransformers others) {
    return new LineSetup(nominalKv, frequencyHz, others, compensation, tapPositions);
  }

  public LineSetup with(Compensation other) {
    return new LineSetup(nominalKv, frequencyHz, transformers, other, tapPositions);
  }

  public LineSetup withTaps(List<Double> positions) {
    return new LineSetup(nominalKv, frequencyHz, transformers, compensation, positions);
  }
}
