package io.telegrapher.estimate;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Port;
import io.telegrapher.phasor.Segment;
import io.telegrapher.phasor.TimeRange;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * How much a failing VT reads high, as its network has measured it.
 *
 * @param channel such as {@code vb}; null for all three
 * @param shares at some instants, between which it moves evenly; outside them it is sound
 */
public record VtDrift(@Nullable String channel, NavigableMap<Long, Double> shares)
    implements Serializable {
  public TimeRange range() {
    return new TimeRange(shares.firstKey(), shares.lastKey() + 1);
  }

  /** A segment as it would be if this VT, at one of its ends, had stayed as it was. */
  public Segment removedFrom(Segment segment, End end) {
    long micros = segment.firstMicros() + (segment.lastMicros() - segment.firstMicros()) / 2;
    Map.Entry<Long, Double> before = shares.floorEntry(micros);
    Map.Entry<Long, Double> after = shares.higherEntry(micros);
    if (before == null || after == null) {
      return segment;
    }
    double share =
        before.getValue()
            + (after.getValue() - before.getValue())
                * (micros - before.getKey())
                / (after.getKey() - before.getKey());
    int n = segment.moments().conductors();
    Complex[] gains = new Complex[4 * n];
    Arrays.setAll(gains, k -> Complex.real(Math.exp(-share * weight(k, n, end))));
    return new Segment(
        segment.firstMicros(),
        segment.lastMicros(),
        segment.moments().transformed(ComplexMatrix.diagonal(gains)),
        segment.correlationFrames(),
        segment.lagSeconds());
  }

  /** Positive sequence has a third of one phase's error. */
  private double weight(int place, int conductors, End end) {
    Port port = Port.ofChannel(place, conductors);
    if (!port.isVoltage() || port.end() != end) {
      return 0;
    }
    if (channel == null) {
      return 1;
    }
    return conductors == 1 ? 1.0 / 3 : Port.channelName(place, conductors).equals(channel) ? 1 : 0;
  }
}
