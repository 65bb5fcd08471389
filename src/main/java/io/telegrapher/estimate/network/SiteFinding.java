package io.telegrapher.estimate.network;

import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.VtDrift;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finding that is not one line's alone.
 *
 * @param bays the ends of lines that it reaches
 * @param isPlaced false if it may as well be at their other ends
 * @param trend null unless it is a VT that drifts
 * @param isCertain false if it stands only where one of the lines has found it too
 */
public record SiteFinding(
    List<Topology.Bay> bays,
    boolean isPlaced,
    Finding finding,
    @Nullable Trend trend,
    boolean isCertain)
    implements Serializable {
  /** How fast a VT drifts, and its course. */
  public record Trend(double percentPerDay, VtDrift drift) implements Serializable {}

  public @Nullable Double trendPerDay() {
    return trend == null ? null : trend.percentPerDay;
  }

  public @Nullable String station() {
    return isPlaced ? bays.get(0).station() : null;
  }

  /** For VTs, the archive's name of the one set; else the bus, where no station is declared. */
  public @Nullable String terminal() {
    Topology.Bay any = bays.get(0);
    if (!isPlaced) {
      return null;
    }
    if (finding.kind() == Finding.Kind.VT
        && bays.stream().allMatch(bay -> bay.vts().equals(any.vts()))) {
      return any.vts();
    }
    return any.station() == null ? any.bus() : null;
  }

  public List<String> lines() {
    return bays.stream().map(Topology.Bay::line).distinct().toList();
  }

  String site() {
    return bays.get(0).site();
  }
}
