package io.telegrapher.pmu.setup;

import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How the active power that enters at one terminal changes against that which leaves at another.
 * Unlike the currents themselves, it depends on neither the clocks nor the line's charging.
 *
 * <p>The frames are cut into blocks, and the half of all pairs of blocks with the largest changes
 * is judged by medians, so that a few bad blocks decide nothing. All three values are in watts.
 *
 * @param change the usual size of those changes
 * @param mismatch what the far end's changes differ from the near end's by, beyond a line's reasons
 * @param noise the mismatch that noise and rounding alone would leave, with room
 */
public record LoadChanges(double change, double mismatch, double noise) {
  private static final int MOST_BLOCKS = 32;
  private static final int FEWEST_FRAMES = 16;

  /**
   * Shares of the change. In ISO New England's records the two lines' mismatch is all noise, and a
   * neighbouring circuit's with a like flow is a third. Our choices, between the two.
   */
  private static final double TOGETHER = 0.06;

  private static final double APART = 0.15;

  /** Our choice: more noise than this share of the change would hide a neighbour's mismatch. */
  private static final double TELLING = 0.25;

  /** The ratio of the ends' changes, with marginal losses of 10% and transformers of class 3. */
  private static final double WIDEST_RATIO = 1.18;

  /** Reactive flow changes the losses, and phase errors turn it into active. Our choice. */
  private static final double OF_REACTIVE = 0.05;

  /** Of the flow. Our choices: drifting transformers; and corona or a tapped load, in an hour. */
  private static final double DRIFT = 2e-4;

  private static final double SLOW_LEAK = 0.05;

  /**
   * Where frames are sparse, a mismatch looks like noise. Our choice: no PMU has more than this.
   */
  private static final double MOST_NOISE = 0.01;

  private static final double MOST_NOISE_AMPERES = 1;

  /** Positive-sequence phasors at one instant, with both currents into the line. */
  public record Flow(
      double hours, Complex nearVolts, Complex nearAmperes, Complex farVolts, Complex farAmperes) {
    Flow withFarCurrentTimes(double factor) {
      return new Flow(hours, nearVolts, nearAmperes, farVolts, farAmperes.scale(factor));
    }

    Complex entering() {
      return nearVolts.times(nearAmperes.conjugate());
    }

    Complex leaving() {
      return farVolts.times(farAmperes.conjugate()).negate();
    }
  }

  private record Blocks(int first, int second) {
    double change(double[] values) {
      return values[second] - values[first];
    }
  }

  /**
   * Compares the two ends' flows.
   *
   * @param flows in time order
   * @param deadband the share by which a value must change before the archive shows it
   */
  public static LoadChanges of(List<Flow> flows, double deadband) {
    if (flows.size() < FEWEST_FRAMES) {
      return new LoadChanges(0, 0, 0);
    }
    double[] near = medians(flows, flow -> flow.entering().re());
    double[] far = medians(flows, flow -> flow.leaving().re());
    double[] reactive = medians(flows, flow -> flow.entering().im());
    double[] hours = medians(flows, Flow::hours);
    ToDoubleFunction<Blocks> size =
        pair -> (Math.abs(pair.change(near)) + Math.abs(pair.change(far))) / 2;
    List<Blocks> pairs = largestHalf(near.length, size);
    double found =
        Quantiles.median(pairs.stream().mapToDouble(pair -> pair.change(far) / pair.change(near)));
    double ratio =
        Double.isNaN(found) ? 1 : Math.max(1 / WIDEST_RATIO, Math.min(WIDEST_RATIO, found));
    ToDoubleFunction<Flow> residual = flow -> flow.leaving().re() - ratio * flow.entering().re();
    double[] residuals = medians(flows, residual);
    double voltAmperes =
        Quantiles.median(flows.stream().mapToDouble(flow -> flow.entering().abs()));
    double frameSd =
        Math.min(
            noiseSd(flows.stream().mapToDouble(residual).toArray()),
            MOST_NOISE * voltAmperes + MOST_NOISE_AMPERES * flows.get(0).nearVolts.abs());
    return new LoadChanges(
        Quantiles.median(pairs.stream().mapToDouble(size)),
        Quantiles.median(
            pairs.stream()
                .mapToDouble(
                    pair ->
                        Math.abs(pair.change(residuals))
                            - OF_REACTIVE * Math.abs(pair.change(reactive))
                            - SLOW_LEAK * voltAmperes * Math.min(1, Math.abs(pair.change(hours))))),
        // Twice the median size of a difference between two medians of normal noise.
        2 * 0.674 * 1.25 * frameSd * Math.sqrt(2.0 * near.length / flows.size())
            + (DRIFT + deadband) * voltAmperes);
  }

  /** Whether the changes show that these are the ends of one line, or of circuits just like it. */
  public boolean areTogether() {
    return noise < TELLING * change && mismatch < TOGETHER * change + noise;
  }

  /** Whether they show that these are not. A steady flow shows neither. */
  public boolean areApart() {
    return mismatch > APART * change + noise;
  }

  private static List<Blocks> largestHalf(int blocks, ToDoubleFunction<Blocks> size) {
    return IntStream.range(0, blocks)
        .boxed()
        .flatMap(second -> IntStream.range(0, second).mapToObj(first -> new Blocks(first, second)))
        .sorted(Comparator.comparingDouble(size).reversed())
        .limit(blocks * (blocks - 1L) / 4)
        .toList();
  }

  private static double[] medians(List<Flow> flows, ToDoubleFunction<Flow> value) {
    double[] values = flows.stream().mapToDouble(value).toArray();
    int blocks = Math.min(MOST_BLOCKS, values.length);
    return IntStream.range(0, blocks)
        .mapToDouble(
            block ->
                Quantiles.median(
                    Arrays.copyOfRange(
                        values,
                        block * values.length / blocks,
                        (block + 1) * values.length / blocks)))
        .toArray();
  }

  /** By second differences over two frames, since a PMU's filter makes neighbours' noise alike. */
  private static double noiseSd(double[] values) {
    return Quantiles.robustSd(
            IntStream.range(4, values.length)
                .mapToDouble(t -> values[t] - 2 * values[t - 2] + values[t - 4])
                .toArray())
        / Math.sqrt(6);
  }
}
