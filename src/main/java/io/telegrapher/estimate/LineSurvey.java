package io.telegrapher.estimate;

import java.io.Serializable;
import java.util.List;

/**
 * What one stretch of a line can tell its network, before it has heard anything from it.
 *
 * @param voltages the logarithms of the sending end's voltages and of the receiving end's, and then
 *     the radians by which each of the latter leads
 * @param clockLead of the receiving end, in microseconds, with its transformers' phase errors
 * @param vtRatios for each run of time in which the line stays the same: each phase's mismatch of
 *     ratio beyond the calibration's, and last the deviation that heat may give them all
 */
public record LineSurvey(
    List<PeriodEvidence> periods,
    TimeSeries voltages,
    TimeSeries clockLead,
    List<TimeSeries> vtRatios)
    implements Serializable {
  public static final LineSurvey NONE =
      new LineSurvey(List.of(), TimeSeries.EMPTY, TimeSeries.EMPTY, List.of());

  public int conductors() {
    return voltages.width() / 3;
  }

  public LineSurvey withPeriods(List<PeriodEvidence> others) {
    return new LineSurvey(others, voltages, clockLead, vtRatios);
  }
}
