package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.AirTemperature;
import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.Coupling;
import io.telegrapher.estimate.Estimator;
import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.Neighbour;
import io.telegrapher.estimate.NeighbourSummary;
import io.telegrapher.estimate.NetworkContext;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.StretchFit;
import io.telegrapher.estimate.WindowEstimate;
import io.telegrapher.estimate.calibrated.fit.Tracker;
import io.telegrapher.estimate.calibrated.model.NeighbourCauses;
import io.telegrapher.estimate.calibrated.model.Runs;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.steps.SampleChecks;
import io.telegrapher.estimate.calibrated.steps.Segmentation;
import io.telegrapher.estimate.calibrated.values.Mean;
import io.telegrapher.estimate.calibrated.values.Mutuals;
import io.telegrapher.line.Estimate;
import io.telegrapher.line.LineSetup;
import io.telegrapher.phasor.Segment;
import io.telegrapher.phasor.Slot;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a line's samples into regimes and bad data, calibrates each regime week by week, and then
 * reads each window with the calibration held. It takes three conductors or positive sequence.
 */
public record CalibratedEstimator(
    LineSetup line, AirTemperature air, long windowMicros, Outlook outlook, NetworkContext context)
    implements Estimator {
  /**
   * Our choice: with under two hours of windows a fit needs the swings inside them, which a
   * neighbour shares. It then gives the values with both in service.
   */
  private static final int FEWEST_BESIDE_NEIGHBOUR = 12;

  /** Of a line alone. */
  public CalibratedEstimator(
      LineSetup line, AirTemperature air, long windowMicros, Outlook outlook) {
    this(line, air, windowMicros, outlook, NetworkContext.NONE);
  }

  /** A line and its neighbour over the whole archive, from its stretches in time order. */
  public static Coupling coupling(List<NeighbourSummary> stretches) {
    List<NeighbourSummary> beside =
        stretches.stream().filter(some -> some.mutuals().length > 0).toList();
    return new Coupling(
        Mutuals.best(
            Summary.sinceLastStep(beside.stream().map(NeighbourSummary::mutuals).toList()).stream()
                .map(Mean.Part::figures)
                .toList()),
        Summary.join(beside.stream().map(NeighbourSummary::withNeighbour).toList()));
  }

  @Override
  public long marginMicros() {
    return Period.marginMicros(windowMicros);
  }

  @Override
  public StretchFit fit(List<Segment> segments, TimeRange stretch) {
    List<Sample> samples = samples(segments);
    List<Sample> own =
        samples.stream().filter(sample -> stretch.contains(sample.micros())).toList();
    Segmentation found = Segmentation.of(line, samples);
    List<Period> periods = periods(found, stretch).map(period -> period.given(context)).toList();
    CausalFit causal = outlook == Outlook.CAUSAL ? new CausalFit(line, samples) : null;
    Function<Sample, Judgement> judge =
        causal == null ? inHindsight(own, periods, found) : causal::judge;
    List<WindowEstimate> windows = new ArrayList<>();
    List<Judgement> judged = new ArrayList<>();
    for (List<Sample> window : Runs.of(own, (one, next) -> windowOf(one) == windowOf(next))) {
      List<Judgement> inWindow = window.stream().map(judge).toList();
      long start = windowOf(window.get(0));
      windows.add(
          WindowRows.of(
              start,
              inWindow,
              latest(
                  causal == null ? found.changes() : causal.changes(), start + windowMicros / 2)));
      judged.addAll(inWindow);
    }
    List<Change> changes =
        found.changes().stream().filter(c -> stretch.contains(c.micros())).toList();
    return new StretchFit(
        windows,
        Judgement.badRuns(judged).stream().map(Judgement::flag).toList(),
        changes,
        periods.stream().flatMap(period -> Instruments.of(period).stream()).toList(),
        Findings.of(judged),
        Summary.of(periods, changes, period -> period.constants().over(period.samples())),
        samples.stream().anyMatch(Sample::hasNeighbour)
            ? ofNeighbour(periods, changes)
            : NeighbourSummary.NONE);
  }

  /** What a stretch can tell its network. */
  public LineSurvey survey(List<Segment> segments, TimeRange stretch) {
    List<Sample> samples = samples(segments);
    List<Sample> own =
        samples.stream().filter(sample -> stretch.contains(sample.micros())).toList();
    Segmentation found = Segmentation.of(line, samples);
    List<Period> periods = periods(found, stretch).toList();
    return new LineSurvey(
        periods.stream().map(Period::evidence).toList(),
        EndComparison.voltages(own, found),
        EndComparison.clockLead(own.stream().map(inHindsight(own, periods, found)).toList()),
        EndComparison.vtRatios(samples, periods, found));
  }

  @Override
  public Estimate join(List<double[]> summaries) {
    return Summary.join(summaries);
  }

  private List<Sample> samples(List<Segment> segments) {
    Neighbour neighbour = context.neighbour();
    return Sample.of(
        segments.stream().map(context::withoutDrift).toList(),
        line,
        air,
        neighbour == null || segments.size() < FEWEST_BESIDE_NEIGHBOUR
            ? null
            : causesOf(neighbour));
  }

  private static NeighbourCauses causesOf(Neighbour neighbour) {
    List<Sample> samples =
        Sample.of(Slot.segments(neighbour.slots()), neighbour.setup(), AirTemperature.UNKNOWN);
    return new NeighbourCauses(
        samples.stream().filter(s -> SampleChecks.of(neighbour.setup(), s).isEmpty()).toList(),
        Stream.concat(
                samples.stream().filter(Sample::isIdle).map(Sample::span),
                neighbour.slots().stream()
                    .filter(slot -> slot.counts().outOfService() > 0)
                    .map(Slot::range))
            .toList(),
        neighbour.isReversed());
  }

  private static Stream<Period> periods(Segmentation found, TimeRange stretch) {
    return found.regimes().stream().flatMap(regime -> Period.of(regime, stretch).stream());
  }

  private static NeighbourSummary ofNeighbour(List<Period> periods, List<Change> changes) {
    return new NeighbourSummary(
        Summary.of(
            periods,
            changes,
            period ->
                Mutuals.withNeighbour(period.calibration(), period.samples())
                    .over(period.samples())),
        Summary.of(periods, changes, period -> Mutuals.of(period.calibration())));
  }

  private static Function<Sample, Judgement> inHindsight(
      List<Sample> samples, List<Period> periods, Segmentation found) {
    Map<Sample, Judgement> judged = new HashMap<>();
    for (Period period : periods) {
      Tracker tracker = new Tracker(period.calibration());
      period
          .samples()
          .forEach(
              sample ->
                  judged.put(
                      sample, new Judgement(sample, period, null, tracker.next(sample).accept())));
    }
    Period latest = periods.isEmpty() ? null : periods.get(0);
    for (Sample sample : samples) {
      judged.putIfAbsent(
          sample, new Judgement(sample, latest, found.anomalies().get(sample), null));
      latest = Objects.requireNonNull(judged.get(sample)).period();
    }
    return sample -> Objects.requireNonNull(judged.get(sample));
  }

  private long windowOf(Sample sample) {
    return TimeRange.aligned(sample.micros(), windowMicros).startMicros();
  }

  private static @Nullable Long latest(List<Change> changes, long micros) {
    return changes.stream()
        .map(Change::micros)
        .filter(at -> at <= micros)
        .max(Long::compare)
        .orElse(null);
  }
}
