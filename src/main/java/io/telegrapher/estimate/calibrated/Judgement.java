package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.calibrated.fit.Tracker;
import io.telegrapher.estimate.calibrated.model.Runs;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.steps.Anomaly;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.FlagRuns;
import io.telegrapher.phasor.TimeRange;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What became of a sample.
 *
 * @param period the one that it is measured by, or lies beside; null if there is none
 * @param anomaly why it is kept out, or null
 * @param reading null if it is kept out or there is no period
 */
record Judgement(
    Sample sample,
    @Nullable Period period,
    @Nullable Anomaly anomaly,
    Tracker.@Nullable Reading reading) {

  /** The runs of consecutive samples that are kept out for one cause. */
  static List<List<Judgement>> badRuns(List<Judgement> all) {
    return Runs.of(
            all,
            (one, next) ->
                one.anomaly != null && next.anomaly != null && one.anomaly.isLike(next.anomaly))
        .stream()
        .filter(run -> run.get(0).anomaly != null)
        .toList();
  }

  /** By how much the receiving end leads. Other bad data, or a line that has changed, hide it. */
  @Nullable Double leadMicros() {
    if (period != null
        && anomaly != null
        && anomaly.flag() == FlagKind.CLOCK_OFFSET
        && anomaly.score() != null) {
      return period.calibration().leadMicros() + anomaly.score();
    }
    return reading == null || reading.processes() == null ? null : reading.processes().leadMicros();
  }

  /** The flag on one of the {@link #badRuns}, with the score that is furthest from zero. */
  static Flag flag(List<Judgement> run) {
    List<Sample> samples = run.stream().map(Judgement::sample).toList();
    Anomaly anomaly = Objects.requireNonNull(run.get(0).anomaly);
    Double score = null;
    for (Judgement judged : run) {
      score = FlagRuns.larger(score, Objects.requireNonNull(judged.anomaly).score());
    }
    TimeRange span = Sample.span(samples);
    return new Flag(
        span.startMicros(),
        span.endMicros() - 1,
        Sample.frames(samples),
        Objects.requireNonNull(anomaly.flag()),
        anomaly.end(),
        anomaly.channel(),
        score);
  }
}
