package io.telegrapher.pmu;

import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.FrameBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Keeps the instants that every terminal has, and flags the gaps. */
final class FramePairing {
  private final List<FrameBuffer> terminals;
  private final int ownTerminals;
  private final int[] next;
  private final double[] periodsMicros;

  private FramePairing(List<FrameBuffer> terminals, int ownTerminals) {
    this.terminals = terminals;
    this.ownTerminals = ownTerminals;
    next = new int[terminals.size()];
    periodsMicros =
        terminals.stream().mapToDouble(t -> FrameGrid.periodMicros(t.micros(), t.size())).toArray();
  }

  /** The terminals' frames with equal row numbers for equal instants. Each other is reported. */
  static List<FrameBuffer> align(
      List<FrameBuffer> terminals, Wiring wiring, LongConsumer unpaired, Consumer<Flag> flags) {
    FrameBuffer first = terminals.get(0);
    boolean aligned =
        terminals.stream()
            .allMatch(t -> Arrays.equals(t.micros(), 0, t.size(), first.micros(), 0, first.size()));
    return aligned
        ? terminals
        : new FramePairing(terminals, wiring.ownTerminals())
            .merge(unpaired, new FlagRecorder(flags));
  }

  private List<FrameBuffer> merge(LongConsumer unpaired, FlagRecorder gaps) {
    int[][] kept = new int[terminals.size()][terminals.get(0).size()];
    int paired = 0;
    for (long instant = earliestOwn(); instant < Long.MAX_VALUE; instant = earliestOwn()) {
      int absent = firstAbsent(instant);
      if (absent < 0) {
        for (int terminal = 0; terminal < next.length; terminal++) {
          kept[terminal][paired] = next[terminal];
        }
        paired++;
        gaps.endRun();
      } else {
        unpaired.accept(instant);
        if (isGap(absent, instant)) {
          gaps.add(instant, Rejection.atTerminal(FlagKind.MISSING, absent));
        }
      }
      for (int terminal = 0; terminal < next.length; terminal++) {
        next[terminal] += has(terminal, instant) ? 1 : 0;
      }
    }
    gaps.endRun();
    return gathered(kept, paired);
  }

  private long earliestOwn() {
    long earliest = Long.MAX_VALUE;
    for (int terminal = 0; terminal < ownTerminals; terminal++) {
      earliest = Math.min(earliest, upcoming(terminal));
    }
    return earliest;
  }

  private int firstAbsent(long instant) {
    int absent = -1;
    for (int terminal = next.length - 1; terminal >= 0; terminal--) {
      // Only a neighbour can have frames before the instant.
      while (upcoming(terminal) < instant - FrameGrid.SLACK_MICROS) {
        next[terminal]++;
      }
      absent = has(terminal, instant) ? absent : terminal;
    }
    return absent;
  }

  /** A terminal that only reports less often than the others has no gap between its frames. */
  private boolean isGap(int terminal, long instant) {
    return FrameGrid.isGap(
        terminals.get(terminal), next[terminal], periodsMicros[terminal], instant);
  }

  private boolean has(int terminal, long instant) {
    return upcoming(terminal) <= instant + FrameGrid.SLACK_MICROS;
  }

  private long upcoming(int terminal) {
    FrameBuffer frames = terminals.get(terminal);
    return next[terminal] < frames.size() ? frames.micros()[next[terminal]] : Long.MAX_VALUE;
  }

  private List<FrameBuffer> gathered(int[][] kept, int paired) {
    List<FrameBuffer> aligned = new ArrayList<>();
    for (int terminal = 0; terminal < kept.length; terminal++) {
      FrameBuffer frames = terminals.get(terminal);
      if (frames.size() > paired) {
        frames = new FrameBuffer(frames.conductors());
        frames.appendRows(terminals.get(terminal), kept[terminal], paired);
      }
      aligned.add(frames);
    }
    return aligned;
  }
}
