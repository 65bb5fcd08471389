package io.telegrapher.estimate.network;

import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.phasor.End;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What follows from each bus having one voltage, whatever the lines between them are. */
final class BusComparison {
  private BusComparison() {}

  /**
   * For each phase, the logarithm of one bay's reading over that of another on the same bus.
   *
   * @param voltages of each line, as {@link LineSurvey#voltages}
   */
  static TimeSeries ratios(
      Topology.Bay one, Topology.Bay other, Function<String, TimeSeries> voltages) {
    TimeSeries first = voltages.apply(one.line());
    TimeSeries second = voltages.apply(other.line());
    return first.width() != second.width()
        ? TimeSeries.EMPTY
        : first.with(
            second,
            (own, theirs) -> Vectors.minus(part(own, one.end()), part(theirs, other.end())));
  }

  /**
   * For each phase, the sum of the measured angles around a loop. The true angles and the clocks
   * cancel, which leaves the VTs' phase errors.
   *
   * @param entered the end by which the loop enters each bus, one for each of its lines
   */
  static TimeSeries angles(List<Topology.Bay> entered, Function<String, TimeSeries> voltages) {
    return entered.stream()
        .map(
            bay ->
                voltages
                    .apply(bay.line())
                    .map(
                        all ->
                            Vectors.scaled(
                                bay.sign(),
                                Arrays.copyOfRange(all, 2 * all.length / 3, all.length))))
        .reduce(
            (sum, next) ->
                sum.with(next, (one, other) -> Vectors.minus(one, Vectors.scaled(-1, other))))
        .orElseThrow();
  }

  /** One loop for each of these lines that closes one, as {@link #angles} takes them. */
  static List<List<Topology.Bay>> loops(List<Topology.Link> links) {
    List<List<Topology.Bay>> loops = new ArrayList<>();
    List<Topology.Link> tree = new ArrayList<>();
    for (Topology.Link link : links) {
      Optional<List<Topology.Bay>> back = path(tree, link.receiving().bus(), link.sending().bus());
      back.ifPresentOrElse(
          rest -> loops.add(Stream.concat(Stream.of(link.receiving()), rest.stream()).toList()),
          () -> tree.add(link));
    }
    return loops;
  }

  private static Optional<List<Topology.Bay>> path(
      List<Topology.Link> tree, String from, String to) {
    if (from.equals(to)) {
      return Optional.of(List.of());
    }
    for (Topology.Link link : tree) {
      for (Topology.Bay left : link.bays()) {
        if (left.bus().equals(from)) {
          Topology.Bay entered = link.at(left.end().other());
          Optional<List<Topology.Bay>> rest =
              path(
                  tree.stream().filter(other -> !other.id().equals(link.id())).toList(),
                  entered.bus(),
                  to);
          if (rest.isPresent()) {
            return Optional.of(Stream.concat(Stream.of(entered), rest.get().stream()).toList());
          }
        }
      }
    }
    return Optional.empty();
  }

  private static double[] part(double[] voltages, End end) {
    int phases = voltages.length / 3;
    int first = end == End.SENDING ? 0 : phases;
    return Arrays.copyOfRange(voltages, first, first + phases);
  }
}
