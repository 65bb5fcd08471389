package io.telegrapher.estimate.network;

import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.estimate.calibrated.model.Runs;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A time through which one cause stands out of a graph's edges.
 *
 * @param sizes at each of its steps, by the step's start
 * @param isShared whether at most of them it takes two edges or more to show it
 */
record Departure(
    Attribution.Cause cause, NavigableMap<Long, Double> sizes, long stepMicros, boolean isShared) {
  /** Reads an edge, given what its own errors add to it if that is known yet. */
  @FunctionalInterface
  interface Reader {
    Attribution.Reading read(int edge, double[] vector, double @Nullable [] level);
  }

  /**
   * How a kind of departure is told from the edges' own levels.
   *
   * @param levelSteps how many of an edge's first steps set its level
   * @param gapMicros a cause that is back within this time has not gone
   */
  record Search(
      Attribution attribution, Reader reader, int levelSteps, long stepMicros, long gapMicros) {
    /** An edge's level is what the causes leave of it, so they are found twice. */
    List<Departure> in(List<TimeSeries> edges) {
      List<List<double[]>> left =
          Stream.<List<double[]>>generate(ArrayList::new).limit(edges.size()).toList();
      Map<Integer, double[]> levels = new HashMap<>();
      long[] times = edges.stream().flatMapToLong(TimeSeries::times).distinct().sorted().toArray();
      for (long micros : times) {
        Map<Integer, Attribution.Reading> readings = readings(edges, micros, levels);
        if (readings.keySet().stream().anyMatch(edge -> left.get(edge).size() < levelSteps)) {
          attribution
              .explain(readings, List.of())
              .left()
              .forEach(
                  (edge, after) -> {
                    double[] explained =
                        Vectors.minus(
                            Objects.requireNonNull(readings.get(edge)).values(), after.values());
                    left.get(edge)
                        .add(
                            Vectors.minus(
                                Arrays.copyOf(
                                    Objects.requireNonNull(edges.get(edge).at(micros)),
                                    explained.length),
                                explained));
                  });
        }
      }
      for (int edge = 0; edge < edges.size(); edge++) {
        if (!left.get(edge).isEmpty()) {
          levels.put(edge, TimeSeries.median(left.get(edge).stream().limit(levelSteps).toList()));
        }
      }
      Map<Integer, List<Map.Entry<Long, Attribution.Found>>> byCause = new TreeMap<>();
      List<Attribution.Found> latest = List.of();
      for (long micros : times) {
        latest = attribution.explain(readings(edges, micros, levels), latest).found();
        latest.forEach(
            found ->
                byCause
                    .computeIfAbsent(found.cause(), any -> new ArrayList<>())
                    .add(Map.entry(micros, found)));
      }
      return byCause.values().stream()
          .flatMap(
              all ->
                  Runs.of(
                      all, (one, next) -> next.getKey() - one.getKey() <= stepMicros + gapMicros)
                      .stream())
          .map(this::departure)
          .toList();
    }

    private Map<Integer, Attribution.Reading> readings(
        List<TimeSeries> edges, long micros, Map<Integer, double[]> levels) {
      Map<Integer, Attribution.Reading> readings = new HashMap<>();
      for (int edge = 0; edge < edges.size(); edge++) {
        double[] vector = edges.get(edge).at(micros);
        if (vector != null) {
          readings.put(edge, reader.read(edge, vector, levels.get(edge)));
        }
      }
      return readings;
    }

    private Departure departure(List<Map.Entry<Long, Attribution.Found>> run) {
      NavigableMap<Long, Double> sizes = new TreeMap<>();
      run.forEach(step -> sizes.put(step.getKey(), step.getValue().size()));
      return new Departure(
          attribution.cause(run.get(0).getValue().cause()),
          sizes,
          stepMicros,
          2 * run.stream().filter(step -> step.getValue().witnesses() > 1).count() >= run.size());
    }
  }

  TimeRange range() {
    return new TimeRange(sizes.firstKey(), sizes.lastKey() + stepMicros);
  }

  /** Running medians over so many steps to either side, at the steps' middles and at the end. */
  NavigableMap<Long, Double> smoothed(int reach) {
    List<Long> starts = List.copyOf(sizes.keySet());
    double[] all = sizes.values().stream().mapToDouble(size -> size).toArray();
    NavigableMap<Long, Double> smoothed = new TreeMap<>();
    for (int k = 0; k < all.length; k++) {
      int even = Math.min(reach, Math.min(k, all.length - 1 - k));
      smoothed.put(
          starts.get(k) + stepMicros / 2,
          Quantiles.median(Arrays.copyOfRange(all, k - even, k + even + 1)));
    }
    smoothed.put(range().endMicros(), all[all.length - 1]);
    return smoothed;
  }

  /** Whether it shows in two steps in a row. One alone may just hold a breaker's switching. */
  boolean lasts() {
    return sizes.keySet().stream().anyMatch(start -> sizes.containsKey(start + stepMicros));
  }

  /** The size that is furthest from zero, among the medians of so many steps in a row. */
  double peak(int steps) {
    double[] all = sizes.values().stream().mapToDouble(size -> size).toArray();
    return IntStream.rangeClosed(0, Math.max(0, all.length - steps))
        .mapToObj(
            first ->
                Quantiles.median(
                    Arrays.copyOfRange(all, first, Math.min(all.length, first + steps))))
        .max(Comparator.comparingDouble(Math::abs))
        .orElseThrow();
  }
}
