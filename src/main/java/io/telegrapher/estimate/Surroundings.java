package io.telegrapher.estimate;

import io.telegrapher.estimate.calibrated.statistics.SumOfSquares;
import io.telegrapher.phasor.TimeRange;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What other lines, and a line's other weeks, add to its own frames.
 *
 * @param isInNetwork whether its fit is wanted by others, as a {@link NetworkEvidence}
 * @param vts by the start of each of its periods, what the network says of its VTs' gains
 * @param periods what each of its periods says, at any time in the archive
 */
public record Surroundings(
    boolean isInNetwork,
    @Nullable Neighbour neighbour,
    Map<Long, SumOfSquares> vts,
    List<PeriodEvidence> periods) {
  public static final Surroundings NONE = new Surroundings(false, null, Map.of(), List.of());

  /** What all periods but one say of the mutual impedance, if any says anything. */
  public Optional<SumOfSquares> mutualsBeside(TimeRange period) {
    return periods.stream()
        .filter(other -> !other.fitted().overlaps(period))
        .flatMap(other -> Stream.ofNullable(other.mutuals()))
        .reduce(SumOfSquares::plus);
  }
}
