package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.estimate.calibrated.statistics.Component;
import io.telegrapher.estimate.calibrated.statistics.Gaussian;
import io.telegrapher.line.AccuracyClass;
import io.telegrapher.line.LineSetup;
import io.telegrapher.line.Nameplate;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Port;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Every prior of the model; docs/calibration.md has them in one table. Unless a comment names a
 * source, a size is our assumption of what the field holds. No catalog enters: sizes that depend on
 * the line come from the present values of its unknowns.
 *
 * @param rmsAmperes of the samples that are fitted
 */
public record Priors(LineModel model, double[] values, double rmsAmperes) {
  /** Wider than any line, so that R1, X1 and B1 are in effect free. */
  private static final double FREE_OHM = 500;

  private static final double FREE_SIEMENS = 0.01;

  /** Hardly any overhead line has less resistance than this share of its impedance. */
  public static final double LEAST_RESISTANCE_SHARE = 0.025;

  /** The mean of the three papers' lines is 1.06 mH/km; it turns X into a rough length. */
  private static final double HENRY_PER_KM = 1.06e-3;

  /** Aluminium's rise of resistance, as a share for each kelvin. */
  private static final double SHARE_PER_K = 0.004;

  /** IEEE 738 gives Drake 0.6 K for each W/m at 0.6 m/s; bundles and wind give less. */
  private static final double KELVIN_PER_W_PER_M = 0.5;

  /**
   * From rated current to a tenth of it, for class 0.3: the middles of 0.05-0.3% and 0.5-4 mrad.
   */
  private static final double CT_CURVE_RATIO = -1.7e-3;

  private static final double CT_CURVE_RADIANS = 2.2e-3;

  /**
   * Of those, for the three {@link Regressor#ctCurve} terms: what all CTs share, and an end's own.
   */
  private static final double[] CT_CURVE_SHARED = {0.7, 0.7, 0.35};

  private static final double[] CT_CURVE_OWN = {0.35, 0.3, 0.15};

  /** Between two stations whose capacitive VTs each move by up to 40 ppm or 0.04 mrad a kelvin. */
  private static final double VT_PER_K = 25e-6;

  /** The amplitude of the air's daily cycle, and of what is left of it once the air is known. */
  private static final double DAILY_K = 5;

  private static final double DAILY_K_BESIDE_AIR = 2;

  /** What is left in zero or negative sequence of an effect that the three phases mostly share. */
  private static final double UNEQUAL_PHASES = 0.4;

  /** In fair weather at 400 kV; rain gives some tens of times as much. */
  private static final double CORONA_W_PER_KM = 1000;

  private static final double RAIN_OVER_FAIR = 40;

  /**
   * Lines' losses are log-normal, within a factor of two, which raises their mean and deviation.
   */
  private static final double MEAN_OVER_USUAL_CORONA = 1.3;

  private static final double LEVEL_OVER_USUAL_SD = 1.45;

  /** Of the difference between lines: what humidity makes of it, and likewise the dew at dawn. */
  private static final double CORONA_WANDER = 0.4;

  /** The share of a loss that is in another sequence, as the middle phase has the most. */
  private static final double UNEQUAL_CORONA = 0.15;

  /** Of a current's magnitude in a 16-bit frame. */
  private static final double STEP_AMPERES = 0.5;

  /** A large reactor's loss over its rating. */
  private static final double REACTOR_LOSS = 0.003;

  /** A tapped load, as a share of the line's own. */
  private static final double TAP_SHARE = 0.05;

  /** Motors draw several times their usual admittance in negative sequence. */
  private static final double OTHER_SEQUENCES_OVER_POSITIVE = 3;

  /** Two PMUs' filters may pass an oscillation at gains that differ by this share. */
  private static final double UNLIKE_FILTERS = 0.01;

  /** Circuits on one tower have positive-sequence mutuals of up to a tenth of their own values. */
  public static final double MUTUAL_SHARE = 0.06;

  /**
   * Their real parts, from the earth wire and from phases that hang unlike, are about this share.
   */
  private static final double MUTUAL_LOPSIDED_SHARE = 0.003;

  /** A CT's declared rating, or else 4 A for each kV, which is near the papers' lines' ratings. */
  public static double ratedAmperes(LineSetup setup, Port ct) {
    return Objects.requireNonNullElse(
        setup.transformers().nameplate(ct).ratedAmperes(),
        Math.max(400, Math.min(2000, 4 * setup.nominalKv())));
  }

  public double impedanceOhm() {
    return Math.max(1e-3, model.unknowns().seriesOhm(values).abs());
  }

  /** The positive-sequence resistance, kept plausible: the scale on which heat changes it. */
  public double resistanceOhm() {
    return Math.max(
        model.unknowns().seriesOhm(values).re(), LEAST_RESISTANCE_SHARE * impedanceOhm());
  }

  public double susceptanceSiemens() {
    return 1e-8 + Math.abs(values[model.unknowns().susceptance(Unknowns.POSITIVE)]);
  }

  /** The squared electrical length. */
  public double zy() {
    return impedanceOhm() * susceptanceSiemens();
  }

  /** The admittance that would draw the line's usual current. */
  public double flowSiemens() {
    return rmsAmperes * Math.sqrt(3) / (1e3 * model.setup().nominalKv());
  }

  /** Corona falls steeply below 400 kV; above it, larger bundles keep the surface gradient. */
  public double fairCoronaSiemens() {
    double share = model.setup().nominalKv() / 400;
    return Math.min(1, share * share) * CORONA_W_PER_KM * km() / (400e3 * 400e3);
  }

  /** A steady charging current is rounded the same way in frame after frame. */
  public double roundingAmperes() {
    return model.setup().transformers().areIdeal()
        ? 0
        : STEP_AMPERES / Math.sqrt(12 * model.balances().conductors());
  }

  /** The standard deviation of a process, before the data have scaled it. */
  public double sd(Equations equations, Perturbation process) {
    double sd =
        switch (process) {
          case RESISTANCE -> 7 * SHARE_PER_K * resistanceOhm();
          case REACTANCE -> 2e-4 * impedanceOhm();
          case CONDUCTANCE, OWN_CONDUCTANCE -> CORONA_WANDER * coronaSdSiemens();
          case SUSCEPTANCE, OWN_SUSCEPTANCE -> 3e-4 * susceptanceSiemens();
          case VT_RATIO, VT_PHASE -> DAILY_K * VT_PER_K;
          case CT_RATIO,
              CT_PHASE,
              SENDING_CT_RATIO,
              SENDING_CT_PHASE,
              RECEIVING_CT_RATIO,
              RECEIVING_CT_PHASE ->
              5e-5;
          case CLOCK -> 1 / model.micros(1);
          case TAP_CONDUCTANCE, TAP_SUSCEPTANCE -> 0.2 * TAP_SHARE * flowSiemens();
          case TAP_CONDUCTANCE_SHIFT, TAP_SUSCEPTANCE_SHIFT ->
              0.2 * TAP_SHARE * flowSiemens() * tap().spread();
          case MUTUAL_RESISTANCE, MUTUAL_REACTANCE, MUTUAL_CONDUCTANCE, MUTUAL_SUSCEPTANCE -> 0;
        };
    if (!equations.isPositiveSequence()) {
      return UNEQUAL_PHASES * sd;
    }
    boolean isOfInstruments =
        EnumSet.range(Perturbation.VT_RATIO, Perturbation.CLOCK).contains(process);
    return isOfInstruments && model.setup().transformers().areIdeal() ? 0 : sd;
  }

  /** The time in which a process forgets 63% of itself. */
  public static double memoryHours(Perturbation process) {
    return switch (process) {
      case CLOCK -> 1;
      case REACTANCE -> 3;
      case VT_RATIO, VT_PHASE -> 48;
      case CT_RATIO, CT_PHASE -> 12;
      default -> 6;
    };
  }

  /** The largest sudden change that nature makes in a process; 0 if it has no heavy tails. */
  public double largestJump(Perturbation process) {
    return switch (process) {
      case RESISTANCE -> 10 * SHARE_PER_K * resistanceOhm();
      case CONDUCTANCE -> RAIN_OVER_FAIR * coronaSdSiemens();
      case CLOCK -> model.setup().transformers().areIdeal() ? 0 : 100 / model.micros(1);
      case TAP_CONDUCTANCE, TAP_SUSCEPTANCE -> TAP_SHARE * flowSiemens();
      default -> 0;
    };
  }

  /** Of a line in the field. */
  public Gaussian inTheField() {
    PriorBuilder prior = constantErrors(new PriorBuilder(model.unknowns()));
    prior.term(
        Perturbation.CONDUCTANCE,
        Regressor.ONE,
        MEAN_OVER_USUAL_CORONA * fairCoronaSiemens(),
        LEVEL_OVER_USUAL_SD * coronaSdSiemens());
    prior.term(
        Perturbation.SUSCEPTANCE,
        Regressor.OPEN_END,
        0,
        roundingAmperes() * Math.sqrt(3) / (1e3 * model.setup().nominalKv()));
    ctCurves(prior);
    for (Regressor daily : List.of(Regressor.DAY_COSINE, Regressor.DAY_SINE)) {
      prior.term(Perturbation.CONDUCTANCE, daily, 0, CORONA_WANDER * coronaSdSiemens());
      // Temperature and the satellites' round give a clock a daily cycle, which goes with the
      // load's.
      prior.term(
          Perturbation.CLOCK, daily, 0, sd(model.positiveSequence(), Perturbation.CLOCK) / 2);
    }
    for (Equations equations : model.equations()) {
      for (Term term : equations.terms()) {
        prior.own(
            model.unknowns().of(term),
            equations.isPositiveSequence() ? vtSd(term) : unequalPhasesSd(term));
      }
    }
    return model.setup().transformers().areIdeal()
        ? prior.build()
        : prior.build().plus(unlikeFilters());
  }

  /** By which fast swings may give other slopes than the windows' means. */
  List<Component> unlikeFilters() {
    return Equations.SWING_SLOPES.stream()
        .map(
            slope ->
                Component.of(
                    model.unknowns().of(slope, Regressor.SWING),
                    UNLIKE_FILTERS
                        * (slope == Perturbation.RESISTANCE || slope == Perturbation.REACTANCE
                            ? impedanceOhm()
                            : 1)))
        .toList();
  }

  /** Of a line with no corona, behind transformers whose errors never change. */
  public Gaussian withConstantErrors() {
    return constantErrors(new PriorBuilder(model.unknowns())).build();
  }

  /** Of what may be different once the line has been changed. */
  public List<Component> ofAnotherLine() {
    return line(new PriorBuilder(model.unknowns())).build().components();
  }

  /** Of what is different at any other time. */
  public List<Component> ofOtherWeather() {
    PriorBuilder prior = new PriorBuilder(model.unknowns());
    prior.own(model.unknowns().resistance(Unknowns.POSITIVE), FREE_OHM);
    prior.term(Perturbation.RESISTANCE, Regressor.ONE, 0, resistanceOhm());
    return prior.build().components();
  }

  private PriorBuilder constantErrors(PriorBuilder prior) {
    int n = model.balances().conductors();
    List<Integer> protectionCores = new ArrayList<>();
    for (int channel = 0; channel < 4 * n; channel++) {
      Nameplate nameplate = model.setup().transformers().nameplate(Port.ofChannel(channel, n));
      prior.own(model.unknowns().ratio(channel), nameplate.accuracy().ratioSd(n));
      prior.own(model.unknowns().phase(channel), nameplate.accuracy().phaseSdRadians(n));
      if (nameplate.kind() == Nameplate.Kind.PROTECTION_CT) {
        protectionCores.add(channel);
      }
    }
    // Protection cores have no turns correction, so they all err one way, by about half their
    // limit.
    prior.shared(
        protectionCores, model.unknowns()::ratio, channel -> accuracy(channel).ratioLimit() / 2);
    prior.shared(
        protectionCores,
        model.unknowns()::phase,
        channel -> accuracy(channel).phaseLimitRadians() / 2);
    return line(prior);
  }

  /** Zero sequence and asymmetry are loosely held to the proportions of the papers' lines. */
  private PriorBuilder line(PriorBuilder prior) {
    Unknowns unknowns = model.unknowns();
    double ohm = impedanceOhm();
    double siemens = susceptanceSiemens();
    prior.shapes(unknowns.resistance(0), values, FREE_OHM, 0.4 * ohm, 0.6 * ohm, 0.02 * ohm);
    prior.shapes(unknowns.reactance(0), values, FREE_OHM, 2 * ohm, 2 * ohm, 0.15 * ohm);
    prior.shapes(
        unknowns.susceptance(0),
        values,
        FREE_SIEMENS,
        -0.35 * siemens,
        0.4 * siemens,
        0.15 * siemens);
    // Transposition joins the sequences to each other, and only in second order each to itself.
    for (int row = 0; row < model.balances().conductors(); row++) {
      for (int col = 0; col < model.balances().conductors(); col++) {
        prior.own(unknowns.skew(row, col), zy() * (row == col ? 0.0002 : 0.02));
        prior.own(unknowns.skew(row, col) + 1, zy() * (row == col ? 0.001 : 0.02));
      }
    }
    double reactorLoss =
        REACTOR_LOSS * model.setup().compensation().reactorSiemens(model.setup().nominalKv());
    prior.term(Perturbation.CONDUCTANCE, Regressor.ONE, 0, reactorLoss);
    heat(prior);
    if (model.tap() != null) {
      tappedLoad(prior);
    }
    model.equations().stream()
        .flatMap(equations -> equations.terms().stream())
        .filter(term -> term.regressor().isOfNeighbour())
        .forEach(term -> prior.own(unknowns.of(term), mutualSd(term)));
    return prior;
  }

  /** Of a term by which a neighbour acts. Its sign depends on how the phases hang. */
  public double mutualSd(Term term) {
    int conductors = model.balances().conductors();
    boolean isOfShunt =
        term.perturbation() == Perturbation.MUTUAL_CONDUCTANCE
            || term.perturbation() == Perturbation.MUTUAL_SUSCEPTANCE;
    boolean isLossy =
        term.perturbation() == Perturbation.MUTUAL_RESISTANCE
            || term.perturbation() == Perturbation.MUTUAL_CONDUCTANCE;
    int from = Regressor.NEIGHBOUR_SEQUENCES.indexOf(term.regressor());
    double share = MUTUAL_SHARE;
    if (from == 0 && term.balance() % conductors == 0) {
      // In zero sequence a mutual is about half of the line's own value, as in line().
      share = isOfShunt ? 0.3 : isLossy ? 0.5 : 2;
    } else if (isLossy && from % conductors == term.balance() % conductors) {
      share = MUTUAL_LOPSIDED_SHARE;
    }
    return share * (isOfShunt ? susceptanceSiemens() : impedanceOhm());
  }

  private void heat(PriorBuilder prior) {
    double ohmPerK = SHARE_PER_K * resistanceOhm();
    double ohmPerAmpSquared = ohmPerK * KELVIN_PER_W_PER_M * resistanceOhm() / (1e3 * km());
    prior.term(Perturbation.RESISTANCE, Regressor.ONE, 0, resistanceOhm());
    Regressor.HEAT.forEach(
        lag ->
            prior.term(Perturbation.RESISTANCE, lag, ohmPerAmpSquared / 3, ohmPerAmpSquared / 2));
    prior.term(Perturbation.RESISTANCE, Regressor.SWING_HEATING, 0, ohmPerAmpSquared);
    if (model.hasAir()) {
      prior.term(Perturbation.RESISTANCE, Regressor.AIR_15_MIN, ohmPerK, 0.3 * ohmPerK);
    }
    // The sun adds about 3 K to the air's cycle.
    Regressor.DAILY.forEach(
        cycle -> prior.term(Perturbation.RESISTANCE, cycle, 0, ohmPerK * cycleK(cycle, 3)));
  }

  private void tappedLoad(PriorBuilder prior) {
    double siemens = TAP_SHARE * flowSiemens();
    for (Perturbation tap : List.of(Perturbation.TAP_CONDUCTANCE, Perturbation.TAP_SUSCEPTANCE)) {
      prior.term(tap, Regressor.ONE, 0, siemens);
      prior.term(tap, Regressor.FLOW, 0, siemens / 2 / rmsAmperes);
      Regressor.DAILY.forEach(cycle -> prior.term(tap, cycle, 0, siemens / 2));
    }
    // Off centre, what it draws in the other sequences makes them lopsided too.
    int n = model.balances().conductors();
    for (int entry = 0; entry < 2 * n * n; entry++) {
      if (entry / 2 != model.balances().series() * (n + 1)) {
        prior.own(
            model.unknowns().skew(0, 0) + entry,
            OTHER_SEQUENCES_OVER_POSITIVE * siemens * impedanceOhm());
      }
    }
    prior.shared(
        List.of(
            model.unknowns().of(Perturbation.TAP_CONDUCTANCE_SHIFT, Regressor.EXCESS_CONDUCTANCE),
            model.unknowns().of(Perturbation.TAP_SUSCEPTANCE_SHIFT, Regressor.EXCESS_SUSCEPTANCE)),
        unknown -> unknown,
        unknown -> tap().positionSd());
  }

  /** A magnetising current makes every CT read low and lead at light load. */
  private void ctCurves(PriorBuilder prior) {
    double[] sizes = {CT_CURVE_RATIO, CT_CURVE_RADIANS};
    List<Integer> ends = List.of(0, 1);
    for (int part = 0; part < sizes.length; part++) {
      for (int degree = 0; degree < CT_CURVE_OWN.length; degree++) {
        int[] unknowns = curveUnknowns(part, degree);
        double[] size = {
          sizes[part] * ctScale(Port.SENDING_CURRENT), sizes[part] * ctScale(Port.RECEIVING_CURRENT)
        };
        double shared = CT_CURVE_SHARED[degree];
        prior.shared(ends, end -> unknowns[end], end -> shared * size[end]);
        for (int end : ends) {
          prior.own(unknowns[end], degree == 0 ? size[end] : 0, CT_CURVE_OWN[degree] * size[end]);
        }
      }
    }
  }

  /** For each end, that of the ratio's (0) or the phase's (1) curve. */
  int[] curveUnknowns(int part, int degree) {
    return Stream.of(End.values())
        .mapToInt(
            end ->
                model
                    .unknowns()
                    .of(Perturbation.ofCts(end).get(part), Regressor.ctCurve(end).get(degree)))
        .toArray();
  }

  /** Of a term by which the two ends' VTs drift apart; 0 for any other. */
  private double vtSd(Term term) {
    boolean isOfVts =
        term.perturbation() == Perturbation.VT_RATIO
            || term.perturbation() == Perturbation.VT_PHASE;
    return isOfVts
        ? vtScale() * VT_PER_K * (term.regressor().isAir() ? 1 : cycleK(term.regressor(), 0))
        : 0;
  }

  /** Of a term in zero or negative sequence. */
  private double unequalPhasesSd(Term term) {
    for (Port ct : List.of(Port.SENDING_CURRENT, Port.RECEIVING_CURRENT)) {
      int degree = Regressor.ctCurve(ct.end()).indexOf(term.regressor());
      if (degree >= 0) {
        return UNEQUAL_PHASES * CT_CURVE_OWN[degree] * CT_CURVE_RADIANS * ctScale(ct);
      }
    }
    if (term.perturbation().isOnOwnSequence()) {
      // Corona rises steeply with each phase's voltage, so an unbalance meets several times its
      // conductance. These rows must fix neither the angle between VTs and CTs nor a tap's power.
      double siemens =
          RAIN_OVER_FAIR * coronaSdSiemens()
              + (model.tap() == null ? 0 : TAP_SHARE * flowSiemens());
      return OTHER_SEQUENCES_OVER_POSITIVE * (term.regressor() == Regressor.ONE ? siemens : 1);
    }
    if (term.regressor() == Regressor.EXCESS_CONDUCTANCE) {
      // A loss changes the drop in proportion to the impedance, which is larger in zero sequence.
      return UNEQUAL_CORONA * (model.balances().isDrop(term.balance()) ? 4 : 1);
    }
    return UNEQUAL_PHASES * vtSd(term);
  }

  private double cycleK(Regressor cycle, double moreK) {
    boolean isDaily = cycle == Regressor.DAY_COSINE || cycle == Regressor.DAY_SINE;
    return Math.hypot(model.hasAir() ? DAILY_K_BESIDE_AIR : DAILY_K, moreK) * (isDaily ? 1 : 0.3);
  }

  /**
   * The curve grows with the class, as the standards' limits at light load do, up to that of 5P.
   */
  private double ctScale(Port ct) {
    return Math.min(0.01, model.setup().transformers().at(ct).ratioLimit()) / 0.003;
  }

  /** An inductive VT hardly follows the air. */
  private double vtScale() {
    return Stream.of(Port.SENDING_VOLTAGE, Port.RECEIVING_VOLTAGE)
        .map(model.setup().transformers()::nameplate)
        .mapToDouble(
            vt -> vt.accuracy().isIdeal() ? 0 : vt.kind() == Nameplate.Kind.INDUCTIVE_VT ? 0.2 : 1)
        .max()
        .orElseThrow();
  }

  /** Lines differ by 70% of the usual loss, and one at low voltage may still have some. */
  private double coronaSdSiemens() {
    return 0.7 * Math.max(fairCoronaSiemens(), 0.4 * CORONA_W_PER_KM * km() / (400e3 * 400e3));
  }

  private double km() {
    return impedanceOhm() / (2 * Math.PI * model.setup().frequencyHz() * HENRY_PER_KM);
  }

  private AccuracyClass accuracy(int channel) {
    return model.setup().transformers().at(Port.ofChannel(channel, model.balances().conductors()));
  }

  private TappedLoad tap() {
    return Objects.requireNonNull(model.tap());
  }
}
