package io.telegrapher.pmu;

import io.telegrapher.phasor.FrameBuffer;
import java.util.List;

/** Steps through the instants that any of several timelines has. */
final class InstantMerge {
  private final List<FrameBuffer> parts;
  private final double[] periodsMicros;
  private final int[] next;
  private final boolean[] present;
  private long micros;

  InstantMerge(List<FrameBuffer> parts) {
    this.parts = parts;
    periodsMicros =
        parts.stream().mapToDouble(p -> FrameGrid.periodMicros(p.micros(), p.size())).toArray();
    next = new int[parts.size()];
    present = new boolean[parts.size()];
  }

  /** Moves to the next instant, if there is one. */
  boolean advance() {
    micros = Long.MAX_VALUE;
    for (int part = 0; part < next.length; part++) {
      next[part] += present[part] ? 1 : 0;
      micros = Math.min(micros, upcoming(part));
    }
    for (int part = 0; part < next.length; part++) {
      present[part] = upcoming(part) - FrameGrid.SLACK_MICROS <= micros;
    }
    return micros < Long.MAX_VALUE;
  }

  long micros() {
    return micros;
  }

  /** Whether some part has no frame now only because it reports less often. */
  boolean isBetweenFrames() {
    for (int part = 0; part < next.length; part++) {
      if (!present[part]
          && !FrameGrid.isGap(parts.get(part), next[part], periodsMicros[part], micros)) {
        return true;
      }
    }
    return false;
  }

  /** The bits of the status words of all that have a frame now. */
  int stat() {
    int stat = 0;
    for (int part = 0; part < next.length; part++) {
      stat |= present[part] ? parts.get(part).stat()[next[part]] : 0;
    }
    return stat;
  }

  double magnitude(int part, int channel) {
    return present[part] ? parts.get(part).magnitudes(channel)[next[part]] : Double.NaN;
  }

  double degrees(int part, int channel) {
    return present[part] ? parts.get(part).degrees(channel)[next[part]] : Double.NaN;
  }

  private long upcoming(int part) {
    FrameBuffer frames = parts.get(part);
    return next[part] < frames.size() ? frames.micros()[next[part]] : Long.MAX_VALUE;
  }
}
