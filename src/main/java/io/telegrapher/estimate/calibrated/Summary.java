package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.values.Determinacy;
import io.telegrapher.estimate.calibrated.values.Figures;
import io.telegrapher.estimate.calibrated.values.Mean;
import io.telegrapher.line.Estimate;
import io.telegrapher.line.Status;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What a stretch passes on for the whole archive: the time of the line's last step, and then for
 * each period its end, its frames, the count of its figures and the figures. Doubles hold these
 * times and counts exactly.
 */
final class Summary {
  private Summary() {}

  static double[] of(
      List<Period> periods, List<Change> changes, Function<Period, Figures> figuresOf) {
    double lastStep =
        changes.stream()
            .filter(change -> change.kind().isOfLine())
            .mapToDouble(change -> (double) change.micros())
            .max()
            .orElse(Double.NEGATIVE_INFINITY);
    return DoubleStream.concat(
            DoubleStream.of(lastStep),
            periods.stream().flatMapToDouble(period -> packed(period, figuresOf.apply(period))))
        .toArray();
  }

  /** The mean of the periods since the line's last step: the line as it is now. */
  static Estimate join(List<double[]> summaries) {
    List<Mean.Part> parts = sinceLastStep(summaries);
    return parts.isEmpty() ? Estimate.none(Status.TOO_FEW_FRAMES) : Determinacy.of(Mean.of(parts));
  }

  static List<Mean.Part> sinceLastStep(List<double[]> summaries) {
    double lastStep = summaries.stream().mapToDouble(summary -> summary[0]).max().orElse(0);
    List<Mean.Part> parts = new ArrayList<>();
    for (double[] summary : summaries) {
      DoubleBuffer rest = DoubleBuffer.wrap(summary, 1, summary.length - 1);
      while (rest.hasRemaining()) {
        double endMicros = rest.get();
        long frames = (long) rest.get();
        int count = (int) rest.get();
        Figures figures = new Figures(next(rest, count), next(rest, count), next(rest, count));
        if (endMicros > lastStep) {
          parts.add(new Mean.Part(figures, frames));
        }
      }
    }
    return parts;
  }

  private static DoubleStream packed(Period period, Figures figures) {
    double[] heading = {
      (double) period.range().endMicros(),
      (double) Sample.frames(period.samples()),
      figures.values().length
    };
    return Stream.of(heading, figures.values(), figures.sharedSds(), figures.ownSds())
        .flatMapToDouble(Arrays::stream);
  }

  private static double[] next(DoubleBuffer rest, int count) {
    double[] values = new double[count];
    rest.get(values);
    return values;
  }
}
