package io.telegrapher.pmu.matching;

import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The positive-sequence voltage or current under one of an archive's names. All traces have the
 * same instants, and NaN where they have no frame.
 *
 * @param nominalKv a voltage's; 0 for a current
 * @param terms the archive's names that add up to it, with a minus before each that is reversed
 */
public record Trace(String name, double nominalKv, List<Complex> phasors, List<String> terms) {
  // Our choices: VTs of class 1 and a clock 60 us off; and what two capacitive VTs drift in hours.
  private static final double SAME_BUS_GAP = 0.03;
  private static final double SAME_BUS_DRIFT = 2e-4;

  /** The sampling error of a ratio of two medians, with room. */
  private static final double SAME_NOISE_RATIO = 1.3;

  /** Phases differ from a turn of 120 degrees by less than this share. Our choice. */
  private static final double UNBALANCE = 0.15;

  /** What rounding leaves between two values from the same channels. Our choice. */
  private static final double SAME_CHANNELS_GAP = 1e-3;

  /** One that the archive holds as it is. */
  public Trace(String name, double nominalKv, List<Complex> phasors) {
    this(name, nominalKv, phasors, List.of(name));
  }

  public boolean isSum() {
    return terms.size() > 1;
  }

  /** The archive's names that it is made of. */
  public List<String> sources() {
    return isSum()
        ? terms.stream().map(term -> term.replaceFirst("^-", "")).toList()
        : List.of(name);
  }

  Trace negated() {
    return new Trace(
        name,
        nominalKv,
        phasors.stream().map(Complex::negate).toList(),
        terms.stream().map(term -> term.startsWith("-") ? term.substring(1) : "-" + term).toList());
  }

  /** The sum of two currents, under a name that shows the sign between them. */
  Trace plus(Trace other) {
    return new Trace(
        name + (other.terms.get(0).equals(other.name) ? " + " : " - ") + other.name,
        0,
        IntStream.range(0, phasors.size()).mapToObj(t -> at(t).plus(other.at(t))).toList(),
        Stream.concat(terms.stream(), other.terms.stream()).toList());
  }

  /** Whether another is this one turned by 120 degrees, as the next phase of a circuit is. */
  boolean isPhaseBeside(Trace other) {
    return isTurnOf(other, -120) || isTurnOf(other, 120);
  }

  boolean isTurnOf(Trace other, double degrees) {
    return gap(other, degrees) < UNBALANCE;
  }

  boolean isCopyOf(Trace other) {
    return gap(other, 0) < SAME_CHANNELS_GAP;
  }

  /** How far the usual ratio to another is from a pure turn; NaN with no instant in common. */
  private double gap(Trace other, double degrees) {
    Complex[] ratios =
        IntStream.of(instantsWith(other))
            .mapToObj(t -> at(t).dividedBy(other.at(t)))
            .filter(Complex::isFinite)
            .toArray(Complex[]::new);
    return ratios.length == 0
        ? Double.NaN
        : ChangeRegression.median(ratios).minus(Complex.polarDegrees(1, degrees)).abs();
  }

  Complex at(int instant) {
    return phasors.get(instant);
  }

  int[] instantsWith(Trace other) {
    return IntStream.range(0, phasors.size())
        .filter(t -> at(t).isFinite() && other.at(t).isFinite())
        .toArray();
  }

  /**
   * Two voltages of one bus have a ratio near 1, which changes no more in hours than in minutes.
   */
  boolean mayShareBusWith(Trace other) {
    Complex[] ratios =
        IntStream.of(instantsWith(other))
            .mapToObj(t -> at(t).dividedBy(other.at(t)))
            .toArray(Complex[]::new);
    return ratios.length < ChangeRegression.FEWEST_POINTS
        || (ChangeRegression.median(ratios).minus(Complex.ONE).abs() < SAME_BUS_GAP
            && change(ratios, ChangeRegression.lagFor(ratios.length))
                < SAME_NOISE_RATIO * change(ratios, 1) + SAME_BUS_DRIFT);
  }

  private static double change(Complex[] values, int lag) {
    return Quantiles.median(
        IntStream.range(lag, values.length)
            .mapToDouble(t -> values[t].minus(values[t - lag]).abs()));
  }
}
