package io.telegrapher.weather.io;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** The air temperatures of the rows that name no line or station, and so must all be of one. */
final class UnnamedAir implements Serializable {
  private static final long serialVersionUID = 1;

  /** Our choice: more than a revised download or a repeated hour of autumn would contradict. */
  private static final double MOST_CONTRADICTED_SHARE = 0.05;

  private static final double CONTRADICTION_K = 1;

  private final Map<Long, Double> airC = new HashMap<>();
  private long contradictions;

  void add(long micros, double celsius) {
    Double otherC = airC.putIfAbsent(micros, celsius);
    contradictions += otherC != null && Math.abs(otherC - celsius) > CONTRADICTION_K ? 1 : 0;
  }

  void addAll(UnnamedAir later) {
    later.airC.forEach(this::add);
    contradictions += later.contradictions;
  }

  void requireOneStation(WeatherSpec spec) {
    if (contradictions > Math.max(1, MOST_CONTRADICTED_SHARE * airC.size())) {
      throw spec.path()
          .error(
              "rows that name no line or station give different air temperatures for one time.",
              "Name the column that tells them apart in weather.columns, as line or station; or put"
                  + " each line's files in a folder such as line=north-south.");
    }
  }
}
