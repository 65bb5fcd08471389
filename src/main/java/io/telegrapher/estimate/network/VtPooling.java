package io.telegrapher.estimate.network;

import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.PeriodEvidence;
import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.estimate.calibrated.fit.SharedUnknowns;
import io.telegrapher.estimate.calibrated.statistics.Component;
import io.telegrapher.estimate.calibrated.statistics.NormalEquations;
import io.telegrapher.estimate.calibrated.statistics.Posterior;
import io.telegrapher.estimate.calibrated.statistics.SumOfSquares;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.line.AccuracyClass;
import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the lines around one line say of its VTs in one of its periods. The unknowns are the gains
 * of every set of VTs among them, with their classes as the prior. Each other line measures the
 * difference between two sets, sets on one bus are compared in size, and loops compare their
 * angles. The line's own fit is left out, so that it counts once when the result returns to it.
 */
public final class VtPooling {
  /** Our choice: lines further away add next to nothing. */
  private static final int NEAREST_LINES = 16;

  /** Our choice: two hours of windows show how steady a comparison is. */
  private static final int FEWEST_STEPS = 12;

  /** No two VTs agree as well as this in every window; such readings are copies of one. */
  private static final double SAME_READINGS = 3e-5;

  private final List<Topology.Link> links;
  private final Function<String, TimeSeries> voltages;
  private final int phases;

  /** By the archive's name, the place of each set among the unknowns. */
  private final Map<String, Integer> sets = new HashMap<>();

  private final List<Component> prior = new ArrayList<>();
  private final List<Tie> ties = new ArrayList<>();
  private int setCount;

  /** A sum of ratios (part 0) or phases (1) of some bays' VTs, measured in each phase. */
  private record Tie(
      List<Topology.Bay> added, List<Topology.Bay> subtracted, int part, TimeSeries measured) {}

  private VtPooling(List<Topology.Link> links, Function<String, TimeSeries> voltages, int phases) {
    this.links = links;
    this.voltages = voltages;
    this.phases = phases;
    Map<String, Topology.Bay> firstOnBus = new HashMap<>();
    for (Topology.Link link : links) {
      link.bays().forEach(bay -> addSet(link, bay, firstOnBus.putIfAbsent(bay.bus(), bay)));
    }
    for (List<Topology.Bay> entered : BusComparison.loops(links)) {
      ties.add(
          new Tie(
              entered,
              entered.stream().map(this::farEnd).toList(),
              1,
              BusComparison.angles(entered, voltages)));
    }
  }

  /** The other lines that are heard for one. */
  public static List<Topology.Link> heardFor(Topology topology, String line) {
    return topology.nearest(line, NEAREST_LINES);
  }

  /**
   * By the start of each of a line's periods, evidence on each of its VTs' ratio and phase.
   *
   * @param surveyOf each line's survey of the same stretch
   */
  public static Map<Long, SumOfSquares> of(
      Topology topology, String line, Function<String, LineSurvey> surveyOf) {
    Map<String, LineSurvey> surveys = new HashMap<>();
    Function<String, LineSurvey> survey = id -> surveys.computeIfAbsent(id, surveyOf);
    int phases = survey.apply(line).conductors();
    Map<Long, SumOfSquares> pooled = new HashMap<>();
    for (PeriodEvidence own : survey.apply(line).periods()) {
      // All periods that hold one instant have the same transformers, whatever has stepped.
      long middle = own.range().startMicros() + own.range().lengthMicros() / 2;
      Map<Topology.Link, PeriodEvidence> others = new LinkedHashMap<>();
      for (Topology.Link link : heardFor(topology, line)) {
        survey.apply(link.id()).periods().stream()
            .filter(period -> period.range().contains(middle) && period.vtMismatches() != null)
            .filter(period -> survey.apply(link.id()).conductors() == phases)
            .findFirst()
            .ifPresent(period -> others.put(link, period));
      }
      if (own.vtMismatches() != null && !others.isEmpty()) {
        Map<String, TimeSeries> voltages =
            new HashMap<>(Map.of(line, survey.apply(line).voltages().within(own.range())));
        others.forEach(
            (link, period) ->
                voltages.put(link.id(), survey.apply(link.id()).voltages().within(period.range())));
        List<Topology.Link> links =
            Stream.concat(Stream.of(topology.link(line)), others.keySet().stream()).toList();
        pooled.put(
            own.range().startMicros(),
            new VtPooling(links, id -> Objects.requireNonNull(voltages.get(id)), phases)
                .solved(others));
      }
    }
    return pooled;
  }

  /** Evidence that conflicts with what is nearer to the line is left out. */
  private SumOfSquares solved(Map<Topology.Link, PeriodEvidence> others) {
    Stream<SumOfSquares> ofLines =
        others.entrySet().stream()
            .map(
                other ->
                    Objects.requireNonNull(other.getValue().vtMismatches())
                        .through(
                            weights(
                                List.of(other.getKey().receiving()),
                                List.of(other.getKey().sending()))));
    Posterior posterior = Posterior.of(prior, SumOfSquares.none(2 * phases * setCount));
    for (SumOfSquares evidence :
        Stream.concat(ties.stream().flatMap(tie -> evidence(tie).stream()), ofLines).toList()) {
      posterior = posterior.given(evidence).orElse(posterior);
    }
    double[][] gains =
        links.get(0).bays().stream()
            .flatMap(bay -> Stream.of(weights(List.of(bay), List.of())))
            .toArray(double[][]::new);
    return posterior.evidenceOn(
        gains, DoubleStream.generate(() -> SharedUnknowns.VT_BLUR).limit(gains.length).toArray());
  }

  private void addSet(Topology.Link link, Topology.Bay bay, Topology.@Nullable Bay firstOnBus) {
    if (sets.containsKey(bay.vts())) {
      return;
    }
    if (firstOnBus != null) {
      TimeSeries ratios = BusComparison.ratios(bay, firstOnBus, voltages);
      if (ratios.width() > 0
          && Arrays.stream(TimeSeries.median(ratios.vectors()))
              .allMatch(ratio -> Math.abs(ratio) < SAME_READINGS)) {
        sets.put(bay.vts(), sets.get(firstOnBus.vts()));
        return;
      }
      ties.add(new Tie(List.of(bay), List.of(firstOnBus), 0, ratios));
    }
    AccuracyClass accuracy =
        link.setup()
            .transformers()
            .at(bay.end() == End.SENDING ? Port.SENDING_VOLTAGE : Port.RECEIVING_VOLTAGE);
    for (int phase = 0; phase < phases; phase++) {
      prior.add(Component.of(prior.size(), accuracy.ratioSd(phases)));
      prior.add(Component.of(prior.size(), accuracy.phaseSdRadians(phases)));
    }
    sets.put(bay.vts(), setCount++);
  }

  /** A tie is as uncertain as it is unsteady. */
  private Optional<SumOfSquares> evidence(Tie tie) {
    List<double[]> measured = tie.measured.vectors();
    double[][] weights = weights(tie.added, tie.subtracted);
    if (measured.size() < FEWEST_STEPS || Vectors.dot(weights[0], weights[0]) == 0) {
      return Optional.empty();
    }
    NormalEquations regression = new NormalEquations(weights[0].length);
    double[] median = TimeSeries.median(measured);
    for (int phase = 0; phase < phases; phase++) {
      int k = phase;
      double sd =
          Math.hypot(
              SharedUnknowns.VT_BLUR,
              Quantiles.robustSd(measured.stream().mapToDouble(all -> all[k]).toArray()));
      regression.add(Vectors.scaled(1 / sd, weights[2 * phase + tie.part]), median[phase] / sd);
    }
    return Optional.of(regression.quadratic());
  }

  /** A row for each phase's ratio and phase, which sums it over some bays and less over others. */
  private double[][] weights(List<Topology.Bay> added, List<Topology.Bay> subtracted) {
    double[][] weights = new double[2 * phases][2 * phases * setCount];
    for (int row = 0; row < weights.length; row++) {
      for (Topology.Bay bay : added) {
        weights[row][firstUnknown(bay) + row]++;
      }
      for (Topology.Bay bay : subtracted) {
        weights[row][firstUnknown(bay) + row]--;
      }
    }
    return weights;
  }

  private int firstUnknown(Topology.Bay bay) {
    return 2 * phases * Objects.requireNonNull(sets.get(bay.vts()));
  }

  private Topology.Bay farEnd(Topology.Bay bay) {
    return links.stream()
        .filter(link -> link.id().equals(bay.line()))
        .findFirst()
        .orElseThrow()
        .at(bay.end().other());
  }
}
