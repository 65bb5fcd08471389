package io.telegrapher.estimate.calibrated.triage;

import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.phasor.FlagRuns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Consecutive samples with one finding. */
record Run(List<Sample> samples, Finding finding) {

  /** Halves the items until each part is explained or single, and rejoins parts that are alike. */
  static <T> List<Run> split(
      List<T> items,
      Function<T, Sample> sample,
      Function<List<T>, Optional<Finding>> explanation,
      Function<T, Finding> lastResort) {
    Optional<Finding> whole = explanation.apply(items);
    if (whole.isPresent() || items.size() == 1) {
      Finding finding = whole.orElseGet(() -> lastResort.apply(items.get(0)));
      return List.of(new Run(items.stream().map(sample).toList(), finding));
    }
    int middle = items.size() / 2;
    List<Run> runs =
        new ArrayList<>(split(items.subList(0, middle), sample, explanation, lastResort));
    for (Run next : split(items.subList(middle, items.size()), sample, explanation, lastResort)) {
      boolean continues = runs.get(runs.size() - 1).finding.isLike(next.finding);
      runs.add(continues ? runs.remove(runs.size() - 1).plus(next) : next);
    }
    return runs;
  }

  /** The longest runs of consecutive items that pass a test. */
  static <T> List<List<T>> where(List<T> items, Predicate<T> test) {
    List<List<T>> runs = new ArrayList<>();
    for (int start = 0, end = 0; end <= items.size(); end++) {
      if (end == items.size() || !test.test(items.get(end))) {
        if (end > start) {
          runs.add(items.subList(start, end));
        }
        start = end + 1;
      }
    }
    return runs;
  }

  static List<Sample> samples(List<Run> runs) {
    return runs.stream().flatMap(run -> run.samples.stream()).sorted(Sample.IN_TIME).toList();
  }

  void addTo(Map<Sample, Finding> faults) {
    samples.forEach(sample -> faults.put(sample, finding));
  }

  private Run plus(Run next) {
    boolean larger =
        Objects.equals(FlagRuns.larger(finding.score(), next.finding.score()), finding.score());
    return new Run(
        Stream.concat(samples.stream(), next.samples.stream()).toList(),
        larger ? finding : next.finding);
  }
}
