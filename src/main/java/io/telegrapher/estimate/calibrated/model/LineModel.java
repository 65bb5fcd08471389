package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.line.Compensation;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.LineSetup;
import io.telegrapher.math.ComplexMatrix;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The form of a line's model, before any unknown has a value.
 *
 * @param tap null for a line with none
 * @param equations positive sequence first
 */
public record LineModel(
    LineSetup setup,
    Balances balances,
    boolean hasAir,
    boolean hasNeighbour,
    @Nullable TappedLoad tap,
    List<Equations> equations) {

  /** Whether frames of so many conductors are one circuit's, by phase or in positive sequence. */
  public static boolean takes(int conductors) {
    return conductors == 1 || conductors == 3;
  }

  /** With the taps that the set-up declares. */
  public static LineModel of(LineSetup setup, List<Sample> samples) {
    return of(
        setup,
        Balances.of(samples.get(0).conductors()),
        samples.get(0).hasAir(),
        samples.get(0).hasNeighbour(),
        TappedLoad.declared(setup));
  }

  private static LineModel of(
      LineSetup setup,
      Balances balances,
      boolean hasAir,
      boolean hasNeighbour,
      @Nullable TappedLoad tap) {
    return new LineModel(
        setup,
        balances,
        hasAir,
        hasNeighbour,
        tap,
        equations(balances, tap != null).stream()
            .map(
                some ->
                    some.without(
                        r -> (r.isAir() && !hasAir) || (r.isOfNeighbour() && !hasNeighbour)))
            .toList());
  }

  static List<Equations> equations(Balances balances, boolean isTapped) {
    return Stream.concat(
            Stream.of(Equations.positiveSequence(balances, isTapped)),
            IntStream.range(0, balances.count())
                .filter(balance -> balance != balances.series() && balance != balances.shunt())
                .mapToObj(balance -> Equations.unbalance(balances, balance, isTapped)))
        .toList();
  }

  public LineModel with(TappedLoad found) {
    return of(setup, balances, hasAir, hasNeighbour, found);
  }

  public LineModel with(Compensation inService) {
    return new LineModel(setup.with(inService), balances, hasAir, hasNeighbour, tap, equations);
  }

  public Unknowns unknowns() {
    return Unknowns.of(balances.conductors());
  }

  public Equations positiveSequence() {
    return equations.get(0);
  }

  /** That of a line of any number of conductors with this model's compensation. */
  ComplexMatrix hybrid(LineConstants line) {
    return Balances.of(line.conductors())
        .hybrid(setup.compensation().chain(line, setup.nominalKv()));
  }

  /** The clock offset that turns the phasors by this angle. */
  public double micros(double radians) {
    return 1e6 * radians / (2 * Math.PI * setup.frequencyHz());
  }
}
