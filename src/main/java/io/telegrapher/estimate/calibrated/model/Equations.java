package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.phasor.End;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Some of a line's balances, with the perturbations that act on them. Each balance makes two real
 * rows. The rows are linear in their coefficients: the real and imaginary part of each entry in the
 * balances' rows of the hybrid matrix, and then one for each term.
 *
 * @param processes the perturbations that also wander at random
 */
public record Equations(
    List<Integer> balances, int causes, List<Term> terms, List<Perturbation> processes) {

  /** Of the positive-sequence rows, the part of the leak that is in phase with the voltage. */
  public static final int LOSS_ROW = 2;

  /** Those that set the slopes of drop and leak by the current. */
  static final List<Perturbation> SWING_SLOPES =
      List.of(
          Perturbation.RESISTANCE,
          Perturbation.REACTANCE,
          Perturbation.CT_RATIO,
          Perturbation.CT_PHASE);

  /** The positive-sequence drop and leak, on which weather, clocks, corona and taps act. */
  static Equations positiveSequence(Balances all, boolean isTapped) {
    List<Term> terms = new ArrayList<>();
    BiConsumer<Perturbation, List<Regressor>> add =
        (perturbation, regressors) ->
            regressors.forEach(r -> terms.add(new Term(all.series(), perturbation, r)));
    add.accept(
        Perturbation.RESISTANCE,
        List.of(Regressor.ONE, Regressor.AIR_15_MIN, Regressor.SWING_HEATING));
    add.accept(Perturbation.RESISTANCE, Regressor.HEAT);
    add.accept(Perturbation.RESISTANCE, Regressor.DAILY);
    add.accept(
        Perturbation.CONDUCTANCE, List.of(Regressor.ONE, Regressor.DAY_COSINE, Regressor.DAY_SINE));
    add.accept(Perturbation.SUSCEPTANCE, List.of(Regressor.OPEN_END));
    add.accept(Perturbation.CLOCK, List.of(Regressor.DAY_COSINE, Regressor.DAY_SINE));
    for (Perturbation vt : List.of(Perturbation.VT_RATIO, Perturbation.VT_PHASE)) {
      add.accept(vt, List.of(Regressor.AIR_2_HOURS, Regressor.AIR_6_HOURS));
      add.accept(vt, Regressor.DAILY);
    }
    for (End end : End.values()) {
      Perturbation.ofCts(end).forEach(ct -> add.accept(ct, Regressor.ctCurve(end)));
    }
    SWING_SLOPES.forEach(slope -> add.accept(slope, List.of(Regressor.SWING)));

    terms.addAll(mutuals(all, all.series(), all.series()));
    terms.addAll(mutuals(all, all.series(), all.shunt()));
    List<Perturbation> processes =
        new ArrayList<>(EnumSet.range(Perturbation.RESISTANCE, Perturbation.CLOCK));
    if (isTapped) {
      for (Perturbation tap : List.of(Perturbation.TAP_CONDUCTANCE, Perturbation.TAP_SUSCEPTANCE)) {
        add.accept(tap, List.of(Regressor.ONE, Regressor.FLOW));
        add.accept(tap, Regressor.DAILY);
      }
      add.accept(Perturbation.TAP_CONDUCTANCE_SHIFT, List.of(Regressor.EXCESS_CONDUCTANCE));
      add.accept(Perturbation.TAP_SUSCEPTANCE_SHIFT, List.of(Regressor.EXCESS_SUSCEPTANCE));
      processes.addAll(
          EnumSet.range(Perturbation.TAP_CONDUCTANCE, Perturbation.TAP_SUSCEPTANCE_SHIFT));
    }
    return new Equations(List.of(all.series(), all.shunt()), all.count(), terms, processes);
  }

  /** A zero- or negative-sequence balance, which sees how the three phases' transformers differ. */
  static Equations unbalance(Balances all, int balance, boolean isTapped) {

    List<Term> terms = new ArrayList<>(mutuals(all, balance, balance));
    Stream.of(Perturbation.CONDUCTANCE, Perturbation.SUSCEPTANCE)
        .forEach(corona -> terms.add(new Term(balance, corona, Regressor.EXCESS_CONDUCTANCE)));
    if (all.isDrop(balance)) {
      List<Perturbation> vts = List.of(Perturbation.VT_RATIO, Perturbation.VT_PHASE);
      for (Regressor air :
          List.of(Regressor.AIR_2_HOURS, Regressor.DAY_COSINE, Regressor.DAY_SINE)) {
        vts.forEach(vt -> terms.add(new Term(balance, vt, air)));
      }
      return new Equations(List.of(balance), all.count(), terms, vts);
    }
    Stream.of(Regressor.ONE, Regressor.EXCESS_CONDUCTANCE)
        .forEach(loss -> terms.add(new Term(balance, Perturbation.OWN_CONDUCTANCE, loss)));
    if (isTapped) {
      Stream.of(Regressor.ONE, Regressor.EXCESS_CONDUCTANCE)
          .forEach(load -> terms.add(new Term(balance, Perturbation.OWN_SUSCEPTANCE, load)));
    }
    for (End end : End.values()) {
      for (Regressor curve : Regressor.ctCurve(end).subList(0, 2)) {
        Perturbation.ofCts(end).forEach(ct -> terms.add(new Term(balance, ct, curve)));
      }
    }

    return new Equations(
        List.of(balance),
        all.count(),
        terms,
        List.of(Perturbation.CT_RATIO, Perturbation.CT_PHASE));
  }

  /** A drop gains from each sequence of a neighbour's currents, and a leak from its voltages. */
  private static List<Term> mutuals(Balances all, int first, int balance) {
    List<Regressor> sequences =
        all.conductors() > 1
            ? Regressor.NEIGHBOUR_SEQUENCES
            : List.of(Regressor.NEIGHBOUR_POSITIVE);
    return (all.isDrop(balance)
            ? Stream.of(Perturbation.MUTUAL_RESISTANCE, Perturbation.MUTUAL_REACTANCE)
            : Stream.of(Perturbation.MUTUAL_CONDUCTANCE, Perturbation.MUTUAL_SUSCEPTANCE))
        .flatMap(mutual -> sequences.stream().map(sequence -> new Term(first, mutual, sequence)))
        .toList();
  }

  /** The same for a line that lacks some regressors. */
  Equations without(Predicate<Regressor> isLacking) {
    return new Equations(
        balances,
        causes,
        terms.stream().filter(term -> !isLacking.test(term.regressor())).toList(),
        processes);
  }

  public boolean isPositiveSequence() {
    return balances.size() > 1;
  }

  public int rows() {
    return 2 * balances.size();
  }

  /** The place of the first term's coefficient. */
  public int firstTerm() {
    return rows() * causes;
  }

  /** The weights on the coefficients that give the size of a perturbation's terms. */
  public double[] sizeOf(Perturbation perturbation, double[] regressors) {
    double[] weights = new double[coefficients()];
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      weights[firstTerm() + k] =
          term.perturbation() == perturbation ? regressors[term.regressor().index()] : 0;
    }
    return weights;
  }

  public int coefficients() {
    return firstTerm() + terms.size();
  }
}
