package io.telegrapher.thermal;

import java.util.EnumMap;
import java.util.Map;

/**
 * A normal prior for each {@link Effect}.
 *
 * @param usualFactor about what the heat factor is
 * @param windFactor its standard deviation from hour to hour
 * @param steps by how many factors of two each spread is above its usual size
 */
record EffectPriors(
    Uncertain heatFactor,
    Uncertain r20K,
    double usualFactor,
    double windFactor,
    Map<Spread, Integer> steps) {
  /**
   * Our assumption of how the air along a line differs from a station's for good. No data show it.
   */
  private static final double STATION_K = 1;

  /** Sizes that the data may scale. Their usual values are our assumptions. */
  enum Spread {
    LOCAL_AIR(1),
    CLOUD(1),
    /** A calibration's own error, as a share of its whole. */
    OWN_ERROR(0.6),
    /** What a calibration leaves of the VTs' following the air. */
    VT_AIR(0.5),
    VT_DRIFT(0.5),
    OTHER_ERROR(0.5),
    SCATTER(0.3);

    private final double usual;

    Spread(double usual) {
      this.usual = usual;
    }
  }

  Uncertain of(Effect effect) {
    return switch (effect) {
      case HEAT_FACTOR -> heatFactor;
      case R20 -> r20K;
      default -> new Uncertain(0, sd(effect));
    };
  }

  EffectPriors stepped(Spread spread, int step) {
    Map<Spread, Integer> changed = new EnumMap<>(Spread.class);
    changed.putAll(steps);
    changed.merge(spread, step, Integer::sum);
    return new EffectPriors(heatFactor, r20K, usualFactor, windFactor, changed);
  }

  EffectPriors withFactors(double usual, double wind) {
    return new EffectPriors(heatFactor, r20K, usual, wind, steps);
  }

  EffectPriors withLevel(Uncertain otherHeatFactor, Uncertain otherR20K) {
    return new EffectPriors(otherHeatFactor, otherR20K, usualFactor, windFactor, steps);
  }

  /** Of the spreads, which are log-normal by a factor of two. */
  double logDensity() {
    return steps.values().stream().mapToDouble(step -> -step * step / 2.0).sum();
  }

  /**
   * Our assumptions. The wind's shares, and the shared and own errors, have squares that sum to
   * about one; a small change of load is in effect free.
   */
  private double sd(Effect effect) {
    return switch (effect) {
      case STATION_OFFSET -> STATION_K;
      case STEP -> 0;
      case LOCAL_AIR -> size(Spread.LOCAL_AIR);
      case SHELTER -> 0.4 * usualFactor;
      case SMALL_LOAD_CHANGE -> 3 * usualFactor;
      case THERMAL_LAG, STEP_TIMING -> usualFactor;
      case WIND_HOURS -> 0.8 * windFactor;
      case WIND_DAYS -> 0.6 * windFactor;
      case WIND_SEASON -> 0.4 * windFactor;
      case CLOUD -> size(Spread.CLOUD);
      case OWN_LEVEL, OWN_VT_RATIO, OWN_VT_PHASE, OWN_CT_LINEAR -> size(Spread.OWN_ERROR);
      case SHARED_LEVEL, SHARED_VT_RATIO, SHARED_CT_LINEAR, SHARED_CT_QUADRATIC -> 0.8;
      case VT_AIR_2_HOURS, VT_AIR_6_HOURS, VT_DAY_COSINE, VT_DAY_SINE -> size(Spread.VT_AIR);
      case VT_DRIFT -> size(Spread.VT_DRIFT);
      case OTHER_ERROR -> size(Spread.OTHER_ERROR);
      case SCATTER -> size(Spread.SCATTER);
      default -> 1;
    };
  }

  private double size(Spread spread) {
    return Math.scalb(spread.usual, steps.getOrDefault(spread, 0));
  }
}
