package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.estimate.calibrated.statistics.Component;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.line.AccuracyClass;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A way in which a line may be unlike its declaration. It adds components to the prior, if the data
 * favour it by more than the odds against it.
 *
 * @param pair for a {@link Cause#WRONG_CHANNEL} or set, the first of its channels at the sending
 *     end
 * @param components those that it is judged by, at the least of the sizes that are tried
 * @param implied those that come with them, but are no evidence of it
 */
public record Alternative(
    Cause cause, int pair, List<Component> components, List<Component> implied) {

  /** Each has our assumption of the logarithm of the odds against it. */
  public enum Cause {
    /** More loss than fair weather gives, all the time. */
    HEAVY_CORONA(2.5),
    /** A load that is not measured. */
    TAP(4),
    /** Equipment off centre that is not declared, such as a reactor at one end. */
    LOPSIDED(4),
    /** The changes inside windows give other slopes than the means, as unlike filters make them. */
    UNLIKE_DYNAMICS(2.5),
    CLOCK_OFFSET(4),
    /** Common enough that even a hint of them should widen the intervals. */
    PROTECTION_CORES(0.5),
    WORSE_CLASS(5),
    /** One end's three VTs or CTs have a wrong ratio or angle alike. */
    WRONG_SET(6),
    WRONG_CHANNEL(6);

    private final double logOddsAgainst;

    Cause(double logOddsAgainst) {
      this.logOddsAgainst = logOddsAgainst;
    }

    public double logOddsAgainst() {
      return logOddsAgainst;
    }

    public boolean blamesEquipment() {
      return compareTo(CLOCK_OFFSET) >= 0;
    }
  }

  /** All of them. A gain's least size is that of a class 0.5 transformer's error. */
  public static List<Alternative> all(Priors priors) {
    Unknowns unknowns = priors.model().unknowns();
    int n = priors.model().balances().conductors();
    int loss = unknowns.of(Perturbation.CONDUCTANCE, Regressor.ONE);
    List<Alternative> all =
        new ArrayList<>(
            List.of(
                of(
                    Cause.HEAVY_CORONA,
                    Component.of(loss, priors.largestJump(Perturbation.CONDUCTANCE) / 10)),
                of(Cause.TAP, Component.of(loss, 0.03 * priors.flowSiemens())),
                of(
                    Cause.LOPSIDED,
                    Component.shared(
                        IntStream.range(0, n).map(k -> unknowns.skew(k, k)), 0.05 * priors.zy())),
                new Alternative(Cause.UNLIKE_DYNAMICS, 0, priors.unlikeFilters(), List.of()),
                of(
                    Cause.CLOCK_OFFSET,
                    Component.shared(
                        IntStream.range(2 * n, 4 * n).map(unknowns::phase),
                        30 / priors.model().micros(1))),
                new Alternative(Cause.PROTECTION_CORES, n, protectionCores(priors), List.of())));
    for (int pair = 0; pair < 2 * n; pair++) {
      if (pair % n == 0) {
        all.add(
            atEitherEnd(
                Cause.WORSE_CLASS,
                unknowns,
                n,
                IntStream.range(pair, pair + n).mapToObj(List::of).toList()));
        all.add(
            atEitherEnd(
                Cause.WRONG_SET,
                unknowns,
                n,
                List.of(IntStream.range(pair, pair + n).boxed().toList())));
      }
      if (n > 1) {
        all.add(atEitherEnd(Cause.WRONG_CHANNEL, unknowns, n, List.of(List.of(pair))));
      }
    }
    return all;
  }

  /**
   * Whether its first component is never negative: corona is a loss, and a protection core leads.
   */
  public boolean isOneSided() {
    return cause == Cause.HEAVY_CORONA || cause == Cause.PROTECTION_CORES;
  }

  /** What it multiplies its components by, in turn. */
  public List<Double> sizes() {
    return switch (cause) {
      case HEAVY_CORONA, PROTECTION_CORES, WORSE_CLASS -> List.of(1.0, 3.0);
      default -> List.of(1.0, 3.0, 10.0, 30.0, 100.0);
    };
  }

  public Alternative scaled(double factor) {
    return new Alternative(
        cause, pair, Component.scaled(components, factor), Component.scaled(implied, factor));
  }

  /** Whether it says that a pair of like channels is worse than its class. */
  public boolean accuses(int channelPair, int conductors) {
    return cause == Cause.WRONG_CHANNEL
        ? channelPair == pair
        : cause.compareTo(Cause.CLOCK_OFFSET) > 0 && channelPair / conductors == pair / conductors;
  }

  private static Alternative of(Cause cause, Component... components) {
    return new Alternative(cause, 0, List.of(components), List.of());
  }

  /** Class 5P: up to 1% and 18 mrad, half of it shared and some by station, and a steeper curve. */
  private static List<Component> protectionCores(Priors priors) {
    Unknowns unknowns = priors.model().unknowns();
    int n = priors.model().balances().conductors();
    int[] channels = IntStream.range(0, 4 * n).filter(channel -> channel / n % 2 == 1).toArray();
    List<Component> components = new ArrayList<>();
    components.add(Component.shared(IntStream.of(channels).map(unknowns::phase), 9e-3));
    components.add(Component.shared(IntStream.of(channels).map(unknowns::ratio), 5e-3));
    List<Integer> currents = IntStream.range(n, 2 * n).boxed().toList();
    for (int sign : List.of(1, -1)) {
      components.addAll(Component.scaled(ofBothEnds(unknowns, n, currents, sign), 0.6));
    }
    for (int part = 0; part < 2; part++) {
      components.add(Component.shared(IntStream.of(priors.curveUnknowns(part, 0)), 3e-3));
    }
    return components;
  }

  /**
   * Either end may be the wrong one, so what the ends share gets as much room as their mismatch.
   * Only the mismatch is evidence: a slight misfit of the model can look like a gross error of
   * both.
   *
   * @param sets of the sending end's channels; those of one set err alike
   */
  private static Alternative atEitherEnd(
      Cause cause, Unknowns unknowns, int n, List<List<Integer>> sets) {
    IntFunction<List<Component>> withSign =
        sign -> sets.stream().flatMap(set -> ofBothEnds(unknowns, n, set, sign).stream()).toList();
    return new Alternative(cause, sets.get(0).get(0), withSign.apply(-1), withSign.apply(1));
  }

  /** Half the variance of a class 0.5 error in ratio and in phase, alike (+1) or opposite (-1). */
  private static List<Component> ofBothEnds(Unknowns unknowns, int n, List<Integer> set, int sign) {
    AccuracyClass error = AccuracyClass.ofPercent(0.5);
    int[] channels =
        set.stream().flatMapToInt(channel -> IntStream.of(channel, 2 * n + channel)).toArray();
    double[] shares =
        IntStream.of(channels)
            .mapToDouble(channel -> (channel < 2 * n ? sign : 1) * Math.sqrt(0.5))
            .toArray();
    return List.of(
        new Component(
            IntStream.of(channels).map(unknowns::ratio).toArray(),
            Vectors.scaled(error.ratioSd(3), shares)),
        new Component(
            IntStream.of(channels).map(unknowns::phase).toArray(),
            Vectors.scaled(error.phaseSdRadians(3), shares)));
  }
}
