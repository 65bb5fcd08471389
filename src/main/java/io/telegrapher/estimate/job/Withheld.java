package io.telegrapher.estimate.job;

import io.telegrapher.estimate.Estimator;
import io.telegrapher.estimate.StretchFit;
import io.telegrapher.line.Estimate;
import io.telegrapher.line.Status;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Segment;
import io.telegrapher.phasor.TimeRange;
import java.util.List;

/** Takes the method's place for a line that is set aside: it flags every frame and fits none. */
final class Withheld implements Estimator {
  @Override
  public long marginMicros() {
    return 0;
  }

  @Override
  public StretchFit fit(List<Segment> segments, TimeRange stretch) {
    List<Flag> flags =
        segments.stream()
            .filter(segment -> stretch.contains(segment.firstMicros()))
            .map(
                s ->
                    new Flag(
                        s.firstMicros(),
                        s.lastMicros(),
                        s.frames(),
                        FlagKind.SET_ASIDE,
                        null,
                        null,
                        null))
            .toList();
    return new StretchFit(List.of(), flags, List.of(), List.of(), List.of(), new double[0]);
  }

  @Override
  public Estimate join(List<double[]> summaries) {
    return Estimate.none(Status.SET_ASIDE);
  }
}
