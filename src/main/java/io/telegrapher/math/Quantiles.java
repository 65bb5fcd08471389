package io.telegrapher.math;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.hipparchus.util.KthSelector;

/** Sample quantiles, interpolated as NumPy's and R's are. NaN is left out, and none gives NaN. */
public final class Quantiles {
  private Quantiles() {}

  /** The value below which this share of the values lie, from 0 (the least) to 1 (the most). */
  public static double at(double share, double... values) {
    Percentile linear = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    double quantile = linear.evaluate(values, Math.max(Double.MIN_NORMAL, 100 * share));
    if (!Double.isNaN(quantile)) {
      return quantile;
    }
    // Interpolation beside an infinite value gives NaN where the answer is the lower neighbour.
    double[] sorted = DoubleStream.of(values).filter(v -> !Double.isNaN(v)).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
  }

  /** Like {@link #at}, but the next lower of the values themselves, of which there must be some. */
  public static double lower(double share, double... values) {
    return new KthSelector().select(values.clone(), null, (int) (share * (values.length - 1)));
  }

  public static double median(double... values) {
    return at(0.5, values);
  }

  public static double median(DoubleStream values) {
    return median(values.toArray());
  }

  /** The standard deviation by the median absolute deviation, which is 0.674 of a normal's. */
  public static double robustSd(double... values) {
    double median = median(values);
    return median(Arrays.stream(values).map(value -> Math.abs(value - median))) / 0.674;
  }
}
