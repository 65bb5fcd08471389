package io.telegrapher.thermal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the normal priors that stand in for the model's others on some rows. The spreads take their
 * most probable values. The heat factor, the wind's and R20 are integrated over, and the heat
 * factor gets the normal prior that gives its posterior the right mean and deviation.
 */
final class PriorSearch {
  /** The ratio of one heat factor to the next on its grid, and of the sizes that are filtered. */
  private static final double FINE_STEP = 1.03;

  private static final double COARSE_STEP = 2;

  /** Of the least heat factor and of the most, the wind's factor at the ends of its grid. */
  private static final double LEAST_WIND_SHARE = 0.25;

  private static final double MOST_WIND_SHARE = 0.1;

  /** A narrower prior of R20 stands in for the wider ones only if it is this probable. */
  private static final double SURE = 0.75;

  /** A posterior that is wider than its likelihood has no normal prior; this one is near enough. */
  private static final double LEAST_PRIOR_WEIGHT = 0.1;

  private final List<ModelRow> rows;
  private final LevelPrior level;

  /** The best so far, with priors of the heat factor and of R20 that say almost nothing. */
  private EffectPriors wide;

  private PriorSearch(List<ModelRow> rows, LevelPrior level) {
    this.rows = rows;
    this.level = level;
    Uncertain widestR20 = level.r20s().get(level.r20s().size() - 1).normal();
    double usual = level.usualFactor();
    wide =
        new EffectPriors(
            new Uncertain(1, level.mostFactor()),
            widestR20,
            usual,
            level.windShare() * usual,
            Map.of());
  }

  static EffectPriors best(List<ModelRow> rows, LevelPrior level) {
    PriorSearch search = new PriorSearch(rows, level);
    search.integrate();
    search.climb();
    return search.matched(search.integrate());
  }

  /**
   * Moves each spread in turn for as long as that makes it more probable, and all of that twice.
   */
  private void climb() {
    double best = score(wide);
    for (int sweep = 0; sweep < 2; sweep++) {
      for (EffectPriors.Spread spread : EffectPriors.Spread.values()) {
        EffectPriors start = wide;
        for (int step = 1; step >= -1 && wide.equals(start); step -= 2) {
          for (double next; (next = score(wide.stepped(spread, step))) > best; best = next) {
            wide = wide.stepped(spread, step);
          }
        }
      }
    }
  }

  /**
   * Gives the posterior, and takes the factors' sizes from it. What the data say of the wind's
   * factor is taken as independent of what they say of the heat factor.
   */
  private FactorPosterior integrate() {
    double[] winds =
        grid(
            LEAST_WIND_SHARE * level.leastFactor(),
            MOST_WIND_SHARE * level.mostFactor(),
            COARSE_STEP);
    double[] ofWinds =
        DoubleStream.of(winds)
            .map(wind -> filtered(wide.withFactors(wide.usualFactor(), wind)).logLikelihood())
            .toArray();
    Uncertain usualWind = new Uncertain(Math.log(wide.windFactor()), 1);
    double likelyWind =
        winds[
            IntStream.range(0, winds.length)
                .boxed()
                .max(
                    Comparator.comparingDouble(
                        w -> ofWinds[w] + usualWind.logDensity(Math.log(winds[w]))))
                .orElseThrow()];
    // The effects that grow with the heat factor must have the size that each value implies.
    List<EffectFilter> bySize =
        DoubleStream.of(
                grid(
                    level.leastFactor(), COARSE_STEP * FINE_STEP * level.mostFactor(), COARSE_STEP))
            .mapToObj(size -> filtered(wide.withFactors(size, likelyWind)))
            .toList();
    CoolestWindow coolest =
        CoolestWindow.among(
            rows, wide.withFactors(wide.usualFactor(), likelyWind), level.meanRiseK());
    List<FactorPosterior.Node> nodes = new ArrayList<>();
    for (double factor : grid(level.leastFactor(), level.mostFactor(), FINE_STEP)) {
      double place = Math.log(factor / level.leastFactor()) / Math.log(COARSE_STEP);
      double ofAllWinds =
          DoubleStream.of(winds).map(wind -> level.windShareDensity(wind / factor)).sum();
      for (int part = 0; part < level.r20s().size(); part++) {
        double below = logLikelihood(bySize.get((int) place), factor, level.r20s().get(part));
        double above = logLikelihood(bySize.get((int) place + 1), factor, level.r20s().get(part));
        double ofFactor =
            below
                + place % 1 * (above - below)
                + coolest.logLikelihood(factor)
                + level.factorLogDensity(factor);
        for (int w = 0; w < winds.length; w++) {
          double ofWind =
              ofWinds[w] + Math.log(level.windShareDensity(winds[w] / factor) / ofAllWinds);
          nodes.add(new FactorPosterior.Node(ofFactor + ofWind, factor, winds[w], part));
        }
      }
    }
    FactorPosterior posterior = new FactorPosterior(nodes);
    wide = wide.withFactors(posterior.heatFactor().value(), posterior.rmsWindFactor());
    return posterior;
  }

  /** With the filter's wide priors replaced by one heat factor and one part of R20's prior. */
  private double logLikelihood(EffectFilter filter, double factor, LevelPrior.Part r20) {
    Uncertain heat = filter.estimate(Effect.HEAT_FACTOR);
    Uncertain found = filter.estimate(Effect.R20);
    double shared = filter.covariance(Effect.HEAT_FACTOR, Effect.R20);
    Uncertain given =
        new Uncertain(
            found.value() + shared / heat.variance() * (factor - heat.value()),
            Math.sqrt(Math.max(0, found.variance() - shared * shared / heat.variance())));
    double ofR20 =
        r20.normal().equals(wide.r20K())
            ? 0
            : given.widened(r20.normal().sd()).logDensity(r20.normal().value())
                - wide.r20K().logDensity(given.value());
    // The sizes that grow with the factor are bounds, so that how well they fit is no evidence.
    double ofHeat =
        heat.logDensity(factor)
            - heat.logDensity(heat.value())
            - wide.heatFactor().logDensity(factor);
    return ofHeat + Math.log(r20.weight()) + ofR20;
  }

  private EffectPriors matched(FactorPosterior posterior) {
    int part =
        IntStream.range(0, level.r20s().size())
            .filter(widest -> posterior.mean(node -> node.r20Part() <= widest ? 1 : 0) >= SURE)
            .findFirst()
            .orElse(level.r20s().size() - 1);
    Uncertain r20 = level.r20s().get(part).normal();
    Uncertain factor = posterior.heatFactor().widened((FINE_STEP - 1) * wide.usualFactor());
    Uncertain data = filtered(wide.withLevel(wide.heatFactor(), r20)).estimate(Effect.HEAT_FACTOR);
    double precision =
        Math.max(1 / factor.variance() - 1 / data.variance(), LEAST_PRIOR_WEIGHT / data.variance());
    double mean = factor.value() + (factor.value() - data.value()) / (data.variance() * precision);
    return wide.withLevel(new Uncertain(mean, 1 / Math.sqrt(precision)), r20);
  }

  private double score(EffectPriors priors) {
    return filtered(priors).logLikelihood() + priors.logDensity();
  }

  private EffectFilter filtered(EffectPriors priors) {
    EffectFilter filter = new EffectFilter(priors::of);
    rows.forEach(filter::takeIn);
    return filter;
  }

  private static double[] grid(double least, double most, double step) {
    return DoubleStream.iterate(least, value -> value <= most, value -> value * step).toArray();
  }
}
