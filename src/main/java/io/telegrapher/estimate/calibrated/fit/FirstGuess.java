package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Balances;
import io.telegrapher.estimate.calibrated.model.LineModel;
import io.telegrapher.estimate.calibrated.model.Phasors;
import io.telegrapher.estimate.calibrated.model.Priors;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.model.Unknowns;
import io.telegrapher.line.Compensation;
import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Where a fit starts: a transposed line of the size that the samples suggest. */
final class FirstGuess {
  /** Our choices: two hours of windows, over which the load moves by a twentieth of itself. */
  private static final int FEWEST_FOR_A_SLOPE = 12;

  private static final double LEAST_LOAD_CHANGE = 0.05;

  private FirstGuess() {}

  /** The values of the unknowns, with perfect transformers. */
  static double[] of(LineModel model, List<Sample> samples, double rmsAmperes) {
    Balances balances = model.balances();
    Compensation equipment = model.setup().compensation();
    double ohm =
        equipment.seriesCapacitorOhm()
            + 2
                * dropPerAmpere(
                    samples.stream().filter(s -> s.openEnd() == null).toList(),
                    balances.series(),
                    rmsAmperes);
    double siemens =
        2
                * Quantiles.median(
                    samples.stream()
                        .mapToDouble(
                            s -> Phasors.at(s.effects(), balances.shunt()).im() / s.levelVolts()))
            + equipment.reactorSiemens(model.setup().nominalKv());
    Unknowns unknowns = model.unknowns();
    double[] values = new double[unknowns.count()];
    // No line is outside these ohms, whatever wrong transformers make it seem.
    values[unknowns.reactance(Unknowns.POSITIVE)] = ohm > 1 ? Math.min(ohm, 300) : 1;
    values[unknowns.resistance(Unknowns.POSITIVE)] =
        values[unknowns.reactance(Unknowns.POSITIVE)] / 10;
    values[unknowns.susceptance(Unknowns.POSITIVE)] = siemens;
    return new Priors(model, values, rmsAmperes).withConstantErrors().means();
  }

  /**
   * The median slope between samples half the loads apart, if the load moves. A clock that is off
   * can be most of a short line's drop, and would spoil the plain ratio.
   */
  private static double dropPerAmpere(List<Sample> closed, int drop, double rmsAmperes) {
    List<Sample> byLoad =
        closed.stream().sorted(Comparator.comparingDouble(s -> s.through().re())).toList();
    int half = byLoad.size() / 2;
    IntFunction<Complex> amperes =
        k -> byLoad.get(half + k).through().minus(byLoad.get(k).through());
    if (byLoad.size() < FEWEST_FOR_A_SLOPE
        || Quantiles.median(IntStream.range(0, half).mapToDouble(k -> amperes.apply(k).abs()))
            < LEAST_LOAD_CHANGE * rmsAmperes) {
      return Quantiles.median(
          closed.stream()
              .mapToDouble(s -> Phasors.at(s.effects(), drop).dividedBy(s.through()).im()));
    }
    return Quantiles.median(
        IntStream.range(0, half)
            .mapToDouble(
                k ->
                    Phasors.at(byLoad.get(half + k).effects(), drop)
                        .minus(Phasors.at(byLoad.get(k).effects(), drop))
                        .dividedBy(amperes.apply(k))
                        .im()));
  }
}
