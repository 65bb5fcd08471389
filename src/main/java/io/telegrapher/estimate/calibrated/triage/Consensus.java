package io.telegrapher.estimate.calibrated.triage;

import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.fit.JointFit;
import io.telegrapher.estimate.calibrated.model.Plant;
import io.telegrapher.estimate.calibrated.model.Sample;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The samples that one calibration explains. It is grown from the longest calm run, so that it is
 * found however much of the rest is faulty.
 *
 * @param departures of all the candidates, in time order
 */
record Consensus(Calibration calibration, List<Departure> departures) {
  private static final int MOST_CUTS = 3;
  private static final int MOST_GROWTHS = 6;
  private static final double SETTLED_SHARE = 0.01;

  /** More windows than this add little to a fit that only has to tell good from bad. */
  private static final int ENOUGH_SAMPLES = 300;

  /** The consensus among the candidates that grows from the calmest part of the seed. */
  static Consensus of(Plant plant, List<Sample> candidates, List<Sample> seed) {
    List<Sample> fitted = seed;
    Consensus consensus = fitting(plant, fitted, fitted);
    for (int cut = 0; cut < MOST_CUTS; cut++) {
      List<Sample> calm = new Steps(consensus.departures).longestCalm();
      if (calm.size() == fitted.size() || !JointFit.canFit(plant, calm)) {
        break;
      }
      fitted = calm;
      consensus = fitting(plant, fitted, fitted);
    }
    if (fitted.size() < candidates.size()) {
      consensus = judging(consensus.calibration, candidates);
    }
    return consensus.grown(plant, fitted.size());
  }

  /** The fit of these samples as they are, set against the candidates. */
  static Consensus fitting(Plant plant, List<Sample> samples, List<Sample> candidates) {
    int count = Math.min(samples.size(), ENOUGH_SAMPLES);
    List<Sample> spread =
        IntStream.range(0, count)
            .mapToObj(k -> samples.get((int) ((long) k * samples.size() / count)))
            .toList();
    return judging(JointFit.of(plant, spread), candidates);
  }

  private static Consensus judging(Calibration calibration, List<Sample> candidates) {
    return new Consensus(
        calibration,
        candidates.stream().map(sample -> new Departure(calibration, sample)).toList());
  }

  List<Sample> members() {
    return departures.stream().filter(d -> !d.isOutlier()).map(Departure::sample).toList();
  }

  List<Sample> candidates() {
    return departures.stream().map(Departure::sample).toList();
  }

  private Consensus grown(Plant plant, int fittedCount) {
    Consensus consensus = this;
    int count = fittedCount;
    for (int growth = 0; growth < MOST_GROWTHS; growth++) {
      List<Sample> members = consensus.members();
      boolean settled =
          Math.abs(members.size() - count) <= (growth == 0 ? 0 : SETTLED_SHARE * count);
      if (settled || !JointFit.canFit(plant, members)) {
        break;
      }
      count = members.size();
      consensus = fitting(plant, members, candidates());
    }
    return consensus;
  }
}
