package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.Estimate;
import io.telegrapher.estimate.Estimator;
import io.telegrapher.estimate.LineSetup;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.StretchFit;
import io.telegrapher.estimate.WindowEstimate;
import io.telegrapher.estimate.calibrated.model.Balances;
import io.telegrapher.estimate.calibrated.model.Plant;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.triage.Finding;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.Segment;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Screens a line's windows against each other, calibrates its transformers in periods, and then
 * measures each window with the calibration held. It takes three conductors or positive sequence.
 */
public record CalibratedEstimator(LineSetup line, long windowMicros, Outlook outlook)
    implements Estimator {

  /** Bounds the memory that short windows take. */
  private static final long MOST_MARGIN_WINDOWS = 4000;

  @Override
  public long marginMicros() {
    return Math.min(Period.USUAL_MICROS / windowMicros, MOST_MARGIN_WINDOWS) * windowMicros;
  }

  @Override
  public StretchFit fit(List<Segment> segments, TimeRange stretch) {
    int conductors = segments.isEmpty() ? 1 : segments.get(0).moments().conductors();
    Plant plant = new Plant(line, Balances.of(conductors));
    List<Sample> samples = Sample.of(segments);
    Hindsight hindsight = Hindsight.of(plant, samples, stretch);
    Foresight foresight = outlook == Outlook.CAUSAL ? new Foresight(plant, samples) : null;
    List<WindowEstimate> windows = new ArrayList<>();
    List<Fate> judged = new ArrayList<>();
    byWindow(hindsight.fates())
        .forEach(
            (start, known) -> {
              List<Fate> fates =
                  foresight == null
                      ? known
                      : foresight.judge(known.stream().map(Fate::sample).toList());
              List<Change> changes = foresight == null ? hindsight.changes() : foresight.changes();
              windows.add(Windows.of(start, fates, latest(changes, start + windowMicros / 2)));
              judged.addAll(fates);
            });
    List<Change> changes =
        hindsight.changes().stream().filter(c -> stretch.contains(c.micros())).toList();
    return new StretchFit(
        windows,
        flags(judged),
        changes,
        hindsight.periods().stream().flatMap(period -> Instruments.of(period).stream()).toList(),
        Summary.of(hindsight.periods(), changes));
  }

  @Override
  public Estimate join(List<double[]> summaries) {
    return Summary.join(summaries);
  }

  private Map<Long, List<Fate>> byWindow(List<Fate> fates) {
    return fates.stream()
        .collect(
            Collectors.groupingBy(
                fate -> TimeRange.aligned(fate.sample().micros(), windowMicros).startMicros(),
                TreeMap::new,
                Collectors.toList()));
  }

  private static @Nullable Long latest(List<Change> changes, long micros) {
    return changes.stream()
        .map(Change::micros)
        .filter(at -> at <= micros)
        .max(Long::compare)
        .orElse(null);
  }

  /** One flag for each run of samples with the very same finding. */
  private static List<Flag> flags(List<Fate> fates) {
    List<Flag> flags = new ArrayList<>();
    for (int start = 0, end = 1; end <= fates.size(); end++) {
      Finding finding = fates.get(start).fault();
      if (end == fates.size() || !Objects.equals(finding, fates.get(end).fault())) {
        if (finding != null) {
          flags.add(finding.flag(fates.subList(start, end).stream().map(Fate::sample).toList()));
        }
        start = end;
      }
    }
    return flags;
  }
}
