package io.telegrapher.report.fleet;

import static io.telegrapher.estimate.Quantity.B0_US;
import static io.telegrapher.estimate.Quantity.B1_US;
import static io.telegrapher.estimate.Quantity.R0_OHM;
import static io.telegrapher.estimate.Quantity.R1_OHM;
import static io.telegrapher.estimate.Quantity.X0_OHM;
import static io.telegrapher.estimate.Quantity.X1_OHM;

import io.telegrapher.estimate.Quantity;
import io.telegrapher.estimate.Value;
import io.telegrapher.lake.estimate.EstimateTables;
import io.telegrapher.lake.series.BestConstants;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * How far a measured value is from the catalog's.
 *
 * @param sigmas the distance in standard deviations of the estimate and the catalog together
 */
record Departure(Quantity quantity, double percent, double sdPercent, double sigmas) {
  private static final double SIGNIFICANT_SIGMAS = 3;

  /**
   * How far a sound catalog is from the line anyway, as a standard deviation in percent: sag moves
   * X and B, temperature moves R, and the soil moves the zero sequence.
   */
  private static final Map<Quantity, Double> CATALOG_SD_PERCENT =
      new EnumMap<>(
          Map.of(R1_OHM, 6.0, X1_OHM, 0.4, B1_US, 0.7, R0_OHM, 8.0, X0_OHM, 3.0, B0_US, 2.0));

  /** One for each value that has both a catalog entry and an estimate with a deviation. */
  static List<Departure> of(BestConstants best) {
    List<Departure> departures = new ArrayList<>();
    CATALOG_SD_PERCENT.forEach(
        (quantity, catalogSd) -> {
          double catalog =
              best.line().catalog().value(EstimateTables.columnOf(quantity)).orElse(0.0);
          Value measured = best.values().get(quantity);
          if (catalog > 0 && measured != null && measured.sd() != null) {
            double percent = 100 * (measured.value() / catalog - 1);
            double sd = 100 * measured.sd() / catalog;
            departures.add(
                new Departure(
                    quantity, percent, sd, Math.abs(percent) / Math.hypot(sd, catalogSd)));
          }
        });
    return departures;
  }

  boolean isSignificant() {
    return sigmas >= SIGNIFICANT_SIGMAS;
  }
}
