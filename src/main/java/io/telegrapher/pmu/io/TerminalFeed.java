package io.telegrapher.pmu.io;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.PositiveSequence;
import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.Unit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands one terminal's frames to their destination, converted, as one cursor reads them. */
final class TerminalFeed {
  private final String terminal;
  private final Conversion conversion;
  private final RepeatedTimes repeatedTimes;
  private @Nullable FrameBuffer threePhase;

  TerminalFeed(String terminal, ChannelSet set, Columns signals, PmuSource source) {
    this.terminal = terminal;
    conversion = new Conversion(set, signals.headings(), source.corrections(terminal));
    repeatedTimes = new RepeatedTimes(source, signals);
  }

  Unit unitOf(int signal) {
    return conversion.unitOf(signal);
  }

  /**
   * @param append appends the frames as the file has them; not called if they are not wanted
   */
  void deliver(int frames, Consumer<FrameBuffer> append, FrameCursor.Destination destination) {
    FrameBuffer target = destination.bufferFor(terminal, conversion.conductors(), frames);
    if (target == null) {
      return;
    }
    if (target.conductors() == conversion.conductors()) {
      fill(target, append);
      return;
    }
    if (target.conductors() != 1) {
      throw new IllegalArgumentException(
          terminal + " has no phases to fill a three-phase buffer with");
    }
    if (threePhase == null) {
      threePhase = new FrameBuffer(3);
    }
    threePhase.clear();
    fill(threePhase, append);
    PositiveSequence.append(threePhase, 0, threePhase.size(), target);
  }

  private void fill(FrameBuffer buffer, Consumer<FrameBuffer> append) {
    int first = buffer.size();
    append.accept(buffer);
    conversion.apply(buffer, first);
    repeatedTimes.resolve(buffer, first);
  }
}
