package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.TimeRange;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The current through a parallel circuit and its voltage, at the times of a line's samples. Both
 * circuits have the same voltage level, so the phasors of both are turned alike.
 */
public final class NeighbourCauses {
  private final NavigableMap<Long, Sample> sound = new TreeMap<>();
  private final NavigableMap<Long, TimeRange> outages = new TreeMap<>();
  private final boolean isReversed;

  /** The last that was known, and the line's own current at that time. */
  private double @Nullable [] lastCauses;

  private Complex lastThrough = Complex.ZERO;

  /**
   * Takes what screening left of the neighbour.
   *
   * @param outages the slots in which it was out of service, wholly or in part
   * @param isReversed whether its sending end is the line's receiving end
   */
  public NeighbourCauses(List<Sample> sound, List<TimeRange> outages, boolean isReversed) {
    sound.forEach(sample -> this.sound.put(sample.segment().firstMicros(), sample));
    outages.forEach(slot -> this.outages.put(slot.startMicros(), slot));
    this.isReversed = isReversed;
  }

  /** For samples in time order. Where its data are missing, it keeps its share of the load. */
  double[] beside(Sample own) {
    TimeRange span = covered(own);
    double[] causes = new double[own.causes().length];
    double seen = 0;
    for (Sample other :
        sound.subMap(span.startMicros() - TimeSeries.FINE_MICROS, span.endMicros()).values()) {
      if (other.span().overlaps(own.span())) {
        double share =
            (double) covered(other).intersection(span).lengthMicros() / span.lengthMicros();
        Vectors.addScaled(causes, share, causesLike(own, other));
        seen += share;
      }
    }
    Map.Entry<Long, TimeRange> outage = outages.floorEntry(own.micros());
    if (outage == null || !outage.getValue().contains(own.micros())) {
      if (seen == 0) {
        return inStep(own);
      }
      causes = Vectors.scaled(1 / seen, causes);
    }
    for (int k = 0; k < causes.length / 2 && isReversed; k++) {
      causes[k] = -causes[k];
    }
    lastCauses = causes;
    lastThrough = own.through();
    return causes;
  }

  /** Its currents change as the line's own do; if it was out of service, it still is. */
  private double[] inStep(Sample own) {
    double[] known = lastCauses;
    if (known == null) {
      return own.causes();
    }
    Complex growth = own.through().dividedBy(lastThrough);
    double[] causes = known.clone();
    if (growth.isFinite()) {
      System.arraycopy(Phasors.scaled(known, growth), 0, causes, 0, causes.length / 2);
    }
    return causes;
  }

  /** Where one has three phases and the other positive sequence, both have the same unbalance. */
  private static double[] causesLike(Sample own, Sample other) {
    if (own.conductors() == other.conductors()) {
      return other.causes();
    }
    double[] causes = own.causes().clone();
    int through = 2 * Balances.of(own.conductors()).series();
    causes[through] = other.through().re();
    causes[through + 1] = other.through().im();
    return causes;
  }

  /** Each frame stands for the time from half way to the one before to half way to the next. */
  private static TimeRange covered(Sample sample) {
    return sample
        .span()
        .widened(sample.span().lengthMicros() / Math.max(1, 2 * (sample.frames() - 1)));
  }
}
