package io.telegrapher.estimate.io;

import io.telegrapher.estimate.network.Topology;
import io.telegrapher.phasor.End;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.study.TerminalSpec;
import java.util.List;
import java.util.stream.Stream;

/** Reads from a study where its lines meet. */
public final class StudyTopology {
  private StudyTopology() {}

  public static Topology of(Study study, List<LineSpec> lines) {
    return new Topology(
        lines.stream()
            .map(
                line ->
                    new Topology.Link(
                        line.id(),
                        line.setup(),
                        bay(study, line, End.SENDING),
                        bay(study, line, End.RECEIVING)))
            .toList());
  }

  /** A line whose neighbours are declared, even as none, is not searched for any. */
  public static boolean declaresNeighbours(LineSpec line) {
    return Stream.of("coupled-to", "second-circuit")
        .anyMatch(key -> line.setting().find(key).isPresent());
  }

  private static Topology.Bay bay(Study study, LineSpec line, End end) {
    TerminalSpec terminal = study.terminal(line.terminal(end));
    return new Topology.Bay(
        line.id(),
        end,
        terminal.name(),
        terminal.station().orElse(null),
        terminal.bus().orElse(terminal.voltageSource()),
        terminal.voltageSource());
  }
}
