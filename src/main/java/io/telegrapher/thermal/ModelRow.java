package io.telegrapher.thermal;

import java.io.Serializable;

/**
 * One window's equations, with x the {@link Effect}s:
 *
 * <pre>
 * temperature = expectedC + sum of loading x, over the effects of temperature
 * resistance / slope + 20 C = expectedC + sum of loading x, over all effects + noise
 * </pre>
 *
 * @param measuredC the left side of the second; NaN if the window has no resistance
 * @param calibration the same for windows that share one
 */
record ModelRow(
    long micros,
    long calibration,
    double airC,
    double expectedC,
    double[] loadings,
    double measuredC,
    double noiseK)
    implements Serializable {}
