package io.telegrapher.estimate;

import io.telegrapher.estimate.calibrated.statistics.SumOfSquares;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Segment;
import io.telegrapher.phasor.TimeRange;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What other lines, and a line's other weeks, add to its own frames.
 *
 * @param drifts those of the VTs at each end
 * @param vts by the start of each of its periods, what the network says of its VTs' gains
 * @param periods what each of its periods says, at any time in the archive
 * @param neighbourPeriods the same of its neighbour, if that has this line for its own
 */
public record NetworkContext(
    @Nullable Neighbour neighbour,
    Map<End, List<VtDrift>> drifts,
    Map<Long, SumOfSquares> vts,
    List<PeriodEvidence> periods,
    List<PeriodEvidence> neighbourPeriods) {
  public static final NetworkContext NONE = beside(null);

  /** Of a line that has heard nothing, but knows its neighbour's frames if it has one. */
  public static NetworkContext beside(@Nullable Neighbour neighbour) {
    return new NetworkContext(neighbour, Map.of(), Map.of(), List.of(), List.of());
  }

  /** A line would take a VT's fast drift for steps of its own. */
  public Segment withoutDrift(Segment segment) {
    Segment corrected = segment;
    for (End end : End.values()) {
      for (VtDrift drift : drifts.getOrDefault(end, List.of())) {
        corrected = drift.removedFrom(corrected, end);
      }
    }
    return corrected;
  }

  /**
   * What the line's other periods and all of its neighbour's say of so many mutuals, if anything.
   */
  public Optional<SumOfSquares> mutualsBeside(TimeRange period, int count) {
    // The neighbour's mutual matrix is the transpose, which has the same values but for R1.
    return Stream.concat(
            mutuals(periods.stream().filter(other -> !other.fitted().overlaps(period)), count),
            mutuals(neighbourPeriods.stream(), count).map(theirs -> theirs.without(0)))
        .reduce(SumOfSquares::plus);
  }

  private static Stream<SumOfSquares> mutuals(Stream<PeriodEvidence> periods, int count) {
    return periods
        .flatMap(period -> Stream.ofNullable(period.mutuals()))
        .filter(mutuals -> mutuals.score().length == count);
  }
}
