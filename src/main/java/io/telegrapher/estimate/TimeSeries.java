package io.telegrapher.estimate;

import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Vectors at even steps of time, which count from the epoch so that all lines' steps agree. A step
 * may have none.
 */
public final class TimeSeries implements Serializable {
  /** The length of the cells in which frames are screened. */
  public static final long FINE_MICROS = 10 * Micros.MINUTE;

  public static final TimeSeries EMPTY = new TimeSeries(FINE_MICROS, 0, 0, new float[0]);

  private static final long serialVersionUID = 1;

  private final long stepMicros;
  private final long first;
  private final int width;
  private final float[] values;

  private TimeSeries(long stepMicros, long first, int width, float[] values) {
    this.stepMicros = stepMicros;
    this.first = first;
    this.width = width;
    this.values = values;
  }

  /** A step has the median of the items in it, of those that have a vector. */
  public static <T> TimeSeries of(
      long stepMicros,
      Stream<T> items,
      ToLongFunction<T> micros,
      Function<T, double @Nullable []> vector) {
    NavigableMap<Long, List<double[]>> bySteps = new TreeMap<>();
    items.forEach(
        item -> {
          double[] own = vector.apply(item);
          if (own != null && Double.isFinite(Arrays.stream(own).sum())) {
            bySteps
                .computeIfAbsent(
                    Math.floorDiv(micros.applyAsLong(item), stepMicros), any -> new ArrayList<>())
                .add(own);
          }
        });
    if (bySteps.isEmpty()) {
      return new TimeSeries(stepMicros, 0, 0, new float[0]);
    }
    long first = bySteps.firstKey();
    int width = bySteps.firstEntry().getValue().get(0).length;
    float[] values = new float[Math.toIntExact((bySteps.lastKey() - first + 1) * width)];
    Arrays.fill(values, Float.NaN);
    bySteps.forEach(
        (step, vectors) -> {
          double[] median = median(vectors);
          IntStream.range(0, width)
              .forEach(k -> values[(int) (step - first) * width + k] = (float) median[k]);
        });
    return new TimeSeries(stepMicros, first, width, values);
  }

  /** Entry by entry, of one vector or more. */
  public static double[] median(List<double[]> vectors) {
    return vectors.size() == 1
        ? vectors.get(0)
        : IntStream.range(0, vectors.get(0).length)
            .mapToDouble(k -> Quantiles.median(vectors.stream().mapToDouble(vector -> vector[k])))
            .toArray();
  }

  /** The starts of the steps that have a vector. */
  public LongStream times() {
    return IntStream.range(0, width == 0 ? 0 : values.length / width)
        .filter(index -> !Float.isNaN(values[index * width]))
        .mapToLong(index -> (first + index) * stepMicros);
  }

  public int width() {
    return width;
  }

  /** That of the step which holds an instant. */
  public double @Nullable [] at(long micros) {
    long start = (Math.floorDiv(micros, stepMicros) - first) * width;
    if (start < 0 || start >= values.length || Float.isNaN(values[(int) start])) {
      return null;
    }
    double[] vector = new double[width];
    Arrays.setAll(vector, k -> values[(int) start + k]);
    return vector;
  }

  public TimeSeries map(UnaryOperator<double[]> change) {
    return of(
        stepMicros, times().boxed(), at -> at, at -> change.apply(Objects.requireNonNull(at(at))));
  }

  /** At the steps that both have. */
  public TimeSeries with(TimeSeries other, BinaryOperator<double[]> both) {
    return of(
        stepMicros,
        times().boxed(),
        at -> at,
        at -> {
          double[] theirs = other.at(at);
          return theirs == null ? null : both.apply(Objects.requireNonNull(at(at)), theirs);
        });
  }

  public TimeSeries within(TimeRange range) {
    return of(stepMicros, times().filter(range::contains).boxed(), at -> at, this::at);
  }

  /** All of several, in steps of any length. */
  public static TimeSeries joined(long stepMicros, List<TimeSeries> parts) {
    return of(
        stepMicros,
        parts.stream().flatMap(part -> part.times().mapToObj(at -> Map.entry(at, part))),
        Map.Entry::getKey,
        entry -> entry.getValue().at(entry.getKey()));
  }

  public List<double[]> vectors() {
    return times().mapToObj(at -> Objects.requireNonNull(at(at))).toList();
  }
}
