package io.telegrapher.estimate;

import java.io.Serializable;
import java.util.List;

/**
 * What one stretch of a line can tell its network before it has heard anything from it.
 *
 * @param voltages as in {@link NetworkEvidence}
 */
public record LineSurvey(List<PeriodEvidence> periods, TimeSeries voltages)
    implements Serializable {
  public static final LineSurvey NONE = new LineSurvey(List.of(), TimeSeries.EMPTY);

  public int conductors() {
    return voltages.width() / 3;
  }
}
