package io.telegrapher.screen;

import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.FrameCounts;
import io.telegrapher.phasor.Slot;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.Frames;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.Simulation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Simulated frames put through the screen, beside what was injected into them. */
record Screening(Screened result, List<Flag> injected) {

  static Screening of(Scenario scenario, TimeRange range) {
    Simulation simulation = scenario.build();
    List<Flag> injected = new ArrayList<>();
    LineScreen screen = null;
    for (long start = range.startMicros();
        start < range.endMicros();
        start += LineScreen.CELL_MICROS) {
      TimeRange cell = TimeRange.aligned(start, LineScreen.CELL_MICROS);
      Frames frames = simulation.frames(cell);
      screen = screen == null ? screenFor(frames.sending()) : screen;
      injected.addAll(frames.injected());
      screen.add(cell, List.of(frames.sending(), frames.receiving()));
    }
    return new Screening(screen.finish(), injected);
  }

  static Screened ofCell(TimeRange cell, FrameBuffer sending, FrameBuffer receiving) {
    LineScreen screen = screenFor(sending);
    screen.add(cell, List.of(sending, receiving));
    return screen.finish();
  }

  static FrameCounts counts(Screened screened) {
    return screened.slots().stream().map(Slot::counts).reduce(FrameCounts.NONE, FrameCounts::plus);
  }

  FrameCounts counts() {
    return counts(result);
  }

  /** Every flagged instant, for frames that are evenly spaced. */
  static Set<Long> instants(List<Flag> flags) {
    Set<Long> instants = new HashSet<>();
    for (Flag flag : flags) {
      double step = (flag.lastMicros() - flag.firstMicros()) / Math.max(1.0, flag.frames() - 1.0);
      for (int frame = 0; frame < flag.frames(); frame++) {
        instants.add(Math.round((flag.firstMicros() + frame * step) / 10_000));
      }
    }
    return instants;
  }

  private static LineScreen screenFor(FrameBuffer frames) {
    return new LineScreen(
        Wiring.simple(frames.conductors()), stat -> (stat & 0xF000) != 0, LineScreen.CELL_MICROS);
  }
}
