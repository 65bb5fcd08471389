package io.telegrapher.estimate.network;

import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.estimate.VtDrift;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Port;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says which VT has stepped or drifts. The edges are the lines, each of which compares its two
 * ends' VTs, and pairs of VTs on one bus. An edge's vector is the mean of its phases' ratios, each
 * phase's departure from that mean, and the deviation that the line itself may give the mean.
 */
final class VtFaults {
  /**
   * Our assumption: more than 40 K of air make of a sound capacitive VT, or of one against its
   * fellows.
   */
  private static final double ALL_PHASES_LIMIT = 0.002;

  private static final double ONE_PHASE_LIMIT = 0.0012;

  /** Our assumption of what the air of two stations does to an edge in a week, and to one phase. */
  private static final double MEAN_DRIFT = 4e-4;

  private static final double PHASE_DRIFT = 1.5e-4;

  /** Our choices: half a day sets an edge's level, and a departure is back within a day or gone. */
  private static final int LEVEL_STEPS = 12;

  private static final long GAP_MICROS = Micros.DAY;

  /** Our choice: a drift moves by this share of its size between its first fifth and its last. */
  private static final double DRIFT_SHARE = 0.3;

  private static final int HEAT = 4;

  private final Topology topology;
  private final List<Edge> edges = new ArrayList<>();

  /** It measures the VTs of one bay over those of another. */
  private record Edge(Topology.Bay over, Topology.Bay under, boolean isLine) {}

  VtFaults(Topology topology) {
    this.topology = topology;
    topology.links().forEach(link -> edges.add(new Edge(link.receiving(), link.sending(), true)));
    for (List<Topology.Bay> bays : topology.buses()) {
      for (int k = 1; k < bays.size(); k++) {
        for (Topology.Bay other : bays.subList(Math.max(0, k - 2), k)) {
          if (!other.vts().equals(bays.get(k).vts())) {
            edges.add(new Edge(bays.get(k), other, false));
          }
        }
      }
    }
  }

  /** For each edge, the pieces of it that one stretch holds. Each piece has a level of its own. */
  List<List<TimeSeries>> pieces(Function<String, LineSurvey> surveyOf, long stepMicros) {
    Function<Edge, Stream<TimeSeries>> fine =
        edge ->
            edge.isLine
                ? surveyOf.apply(edge.over.line()).vtRatios().stream()
                : Stream.of(
                    BusComparison.ratios(
                            edge.over, edge.under, line -> surveyOf.apply(line).voltages())
                        .map(ratios -> Arrays.copyOf(ratios, ratios.length + 1)));
    return edges.stream()
        .map(
            edge ->
                fine.apply(edge)
                    .filter(piece -> piece.width() > 0)
                    .map(
                        piece -> TimeSeries.joined(stepMicros, List.of(piece.map(VtFaults::split))))
                    .toList())
        .toList();
  }

  /** From the {@link #pieces} of each stretch, in time order. */
  List<SiteFinding> in(List<List<List<TimeSeries>>> stretches, long stepMicros) {
    List<TimeSeries> series = new ArrayList<>();
    for (int k = 0; k < edges.size(); k++) {
      int edge = k;
      List<TimeSeries> pieces =
          stretches.stream().flatMap(stretch -> stretch.get(edge).stream()).toList();
      series.add(TimeSeries.joined(stepMicros, edges.get(k).isLine ? levelled(pieces) : pieces));
    }
    List<double[]> sds = series.stream().map(VtFaults::sds).toList();
    List<double[]> firsts =
        series.stream()
            .map(
                one ->
                    one.width() == 0
                        ? new double[HEAT]
                        : TimeSeries.median(one.vectors().stream().limit(LEVEL_STEPS).toList()))
            .toList();
    Departure.Reader reader =
        (edge, vector, level) -> {
          double[] own = sds.get(edge).clone();
          own[0] = Math.hypot(own[0], vector[HEAT]);
          return new Attribution.Reading(
              Vectors.minus(
                  Arrays.copyOf(vector, HEAT),
                  Arrays.copyOf(level == null ? firsts.get(edge) : level, HEAT)),
              own);
        };
    long startMicros = series.stream().flatMapToLong(one -> one.times().limit(1)).min().orElse(0);
    List<Departure> found =
        new Departure.Search(
                new Attribution(causes(), edges.size()),
                reader,
                LEVEL_STEPS,
                stepMicros,
                GAP_MICROS)
            .in(series);
    return found.stream()
        .filter(one -> found.stream().noneMatch(other -> isAnotherNameFor(one, other)))
        .map(one -> finding(one, startMicros))
        .toList();
  }

  /**
   * A set of VTs; or all of a bus or a station, in case the archive repeats one set under many
   * names.
   */
  private List<Attribution.Cause> causes() {
    Set<List<Topology.Bay>> groups = new LinkedHashSet<>();
    for (List<Topology.Bay> bays : topology.sites()) {
      groups.addAll(
          bays.stream()
              .collect(
                  Collectors.groupingBy(Topology.Bay::vts, LinkedHashMap::new, Collectors.toList()))
              .values());
      groups.addAll(
          bays.stream()
              .collect(
                  Collectors.groupingBy(Topology.Bay::bus, LinkedHashMap::new, Collectors.toList()))
              .values());
      groups.add(bays);
    }
    List<Attribution.Cause> causes = new ArrayList<>();
    for (List<Topology.Bay> group : groups) {
      Map<Integer, Integer> signs = new TreeMap<>();
      for (int k = 0; k < edges.size(); k++) {
        signs.put(
            k,
            (group.contains(edges.get(k).over) ? 1 : 0)
                - (group.contains(edges.get(k).under) ? 1 : 0));
      }
      signs.values().removeIf(sign -> sign == 0);
      causes.add(
          new Attribution.Cause(
              group, null, signs, Arrays.copyOf(split(1, 1, 1, 0), HEAT), ALL_PHASES_LIMIT / 2));
      for (int phase = 0; phase < 3; phase++) {
        causes.add(
            new Attribution.Cause(
                group,
                Port.channelName(phase, 3),
                signs,
                Arrays.copyOf(split(Vectors.unit(4, phase)), HEAT),
                ONE_PHASE_LIMIT / 2));
      }
    }
    return causes;
  }

  /**
   * Near its threshold, or while a line is out, a departure may be laid to a like cause for a
   * while.
   */
  private static boolean isAnotherNameFor(Departure one, Departure longer) {
    return longer.sizes().size() > one.sizes().size()
        && longer.cause().site().equals(one.cause().site())
        && longer.range().widened(GAP_MICROS).overlaps(one.range())
        && 2 * one.sizes().keySet().stream().filter(longer.sizes()::containsKey).count()
            < one.sizes().size();
  }

  private static SiteFinding finding(Departure found, long startMicros) {
    List<Map.Entry<Long, Double>> steps = List.copyOf(found.sizes().entrySet());
    int fifth = Math.max(1, steps.size() / 5);
    double[] early = centre(steps.subList(0, fifth));
    double[] late = centre(steps.subList(steps.size() - fifth, steps.size()));
    double peak = found.peak(3);
    String channel = found.cause().channel();
    boolean isCertain =
        found.isShared() && found.lasts() && Math.abs(peak) > 2 * found.cause().leastSize();
    if (steps.size() < LEVEL_STEPS || (late[1] - early[1]) / peak < DRIFT_SHARE) {
      return new SiteFinding(
          found.cause().bays(),
          true,
          SiteWording.VT_STEP.over(
              found.range(),
              channel,
              100 * (steps.size() < LEVEL_STEPS ? found.peak(1) : centre(steps)[1])),
          null,
          isCertain);
    }
    double perMicro = (late[1] - early[1]) / (late[0] - early[0]);
    // Unless it came with a step, it began before it stood out: where its trend leaves zero.
    long began =
        Math.abs(steps.get(0).getValue()) > 3 * found.cause().leastSize()
            ? found.range().startMicros()
            : Math.max(
                startMicros,
                Math.min(found.range().startMicros(), (long) (early[0] - early[1] / perMicro)));
    NavigableMap<Long, Double> shares = found.smoothed(LEVEL_STEPS / 2);
    shares.put(began, 0.0);
    return new SiteFinding(
        found.cause().bays(),
        true,
        SiteWording.VT_DRIFT.over(
            new TimeRange(began, found.range().endMicros()), channel, 100 * peak),
        new SiteFinding.Trend(100 * perMicro * Micros.DAY, new VtDrift(channel, shares)),
        isCertain);
  }

  /** The median time and the median size. */
  private static double[] centre(List<Map.Entry<Long, Double>> steps) {
    return TimeSeries.median(
        steps.stream()
            .map(step -> new double[] {(double) step.getKey(), step.getValue()})
            .toList());
  }

  /** Moves each piece to meet the one before: where they overlap, or else end to end. */
  private static List<TimeSeries> levelled(List<TimeSeries> pieces) {
    List<TimeSeries> moved = new ArrayList<>(pieces.stream().limit(1).toList());
    for (TimeSeries piece : pieces.stream().skip(1).toList()) {
      List<double[]> overlap =
          moved.stream()
              .skip(Math.max(0, moved.size() - 3))
              .flatMap(before -> piece.with(before, Vectors::minus).vectors().stream())
              .toList();
      List<double[]> before = moved.get(moved.size() - 1).vectors();
      double[] offset =
          overlap.isEmpty()
              ? Vectors.minus(
                  TimeSeries.median(piece.vectors().stream().limit(LEVEL_STEPS).toList()),
                  TimeSeries.median(
                      before.subList(Math.max(0, before.size() - LEVEL_STEPS), before.size())))
              : TimeSeries.median(overlap);
      moved.add(piece.map(vector -> Vectors.minus(vector, Arrays.copyOf(offset, HEAT))));
    }
    return moved;
  }

  /**
   * Its noise shows in its changes from step to step. Positive sequence has no phases that depart.
   */
  private static double[] sds(TimeSeries edge) {
    List<double[]> vectors = edge.vectors();
    double[] sds = new double[HEAT];
    Arrays.setAll(
        sds,
        k -> {
          double noise =
              vectors.size() < 3
                  ? 0
                  : Quantiles.robustSd(
                      IntStream.range(1, vectors.size())
                          .mapToDouble(t -> vectors.get(t)[k] - vectors.get(t - 1)[k])
                          .toArray());
          return vectors.stream().allMatch(vector -> vector[k] == 0)
              ? Double.POSITIVE_INFINITY
              : Math.hypot(noise, k == 0 ? MEAN_DRIFT : PHASE_DRIFT);
        });
    return sds;
  }

  /** From each phase's ratio, or the one of positive sequence, and then the deviation for heat. */
  private static double[] split(double... ratios) {
    int phases = ratios.length - 1;
    double mean = Arrays.stream(ratios, 0, phases).average().orElseThrow();
    return phases == 1
        ? new double[] {mean, 0, 0, 0, ratios[1]}
        : new double[] {mean, ratios[0] - mean, ratios[1] - mean, ratios[2] - mean, ratios[3]};
  }
}
