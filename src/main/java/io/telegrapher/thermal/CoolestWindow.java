package io.telegrapher.thermal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What the coolest loaded window says of the heat factor. Rain and wind can take away no more than
 * the whole rise, so a line that they cool by 15 K is usually at least that much above the air.
 *
 * @param factorAtAir the heat factor at which that window is as warm as the air
 * @param meanRiseK what one more unit of the factor adds to every window
 */
record CoolestWindow(double factorAtAir, double meanRiseK) {
  /** Our assumption of how far below the station's air such a window may be. */
  private static final double BELOW_AIR_SD_K = 2.5;

  /** Our assumption of how often the cause is instead a fall of R that was not found as a step. */
  private static final double OTHER_CAUSE = 0.01;

  /** A window is loaded if it has this share of the mean rise. */
  private static final double LOADED_SHARE = 0.5;

  /** The priors must say almost nothing of the heat factor. */
  static CoolestWindow among(List<ModelRow> rows, EffectPriors wide, double meanRiseK) {
    EffectFilter filter = new EffectFilter(wide::of);
    List<EffectFilter.Totals> totals = filter.smooth(rows);
    double leastRiseK =
        IntStream.range(0, rows.size())
            .filter(w -> isMeasuredUnderLoad(rows.get(w), meanRiseK))
            .mapToDouble(w -> totals.get(w).conductorC().value() - rows.get(w).airC())
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    return new CoolestWindow(
        filter.estimate(Effect.HEAT_FACTOR).value() - leastRiseK / meanRiseK, meanRiseK);
  }

  /** Less a constant. */
  double logLikelihood(double factor) {
    double sds = factor < factorAtAir ? (factorAtAir - factor) * meanRiseK / BELOW_AIR_SD_K : 0;
    return Math.log(Math.exp(-sds * sds / 2) + OTHER_CAUSE);
  }

  private static boolean isMeasuredUnderLoad(ModelRow row, double meanRiseK) {
    return !Double.isNaN(row.measuredC())
        && row.loadings()[Effect.UNREPORTED_AIR.index()] == 0
        && row.loadings()[Effect.HEAT_FACTOR.index()] > LOADED_SHARE * meanRiseK;
  }
}
