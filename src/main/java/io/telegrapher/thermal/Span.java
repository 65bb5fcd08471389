package io.telegrapher.thermal;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/**
 * A level ruling span of one wire, as a catenary. The steel and the aluminium are two springs of
 * their own lengths, and the aluminium goes slack once it has grown longer than the span needs.
 */
public final class Span implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double GRAVITY = 9.80665;

  // Nominal values that we assume: final moduli on each metal's own area, and thermal expansion.
  private static final double ALUMINIUM_PA = 51.3e9;
  private static final double STEEL_PA = 182e9;
  private static final double ALUMINIUM_PER_K = 23.04e-6;
  private static final double STEEL_PER_K = 11.52e-6;

  /** What we assume that creep leaves of the aluminium's elastic share of the tension. */
  private static final double AFTER_CREEP = 0.55;

  private static final double SLACKEST_NEWTONS_PER_WEIGHT = 0.5;
  private static final double TAUTEST_NEWTONS_PER_WEIGHT = 1000;
  private static final int HALVINGS = 36;

  private final double lengthM;
  private final double newtonsPerM;
  private final double aluminiumNewtons;
  private final double steelNewtons;
  private final State known;
  private final double knownArcM;

  /**
   * One state of the span, as it is after creep.
   *
   * @param newtons the horizontal tension
   * @param coreShare how much of it the steel carries
   */
  public record State(double conductorC, double newtons, double coreShare)
      implements Serializable {}

  /** How the wire hangs at one temperature. */
  public record Catenary(double sagM, double newtons) {}

  public Span(Conductor conductor, double lengthM, State known) {
    this.lengthM = lengthM;
    this.known = known;
    newtonsPerM = GRAVITY * conductor.wireKgPerM();
    aluminiumNewtons = ALUMINIUM_PA * conductor.aluminiumM2();
    steelNewtons = STEEL_PA * conductor.steelM2();
    knownArcM = arcM(known.newtons());
  }

  public static double usualCoreShare(Conductor conductor) {
    double aluminium = ALUMINIUM_PA * conductor.aluminiumM2();
    double steel = STEEL_PA * conductor.steelM2();
    return steel == 0 ? 0 : 1 - AFTER_CREEP * aluminium / (aluminium + steel);
  }

  /** The horizontal tension at which a wire has this sag. */
  public static double newtonsAtSag(Conductor conductor, double lengthM, double sagM) {
    double newtonsPerM = GRAVITY * conductor.wireKgPerM();
    return root(newtons -> sagM(newtons / newtonsPerM, lengthM) - sagM, newtonsPerM * lengthM);
  }

  /** The change of state: the tension at which the metal is as long as its catenary. */
  public Catenary at(double conductorC) {
    double riseK = conductorC - known.conductorC();
    double newtons =
        root(trial -> pull(arcM(trial) / knownArcM - 1, riseK) - trial, newtonsPerM * lengthM);
    return new Catenary(sagM(newtons / newtonsPerM, lengthM), newtons);
  }

  private double pull(double strain, double riseK) {
    double steel =
        known.coreShare() * known.newtons() + steelNewtons * (strain - STEEL_PER_K * riseK);
    double aluminium =
        (1 - known.coreShare()) * known.newtons()
            + aluminiumNewtons * (strain - ALUMINIUM_PER_K * riseK);
    return Math.max(0, steel) + Math.max(0, aluminium);
  }

  private double arcM(double newtons) {
    double catenaryM = newtons / newtonsPerM;
    return 2 * catenaryM * Math.sinh(lengthM / (2 * catenaryM));
  }

  private static double sagM(double catenaryM, double lengthM) {
    return catenaryM * (Math.cosh(lengthM / (2 * catenaryM)) - 1);
  }

  /** The tension at which a falling function is zero, by bisection. */
  private static double root(DoubleUnaryOperator falling, double weightNewtons) {
    double low = SLACKEST_NEWTONS_PER_WEIGHT * weightNewtons;
    double step = TAUTEST_NEWTONS_PER_WEIGHT * weightNewtons;
    for (int halving = 0; halving < HALVINGS; halving++) {
      step /= 2;
      if (falling.applyAsDouble(low + step) > 0) {
        low += step;
      }
    }
    return low;
  }
}
