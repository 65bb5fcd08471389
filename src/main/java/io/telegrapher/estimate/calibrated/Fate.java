package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.triage.Finding;
import io.telegrapher.phasor.Flag;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What became of a sample.
 *
 * @param period the one that it is measured by, or was judged by; null if there is none
 * @param fault why it is kept out, or null
 */
record Fate(Sample sample, @Nullable Period period, @Nullable Finding fault) {

  /** One flag for each run of samples with the very same finding. */
  static List<Flag> flags(List<Fate> fates) {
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
