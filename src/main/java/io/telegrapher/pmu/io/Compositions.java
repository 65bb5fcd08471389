package io.telegrapher.pmu.io;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.PositiveSequence;
import io.telegrapher.pmu.Composition;
import io.telegrapher.pmu.Timeline;
import io.telegrapher.study.Couplings;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.study.TerminalSpec;
import io.telegrapher.study.TerminalSpec.Summand;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** From a study's terminals to the names under which the archive holds their measurements. */
public final class Compositions {
  private Compositions() {}

  public static Composition of(TerminalSpec terminal) {
    List<Summand> summands = terminal.currentSources();
    return new Composition(
        terminal.voltageSource(),
        summands.stream().map(Summand::name).toList(),
        summands.stream()
            .filter(Summand::isReversed)
            .map(Summand::name)
            .collect(Collectors.toSet()));
  }

  /** The archive's names for some terminals, each once. */
  public static List<String> names(Study study, List<String> terminals) {
    return terminals.stream()
        .flatMap(terminal -> study.terminal(terminal).sources().stream())
        .distinct()
        .toList();
  }

  /** The names that a line needs, those of the circuits that are coupled to it included. */
  public static List<String> names(Study study, LineSpec line) {
    return names(study, Couplings.of(line).terminals());
  }

  /** The rows under a terminal's names, all in positive sequence if any has no more. */
  public static Map<String, Timeline> timelines(
      TerminalSpec terminal, Map<String, FrameBuffer> archive) {
    Map<String, FrameBuffer> parts = new HashMap<>();
    terminal
        .sources()
        .forEach(name -> parts.put(name, archive.getOrDefault(name, new FrameBuffer(3))));
    int conductors = parts.values().stream().mapToInt(FrameBuffer::conductors).min().orElseThrow();
    Map<String, Timeline> timelines = new HashMap<>();
    parts.forEach(
        (name, rows) -> {
          Timeline timeline = Timeline.of(rows);
          if (rows.conductors() > conductors) {
            FrameBuffer positive = new FrameBuffer(1);
            PositiveSequence.append(timeline.frames(), 0, timeline.frames().size(), positive);
            timeline = new Timeline(positive, timeline.duplicateMicros());
          }
          timelines.put(name, timeline);
        });
    return timelines;
  }

  /** The names under which a correction key acts on a terminal's frames. */
  static List<String> corrected(TerminalSpec terminal, String key) {
    if (key.startsWith("voltage-") || key.equals("line-to-line")) {
      return List.of(terminal.voltageSource());
    }
    return key.startsWith("current-") ? of(terminal).currents() : terminal.sources();
  }
}
