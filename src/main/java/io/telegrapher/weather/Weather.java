package io.telegrapher.weather;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The weather at one instant.
 *
 * @param windDeg where the wind comes from, clockwise from north
 */
public record Weather(
    long micros,
    double airC,
    @Nullable Double windMPerS,
    @Nullable Double windDeg,
    @Nullable Double solarWPerM2) {
  /**
   * Each variable's weighted mean over the stations that report it, and the first direction; empty
   * if none reports the air.
   */
  public static Optional<Weather> meanOf(List<StationReport> reports, List<Double> weights) {
    return mean(reports, weights, StationReport::airC)
        .map(
            airC ->
                new Weather(
                    reports.get(0).micros(),
                    airC,
                    mean(reports, weights, StationReport::windMPerS).orElse(null),
                    reports.stream()
                        .flatMap(r -> Stream.ofNullable(r.windDeg()))
                        .findFirst()
                        .orElse(null),
                    mean(reports, weights, StationReport::solarWPerM2).orElse(null)));
  }

  private static Optional<Double> mean(
      List<StationReport> reports,
      List<Double> weights,
      Function<StationReport, @Nullable Double> variable) {
    double mean = 0;
    double total = 0;
    for (int k = 0; k < reports.size(); k++) {
      Double value = variable.apply(reports.get(k));
      if (value != null) {
        total += weights.get(k);
        mean += weights.get(k) / total * (value - mean);
      }
    }
    return total > 0 ? Optional.of(mean) : Optional.empty();
  }
}
