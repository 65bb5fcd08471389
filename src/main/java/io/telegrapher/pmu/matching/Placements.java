package io.telegrapher.pmu.matching;

import io.telegrapher.line.Quantity;
import io.telegrapher.model.ModelBranch;
import io.telegrapher.model.ModelBus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Lists the ways in which two currents may be a line of the case. Costs are negative log odds. */
final class Placements {
  // Our assumptions: of the branches, most are right to 3%, some to 25%, and a few not at all.
  private static final double SOUND_SHARE = 0.68;
  private static final double SOUND_SD = 0.03;
  private static final double STALE_SHARE = 0.3;
  private static final double STALE_SD = 0.25;
  private static final double UNRELATED_SHARE = 0.02;

  // Among a case's other branches, ln X spreads evenly over this span, and ln B follows it loosely.
  private static final double LOG_X_SPAN = 3;
  private static final double LOG_B_OVER_X_SD = 0.3;

  // Our choices: a station's name gives odds of 150, the far end's 20, and the circuit's 400.
  private static final double OWN_NAME = 5;
  private static final double FAR_NAME = 3;
  private static final double CIRCUIT_NAME = 6;
  private static final double VOLTAGE_NAME = 3;

  /** Where several VTs would do, those of the bus are taken before another line's. */
  private static final double BORROWED_VTS = 1;

  /** Our choice: a drop that is not seen needs a branch so short to be believed. */
  private static final double NO_DROP = 12;

  private static final double NEGLIGIBLE = 20;
  private static final int MOST_KEPT = 200;

  /** Among more voltages than this, a current is tried only with those that it is named like. */
  private static final int MOST_VOLTAGES_TRIED = 60;

  private final List<Trace> voltages;
  private final List<String> currentNames;
  private final List<ModelBranch> lines;
  private final Map<List<Integer>, Long> circuits;
  private final NameEvidence names;

  private record WeighedEnd(LineEnd end, double cost) {}

  Placements(
      List<Trace> voltages, List<Trace> currents, List<ModelBranch> branches, NameEvidence names) {
    this.voltages = voltages;
    this.names = names;
    currentNames = currents.stream().map(Trace::name).toList();
    lines = branches.stream().filter(branch -> branch.kind() == ModelBranch.Kind.LINE).toList();
    circuits =
        lines.stream().collect(Collectors.groupingBy(ModelBranch::buses, Collectors.counting()));
  }

  /** The likeliest first; none if the data rule the two out as a line's ends. */
  List<Placement> of(Trace near, Trace far) {
    List<PiFit> fits = PiFit.mayBeEnds(near, far) ? fits(near, far) : List.of();
    if (fits.isEmpty()) {
      return List.of();
    }
    List<Placement> all = new ArrayList<>();
    fits.forEach(fit -> lines.forEach(branch -> addBothWays(fit, branch, all)));
    double least = all.stream().mapToDouble(Placement::cost).min().orElse(0);
    all.removeIf(placement -> placement.cost() > least + NEGLIGIBLE);
    all.sort(Comparator.comparingDouble(Placement::cost));
    List<Placement> kept = new ArrayList<>(all.subList(0, Math.min(MOST_KEPT, all.size())));
    // What is not kept still counts against the rest, as a line with no branch.
    double firstDropped =
        all.size() > MOST_KEPT ? all.get(MOST_KEPT).cost() : Double.POSITIVE_INFINITY;
    double bestFit = fits.stream().mapToDouble(Placements::unrelatedCost).min().orElseThrow();
    for (PiFit fit : fits) {
      double cost = Math.min(unrelatedCost(fit), firstDropped + unrelatedCost(fit) - bestFit);
      if (unrelatedCost(fit) < bestFit + NEGLIGIBLE) {
        kept.add(new Placement(fit, Optional.empty(), List.of(), cost));
      }
    }
    kept.sort(Comparator.comparingDouble(Placement::cost));
    return kept;
  }

  /** The log of the measured X over the branch's, less two deviations of the measurement. */
  static double excess(PiFit fit, ModelBranch branch) {
    double model = value(branch, Quantity.X1_OHM, fit);
    double nearest =
        Math.max(fit.xOhm() - 2 * fit.xSdOhm(), Math.min(fit.xOhm() + 2 * fit.xSdOhm(), model));
    return nearest > 0 ? Math.abs(Math.log(nearest / model)) : Double.POSITIVE_INFINITY;
  }

  /**
   * With no case to weigh them against, voltages that are named like the currents are taken if they
   * fit. Under a steady load a neighbouring bus's would fit as well. Others are tried only for
   * single currents that plainly change together.
   */
  private List<PiFit> fits(Trace near, Trace far) {
    List<WeighedEnd> nearEnds = ends(near);
    List<WeighedEnd> farEnds = ends(far);
    int[] carrying = PiFit.carrying(near, far);
    if (!lines.isEmpty()) {
      return fits(nearEnds, farEnds, carrying);
    }
    List<PiFit> named = fits(namedAlike(nearEnds), namedAlike(farEnds), carrying);
    return named.isEmpty() && !near.isSum() && !far.isSum() && PiFit.haveSteadySum(near, far)
        ? fits(nearEnds, farEnds, carrying)
        : named;
  }

  private static List<WeighedEnd> namedAlike(List<WeighedEnd> ends) {
    return ends.stream().filter(end -> end.cost < VOLTAGE_NAME).toList();
  }

  private static List<PiFit> fits(
      List<WeighedEnd> nearEnds, List<WeighedEnd> farEnds, int[] carrying) {
    List<PiFit> fits = new ArrayList<>();
    for (WeighedEnd one : nearEnds) {
      for (WeighedEnd other : farEnds) {
        Trace voltage = one.end.voltage();
        if (!voltage.name().equals(other.end.voltage().name())
            && ModelBus.areOneLevel(voltage.nominalKv(), other.end.voltage().nominalKv())) {
          PiFit.of(one.end, other.end, carrying)
              .ifPresent(fit -> fits.add(fit.withCostAdded(one.cost + other.cost)));
        }
      }
    }
    double least = fits.stream().mapToDouble(PiFit::cost).min().orElse(0);
    return fits.stream().filter(fit -> fit.cost() < least + NEGLIGIBLE).toList();
  }

  /** A current with its own voltage, or else with each that it may borrow, and what that costs. */
  private List<WeighedEnd> ends(Trace current) {
    List<WeighedEnd> ends = new ArrayList<>();
    int mostShared =
        voltages.stream()
            .mapToInt(v -> NameEvidence.sharedStart(v.name(), current.name()))
            .max()
            .orElse(0);
    for (Trace voltage : voltages) {
      boolean isNamedAlike = NameEvidence.sharedStart(voltage.name(), current.name()) == mostShared;
      if (voltage.name().equals(current.name())) {
        return List.of(new WeighedEnd(new LineEnd(current, voltage), 0));
      }
      if (isNamedAlike || voltages.size() <= MOST_VOLTAGES_TRIED) {
        ends.add(
            new WeighedEnd(
                new LineEnd(current, voltage),
                (isNamedAlike ? 0 : VOLTAGE_NAME)
                    + (currentNames.contains(voltage.name()) ? BORROWED_VTS : 0)));
      }
    }
    return ends;
  }

  private void addBothWays(PiFit fit, ModelBranch branch, List<Placement> all) {
    if (branch.from().suits(fit.near().voltage().nominalKv())) {
      double cost = fit.cost() - Math.log(impedanceOdds(fit, branch));
      for (List<ModelBus> buses :
          List.of(List.of(branch.from(), branch.to()), List.of(branch.to(), branch.from()))) {
        all.add(
            new Placement(fit, Optional.of(branch), buses, cost - nameWeight(fit, branch, buses)));
      }
    }
  }

  private double nameWeight(PiFit fit, ModelBranch branch, List<ModelBus> buses) {
    double weight = 0;
    for (int end = 0; end < 2; end++) {
      LineEnd own = end == 0 ? fit.near() : fit.far();
      ModelBus here = buses.get(end);
      ModelBus there = buses.get(1 - end);
      weight +=
          OWN_NAME * names.standsAt(own, here, there)
              + FAR_NAME * names.leadsTo(own.current().name(), here, there);
    }
    List<String> circuitsNamed = names.circuits(fit, buses);
    // One end's name says nothing of whose current the other end is.
    boolean isNamed = circuitsNamed.equals(List.of(branch.circuit(), branch.circuit()));
    boolean isCrossed = circuitsNamed.stream().distinct().count() > 1;
    return weight
        + (circuits.getOrDefault(branch.buses(), 0L) < 2
            ? 0
            : isNamed ? CIRCUIT_NAME : isCrossed ? -CIRCUIT_NAME : 0);
  }

  /** How much likelier the measured X and B are from this branch than from any other. */
  private static double impedanceOdds(PiFit fit, ModelBranch branch) {
    double x = Math.max(fit.xOhm(), fit.xSdOhm());
    double xGap = Math.log(x / value(branch, Quantity.X1_OHM, fit));
    double xSd = fit.xSdOhm() / x;
    double sound = LOG_X_SPAN * density(xGap, xSd, SOUND_SD);
    double stale = LOG_X_SPAN * density(xGap, xSd, STALE_SD);
    double modelB = value(branch, Quantity.B1_US, fit);
    // Reactors within the CTs, or a case without charging, leave X to tell alone.
    if (modelB > 0 && fit.bUs() > fit.bSdUs() && branch.lineShuntsPu() == 0) {
      double bGap = Math.log(fit.bUs() / modelB);
      double bSd = fit.bSdUs() / fit.bUs();
      double ofOthers = density(0, Math.hypot(xSd, bSd), LOG_B_OVER_X_SD);
      sound *= density(bGap, bSd, SOUND_SD) / ofOthers;
      stale *= density(bGap, bSd, STALE_SD) / ofOthers;
    }
    double odds = SOUND_SHARE * sound + STALE_SHARE * stale;
    return Math.exp(fit.cost() - unrelatedCost(fit)) + (Double.isNaN(odds) ? 0 : odds);
  }

  /** Of a fit that no branch's impedance supports. */
  private static double unrelatedCost(PiFit fit) {
    return fit.cost() - Math.log(UNRELATED_SHARE) + (fit.mayHaveOneBus() ? NO_DROP : 0);
  }

  private static double value(ModelBranch branch, Quantity quantity, PiFit fit) {
    return (quantity.isSusceptance() ? branch.bPu() : branch.xPu())
        * branch.base(quantity, fit.near().voltage().nominalKv());
  }

  private static double density(double gap, double sd, double otherSd) {
    double variance = sd * sd + otherSd * otherSd;
    return Math.exp(-gap * gap / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  }
}
