package io.telegrapher.thermal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What is known beforehand of the two unknowns that a steady load cannot tell apart: the factor by
 * which the current's rise exceeds the heat balance's, and R20. Both priors are mixtures with heavy
 * tails, so that data can overrule them. All sizes are our assumptions.
 *
 * @param logFactors of the heat factor's logarithm
 * @param r20s in kelvin of resistance, the narrowest first
 * @param windShare the usual deviation of the rise that the reports do not explain, as its share
 * @param meanRiseK by the heat balance
 */
record LevelPrior(List<Part> logFactors, List<Part> r20s, double windShare, double meanRiseK) {
  /** A wind that is three times or a third of the supposed one changes a rise by 1.6. */
  private static final double WIRE_FACTOR = 1.6;

  /** The same with a bundle that was guessed, as two wires for one. */
  private static final double GUESSED_FACTOR = 2;

  /** A line is built for its rating, which heats it by this much in a usual wind. */
  private static final double RATED_RISE_K = 30;

  private static final double RATED_FACTOR = 2.2;

  /** Lines are kept under 75 to 100 C, so a mean rise is seldom as high as this. */
  private static final double SELDOM_RISE_K = 50;

  /** What the earth and the shield wires add to R1: the papers' lines have 0 to 0.0012. */
  private static final double EARTH_OHM_PER_KM = 0.0005;

  /** Of a conductor's resistance and its length together, if the study has them right. */
  private static final double DECLARED_SD = 0.01;

  /** What skin effect and a steel core add to a wire's resistance to direct current, +- as much. */
  private static final double ALTERNATING_SHARE = 0.02;

  /** If the study's is for another temperature, for direct current, or of a rough length. */
  private static final double MISTAKEN_SD = 0.08;

  /** A rise goes with about the 0.4th power of the wind, whose logarithm varies by 0.6. */
  private static final double WIND_SHARE = 0.25;

  private static final double REPORTED_WIND_SHARE = 0.18;
  private static final double WIND_SHARE_FACTOR = 1.7;

  /** A normal distribution and its probability. */
  record Part(double weight, Uncertain normal) {}

  static LevelPrior of(
      ThermalLine line, ResistanceSlope slope, WindowWeather known, List<ModelRow> rows) {
    double balanceK =
        rows.stream().mapToDouble(row -> row.loadings()[Effect.HEAT_FACTOR.index()]).sum();
    double ratedK =
        known.readings().stream()
            .flatMap(reading -> Stream.ofNullable(reading.heatingAmperes()))
            .mapToDouble(amperes -> RATED_RISE_K * Math.pow(amperes / line.ratedAmperes(), 2))
            .sum();
    boolean hasWire =
        line.conductor() != null && slope.source() != ResistanceSlope.Source.CONTRADICTED;
    double trust = hasWire ? 0.85 : 0.5;
    boolean hasWind =
        Arrays.stream(known.means(weather -> weather.windMPerS() == null ? 0 : 1))
                .filter(Double::isFinite)
                .average()
                .orElse(0)
            > 0.5;
    return new LevelPrior(
        List.of(
            new Part(trust, new Uncertain(0, Math.log(hasWire ? WIRE_FACTOR : GUESSED_FACTOR))),
            // A rating may make a line warmer than its heat balance, but not colder.
            new Part(
                1 - trust,
                new Uncertain(
                    Math.log(ratedK > balanceK && balanceK > 0 ? ratedK / balanceK : 1),
                    Math.log(RATED_FACTOR)))),
        r20s(line, slope),
        hasWind ? REPORTED_WIND_SHARE : WIND_SHARE,
        balanceK / rows.size());
  }

  private static List<Part> r20s(ThermalLine line, ResistanceSlope slope) {
    double earthShare = EARTH_OHM_PER_KM / slope.conductorOhmPerKm();
    double alternating = line.isR20OfDirectCurrent() ? ALTERNATING_SHARE : 0;
    Function<Double, Uncertain> within =
        share ->
            new Uncertain(1 + earthShare + alternating, share)
                .widened(earthShare)
                .widened(alternating)
                .times(1 / line.alphaPerK());
    return slope.source() == ResistanceSlope.Source.DECLARED
        ? List.of(
            new Part(0.85, within.apply(DECLARED_SD)),
            new Part(0.14, within.apply(MISTAKEN_SD)),
            new Part(0.01, within.apply(0.5)))
        : List.of(new Part(1, within.apply(0.5)));
  }

  double usualFactor() {
    return logFactors.stream().mapToDouble(p -> p.weight * Math.exp(p.normal.value())).sum();
  }

  /** The range that holds all but a trace of the heat factor's prior. */
  double leastFactor() {
    return logFactors.stream()
        .mapToDouble(p -> Math.exp(p.normal.value() - 4 * p.normal.sd()))
        .min()
        .orElseThrow();
  }

  double mostFactor() {
    return logFactors.stream()
        .mapToDouble(p -> Math.exp(p.normal.value() + 5 * p.normal.sd()))
        .max()
        .orElseThrow();
  }

  /** Of the heat factor's logarithm, less a constant. */
  double factorLogDensity(double factor) {
    double mixture =
        logFactors.stream()
            .mapToDouble(p -> p.weight * Math.exp(p.normal.logDensity(Math.log(factor))))
            .sum();
    return Math.log(mixture) + new Uncertain(0, SELDOM_RISE_K).logDensity(factor * meanRiseK);
  }

  /**
   * The density of the logarithm of the share of a rise that varies with the wind. Much variation
   * proves a large rise, but little does not prove a small one, since winds may be steady or even
   * out along a line.
   */
  double windShareDensity(double share) {
    Uncertain usual = new Uncertain(Math.log(windShare), Math.log(WIND_SHARE_FACTOR));
    return Math.exp(usual.logDensity(Math.log(share))) + (share < windShare ? 0.5 : 0);
  }
}
