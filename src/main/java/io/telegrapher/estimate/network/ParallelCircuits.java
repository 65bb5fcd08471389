package io.telegrapher.estimate.network;

import io.telegrapher.estimate.AirTemperature;
import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.estimate.calibrated.model.Balances;
import io.telegrapher.estimate.calibrated.model.Phasors;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.line.LineSetup;
import io.telegrapher.math.Complex;
import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Segment;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the lines that run between the same two places, and so may share towers. The study's
 * stations and buses say so; without them, the two lines' voltages do, by moving as one at both
 * ends.
 */
public final class ParallelCircuits {
  /** Our choice: two hours of windows. */
  private static final int FEWEST_STEPS = 12;

  /** Our assumption: VTs and clocks drift apart by less than this share, or as many radians. */
  private static final double LARGEST_SCATTER = 1e-3;

  /** Our choice: what the lines have in common must be this many times what sets them apart. */
  private static final double LEAST_CONTRAST = 2.5;

  private static final double SAME_READINGS = 1e-6;

  // The places in a trace.
  private static final int SENDING_VOLTS = 0;
  private static final int RECEIVING_VOLTS = 1;
  private static final int ANGLE = 2;
  private static final int AMPERES = 3;

  private ParallelCircuits() {}

  /**
   * The circuits beside one line.
   *
   * @param neighbour the one whose current is most like its own, as a twin's on the same towers is
   * @param isReversed whether the neighbour's sending end is the line's receiving end
   * @param others any further ones
   */
  public record Pairing(String neighbour, boolean isReversed, List<String> others)
      implements Serializable {}

  private record Match(String line, boolean isReversed, double unlikeness) {}

  /**
   * By line, for those that have any.
   *
   * @param sampleOf some days of a line's segments, the same days for all; asked once at most
   */
  public static Map<String, Pairing> among(
      List<Topology.Link> links, Function<String, List<Segment>> sampleOf) {
    Map<String, TimeSeries> traces = new HashMap<>();
    Function<Topology.Link, TimeSeries> traceOf =
        link -> traces.computeIfAbsent(link.id(), id -> trace(link.setup(), sampleOf.apply(id)));
    Map<String, List<Match>> matches = new HashMap<>();
    for (int k = 0; k < links.size(); k++) {
      Topology.Link one = links.get(k);
      for (Topology.Link other : links.subList(0, k)) {
        for (boolean isReversed : List.of(false, true)) {
          unlikeness(one, other, isReversed, traceOf)
              .ifPresent(
                  unlike -> {
                    matches
                        .computeIfAbsent(one.id(), any -> new ArrayList<>())
                        .add(new Match(other.id(), isReversed, unlike));
                    matches
                        .computeIfAbsent(other.id(), any -> new ArrayList<>())
                        .add(new Match(one.id(), isReversed, unlike));
                  });
        }
      }
    }
    Map<String, Pairing> pairings = new HashMap<>();
    matches.forEach(
        (id, all) -> {
          all.sort(Comparator.comparingDouble(Match::unlikeness));
          pairings.put(
              id,
              new Pairing(
                  all.get(0).line,
                  all.get(0).isReversed,
                  all.stream().skip(1).map(Match::line).toList()));
        });
    return pairings;
  }

  /** A line's neighbour, if that has the line for its own. */
  public static Optional<String> twinOf(String line, Map<String, Pairing> pairings) {
    return Optional.ofNullable(pairings.get(line))
        .map(Pairing::neighbour)
        .filter(other -> Objects.requireNonNull(pairings.get(other)).neighbour.equals(line));
  }

  /** The logarithm of the ratio of their currents, if they are parallel. */
  private static OptionalDouble unlikeness(
      Topology.Link one,
      Topology.Link other,
      boolean isReversed,
      Function<Topology.Link, TimeSeries> traceOf) {
    List<List<Topology.Bay>> ends =
        Stream.of(End.values())
            .map(end -> List.of(one.at(end), other.at(isReversed ? end.other() : end)))
            .toList();
    boolean areApart =
        ends.stream()
            .anyMatch(
                pair -> pair.stream().allMatch(bay -> bay.station() != null) && !isOneSite(pair));
    if (areApart
        || one.setup().frequencyHz() != other.setup().frequencyHz()
        || Math.abs(one.setup().nominalKv() / other.setup().nominalKv() - 1) > 0.1) {
      return OptionalDouble.empty();
    }
    List<double[]> own = new ArrayList<>();
    List<double[]> differences = new ArrayList<>();
    TimeSeries first = traceOf.apply(one);
    TimeSeries second = traceOf.apply(other);
    for (long micros : first.times().toArray()) {
      double[] theirs = second.at(micros);
      if (theirs != null) {
        own.add(Objects.requireNonNull(first.at(micros)));
        differences.add(
            Vectors.minus(own.get(own.size() - 1), isReversed ? reversed(theirs) : theirs));
      }
    }
    boolean areDeclared = ends.stream().allMatch(ParallelCircuits::isOneSite);
    if (own.isEmpty()) {
      return areDeclared ? OptionalDouble.of(Double.POSITIVE_INFINITY) : OptionalDouble.empty();
    }
    if (!areDeclared && !moveAsOne(own, differences)) {
      return OptionalDouble.empty();
    }
    double unlikeness =
        Quantiles.median(differences.stream().mapToDouble(all -> Math.abs(all[AMPERES])));
    // One circuit under two names is no neighbour of itself.
    return unlikeness > SAME_READINGS ? OptionalDouble.of(unlikeness) : OptionalDouble.empty();
  }

  private static boolean isOneSite(List<Topology.Bay> pair) {
    return pair.get(0).site().equals(pair.get(1).site());
  }

  /** All lines have a daily cycle, so the angles must agree in their quick changes too. */
  private static boolean moveAsOne(List<double[]> own, List<double[]> differences) {
    return own.size() >= FEWEST_STEPS
        && IntStream.of(SENDING_VOLTS, RECEIVING_VOLTS, ANGLE)
            .allMatch(
                k -> {
                  double scatter = Quantiles.robustSd(column(differences, k));
                  return scatter < LARGEST_SCATTER
                      && LEAST_CONTRAST * scatter < Quantiles.robustSd(column(own, k));
                })
        && LEAST_CONTRAST * roughness(column(differences, ANGLE)) < roughness(column(own, ANGLE));
  }

  private static double roughness(double[] values) {
    return Quantiles.robustSd(
        IntStream.range(2, values.length)
            .mapToDouble(k -> values[k] - 2 * values[k - 1] + values[k - 2])
            .toArray());
  }

  private static double[] column(List<double[]> rows, int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  private static double[] reversed(double[] trace) {
    return new double[] {
      trace[RECEIVING_VOLTS], trace[SENDING_VOLTS], -trace[ANGLE], trace[AMPERES]
    };
  }

  private static TimeSeries trace(LineSetup setup, List<Segment> segments) {
    return TimeSeries.of(
        TimeSeries.FINE_MICROS,
        Sample.of(segments, setup, AirTemperature.UNKNOWN).stream()
            .filter(s -> s.openEnd() == null),
        Sample::micros,
        sample -> {
          Complex level = Complex.real(sample.levelVolts());
          Complex drop = Phasors.at(sample.effects(), Balances.of(sample.conductors()).series());
          double nominalVolts = 1e3 * setup.nominalKv() / Math.sqrt(3);
          return new double[] {
            Math.log(level.plus(drop).abs() / nominalVolts),
            Math.log(level.minus(drop).abs() / nominalVolts),
            level.minus(drop).dividedBy(level.plus(drop)).radians(),
            Math.log(sample.through().abs() / 1e3)
          };
        });
  }
}
