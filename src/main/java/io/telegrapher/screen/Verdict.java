package io.telegrapher.screen;

import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Port;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Why one frame is kept out of the fit. */
record Verdict(FlagKind kind, @Nullable End end, @Nullable String channel, @Nullable Double score) {

  static Verdict of(FlagKind kind) {
    return new Verdict(kind, null, null, null);
  }

  /** An end stands for its first circuit's terminal, so no other terminal is named. */
  static Verdict atTerminal(FlagKind kind, int terminal) {
    return new Verdict(kind, terminal < 2 ? Wiring.end(terminal) : null, null, null);
  }

  /** A second circuit's channels are named {@code va2} to {@code ic2}. */
  static Verdict atChannel(FlagKind kind, Wiring wiring, int frameChannel) {
    Port port = Port.ofChannel(frameChannel, wiring.conductors());
    int conductor = frameChannel % wiring.conductors();
    int phases = wiring.phases();
    String name = Port.channelName(port.firstChannel(phases) + conductor % phases, phases);
    return new Verdict(kind, port.end(), conductor < phases ? name : name + "2", null);
  }

  Verdict withScore(double newScore) {
    return new Verdict(kind, end, channel, newScore);
  }

  Verdict atEitherEnd() {
    return new Verdict(kind, null, channel, score);
  }

  boolean isSameFault(Verdict other) {
    return kind == other.kind && end == other.end && Objects.equals(channel, other.channel);
  }
}
