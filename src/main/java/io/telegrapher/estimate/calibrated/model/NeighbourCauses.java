package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.estimate.TimeSeries;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Port;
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
  /**
   * Our assumptions of a share's error: where it is guessed, and where a breaker has just moved.
   */
  private static final double GUESSED_SD = 0.5;

  private static final double SWITCHED_SD = 0.1;

  /**
   * Such an error is most of its regressor's change, so it must weigh far less than noise would.
   */
  private static final double CAUTION = 5;

  private final NavigableMap<Long, Sample> sound = new TreeMap<>();
  private final NavigableMap<Long, TimeRange> outages = new TreeMap<>();
  private final boolean isReversed;

  /** The last that was well known, and the line's own current at that time. */
  private double @Nullable [] lastCauses;

  private Complex lastThrough = Complex.ZERO;

  /**
   * A neighbour during one sample. A regressor's error would pass for a small mutual, so it is
   * stated.
   *
   * @param voltageSd as a share
   */
  record During(double[] causes, double amperesSd, double voltageSd) {}

  /**
   * Takes what screening left of the neighbour.
   *
   * @param outages the times in which it was out of service, wholly or in part
   * @param isReversed whether its sending end is the line's receiving end
   */
  public NeighbourCauses(List<Sample> sound, List<TimeRange> outages, boolean isReversed) {
    sound.forEach(sample -> this.sound.put(sample.segment().firstMicros(), sample));
    outages.forEach(slot -> this.outages.put(slot.startMicros(), slot));
    this.isReversed = isReversed;
  }

  /** For samples in time order. */
  During beside(Sample own) {
    TimeRange span = covered(own);
    double[] causes = new double[own.causes().length];
    double seen = 0;
    double amperesSd = 0;
    double voltageSd = 0;
    for (Sample other :
        sound.subMap(span.startMicros() - TimeSeries.FINE_MICROS, span.endMicros()).values()) {
      if (other.span().overlaps(own.span())) {
        double shared = (double) covered(other).intersection(span).lengthMicros();
        double share = shared / span.lengthMicros();
        Vectors.addScaled(causes, share, causesLike(own, other));
        seen += share;
        // The mean of a part of its frames may be this far from that of all.
        amperesSd +=
            CAUTION
                * share
                * other.throughSd()
                * Math.sqrt(covered(other).lengthMicros() / shared - 1);
        voltageSd += other.openEnd() == null && own.openEnd() == null ? 0 : share * SWITCHED_SD;
      }
    }
    Map.Entry<Long, TimeRange> outage = outages.floorEntry(own.micros());
    boolean isOut = outage != null && outage.getValue().contains(own.micros());
    if (seen == 0 && !isOut) {
      return inStep(own);
    }
    double unseen = Math.max(0, 1 - seen);
    double shareSd = isOut ? SWITCHED_SD * Math.sqrt(seen * unseen) : GUESSED_SD * unseen;
    causes = Vectors.scaled(isOut ? 1 : 1 / seen, causes);
    for (int k = 0; k < causes.length / 2 && isReversed; k++) {
      causes[k] = -causes[k];
    }
    During during =
        new During(causes, amperesSd + shareSd * own.through().abs(), voltageSd + shareSd);
    if (during.amperesSd < SWITCHED_SD * SWITCHED_SD * own.through().abs()
        && own.openEnd() == null) {
      lastCauses = causes;
      lastThrough = own.through();
    }
    return during;
  }

  /** Where its data are missing it keeps its share of the load, which is none if it was out. */
  private During inStep(Sample own) {
    double[] known = lastCauses;
    double[] causes = known == null ? own.causes() : known.clone();
    if (known != null) {
      System.arraycopy(
          Phasors.scaled(known, own.through().dividedBy(lastThrough)),
          0,
          causes,
          0,
          causes.length / 2);
    }
    return new During(causes, GUESSED_SD * own.through().abs(), GUESSED_SD);
  }

  /**
   * With an end open, a circuit has its live end's voltage all along, and the two levels part. The
   * phasors are then turned to agree at a bus that both circuits are on.
   */
  private double[] causesLike(Sample own, Sample other) {
    int n = other.conductors();
    End ownOpen = own.openEnd();
    End otherOpen = other.openEnd();
    double[] frame = other.mean().clone();
    if (otherOpen != null) {
      System.arraycopy(
          frame, 2 * voltagesAt(otherOpen.other(), n), frame, 2 * voltagesAt(otherOpen, n), 2 * n);
    }
    End open = ownOpen == null && otherOpen != null ? theirs(otherOpen) : ownOpen;
    if (open != null) {
      Complex ownVolts = Phasors.at(own.mean(), voltagesAt(open.other(), own.conductors()));
      Complex turn =
          ownVolts.dividedBy(Phasors.at(other.mean(), voltagesAt(theirs(open.other()), n)));
      frame = Phasors.scaled(frame, Complex.polar(1, turn.radians()));
    }
    double[] causes = Balances.of(n).causesOf(frame);
    if (own.conductors() == n) {
      return causes;
    }
    // Where only one has three phases, both are taken to have its unbalance.
    double[] mixed = own.causes().clone();
    Balances ours = Balances.of(own.conductors());
    System.arraycopy(causes, 2 * Balances.of(n).series(), mixed, 2 * ours.series(), 2);
    System.arraycopy(causes, 2 * Balances.of(n).shunt(), mixed, 2 * ours.shunt(), 2);
    return mixed;
  }

  /** The one circuit's end that is at the other's. */
  private End theirs(End end) {
    return isReversed ? end.other() : end;
  }

  private static int voltagesAt(End end, int conductors) {
    return (end == End.SENDING ? Port.SENDING_VOLTAGE : Port.RECEIVING_VOLTAGE)
        .firstChannel(conductors);
  }

  /** Each frame stands for the time from half way to the one before to half way to the next. */
  private static TimeRange covered(Sample sample) {
    return sample
        .span()
        .widened(sample.span().lengthMicros() / Math.max(1, 2 * (sample.frames() - 1)));
  }
}
