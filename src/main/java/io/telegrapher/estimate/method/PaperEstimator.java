package io.telegrapher.estimate.method;

import io.telegrapher.estimate.Estimate;
import io.telegrapher.estimate.Estimator;
import io.telegrapher.estimate.LineSetup;
import io.telegrapher.estimate.Status;
import io.telegrapher.estimate.StretchFit;
import io.telegrapher.estimate.WindowEstimate;
import io.telegrapher.estimate.paper.PaperMethod;
import io.telegrapher.phasor.Moments;
import io.telegrapher.phasor.Segment;
import io.telegrapher.phasor.TimeRange;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Applies a paper's method to each window's moments, and to their sum for the whole archive. */
record PaperEstimator(PaperMethod method, LineSetup line, long windowMicros) implements Estimator {

  @Override
  public long marginMicros() {
    return 0;
  }

  @Override
  public StretchFit fit(List<Segment> segments, TimeRange stretch) {
    Map<Long, Moments> windows = new TreeMap<>();
    for (Segment segment : segments) {
      long start = TimeRange.aligned(segment.firstMicros(), windowMicros).startMicros();
      windows.merge(start, segment.moments(), Moments::plus);
    }
    return new StretchFit(
        windows.entrySet().stream()
            .map(
                w ->
                    new WindowEstimate(
                        w.getKey(), w.getValue().frames(), method.fit(w.getValue(), line)))
            .toList(),
        List.of(),
        List.of(),
        List.of(),
        windows.values().stream()
            .reduce(Moments::plus)
            .map(PaperEstimator::summary)
            .orElse(new double[0]));
  }

  @Override
  public Estimate join(List<double[]> summaries) {
    return summaries.stream()
        .filter(summary -> summary.length > 0)
        .map(s -> Moments.unpack((long) s[0], Arrays.copyOfRange(s, 1, s.length)))
        .reduce(Moments::plus)
        .map(moments -> method.fit(moments, line))
        .orElse(Estimate.none(Status.TOO_FEW_FRAMES));
  }

  private static double[] summary(Moments moments) {
    return DoubleStream.concat(
            DoubleStream.of((double) moments.frames()), Arrays.stream(moments.packed()))
        .toArray();
  }
}
