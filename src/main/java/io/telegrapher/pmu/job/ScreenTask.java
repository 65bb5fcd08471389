package io.telegrapher.pmu.job;

import io.telegrapher.line.Sequence;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.Composition;
import io.telegrapher.pmu.LineScreen;
import io.telegrapher.pmu.Pooling;
import io.telegrapher.pmu.Screened;
import io.telegrapher.pmu.Timeline;
import io.telegrapher.pmu.Wiring;
import io.telegrapher.pmu.io.Compositions;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.archive.InputSplit;
import io.telegrapher.pmu.io.archive.Selection;
import io.telegrapher.pmu.io.archive.TerminalReader;
import io.telegrapher.pmu.io.moments.MomentKey;
import io.telegrapher.study.Couplings;
import io.telegrapher.study.Study;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;

/**
 * Some days of one line, or of several that share measurements. All that they need is read here,
 * once and side by side in event time, so that no frame is ever shuffled and a window is complete
 * exactly when the readers have passed it.
 *
 * @param keys what each line's moments are to be stored as, by its id
 * @param range the days, less what the run did not ask for
 * @param splits by the archive's names
 */
record ScreenTask(
    Map<String, MomentKey> keys,
    TimeRange range,
    int phases,
    Pooling pooling,
    Map<String, List<InputSplit>> splits)
    implements Serializable {

  /** What came of each line, by its id. One whose screening fails does not stop the others. */
  record Outcome(Map<String, Screened> screened, List<LineFailure> failures) {}

  private record Line(String id, LineScreen screen, List<Composition> terminals) {}

  Outcome run(Study study, PmuSource source, LongConsumer rowsRead) {
    List<Line> lines = new ArrayList<>();
    keys.forEach((id, key) -> lines.add(line(study, id, key, source)));
    Outcome outcome = new Outcome(new LinkedHashMap<>(), new ArrayList<>());
    Map<String, TerminalReader> readers = new HashMap<>();
    Map<String, FrameBuffer> buffers = new HashMap<>();
    splits.forEach(
        (name, own) ->
            readers.put(name, new TerminalReader(own, Selection.stampsOf(range), source)));
    try {
      for (long next = earliest(readers); next < Long.MAX_VALUE; next = earliest(readers)) {
        TimeRange cell = LineScreen.cellOfStamp(next);
        Map<String, Timeline> timelines = new HashMap<>();
        readers.forEach(
            (name, reader) -> {
              FrameBuffer rows = buffers.computeIfAbsent(name, unused -> new FrameBuffer(phases));
              rows.clear();
              reader.readUntil(Selection.stampsOf(cell).endMicros(), rows);
              rowsRead.accept(rows.size());
              timelines.put(name, Timeline.of(rows, cell));
            });
        forEach(
            lines, outcome, line -> line.screen.add(cell, line.terminals, own(line, timelines)));
      }
    } finally {
      readers.values().forEach(TerminalReader::close);
    }
    forEach(lines, outcome, line -> outcome.screened.put(line.id, line.screen.finish()));
    return outcome;
  }

  /** One more than the rows that it reads, if those of each split are spread evenly. */
  double weight() {
    return 1
        + splits.values().stream()
            .flatMap(List::stream)
            .mapToDouble(
                split ->
                    split.extent().rows()
                        * Math.max(0.0, (double) split.span().intersection(range).lengthMicros())
                        / split.span().lengthMicros())
            .sum();
  }

  /** Drops the lines for which the step fails. */
  private static void forEach(List<Line> lines, Outcome outcome, Consumer<Line> step) {
    for (Line line : List.copyOf(lines)) {
      try {
        step.accept(line);
      } catch (RuntimeException e) {
        outcome.failures.add(LineFailure.of(line.id, "screening", e));
        lines.remove(line);
      }
    }
  }

  /** Screening may change the frames of a terminal that the archive holds whole. */
  private Function<String, Timeline> own(Line line, Map<String, Timeline> timelines) {
    return name -> {
      Timeline timeline = Objects.requireNonNull(timelines.get(name));
      boolean isAtRisk = keys.size() > 1 && line.terminals.contains(Composition.whole(name));
      return isAtRisk ? timeline.copy() : timeline;
    };
  }

  private Line line(Study study, String id, MomentKey key, PmuSource source) {
    Couplings couplings = Couplings.of(study.line(id));
    return new Line(
        id,
        new LineScreen(wiring(couplings), source::rejects, key.slotMicros(), pooling),
        couplings.terminals().stream().map(study::terminal).map(Compositions::of).toList());
  }

  private static long earliest(Map<String, TerminalReader> readers) {
    return readers.values().stream().mapToLong(TerminalReader::nextMicros).min().orElseThrow();
  }

  /** An archive of positive sequence sees the mutual impedances in positive sequence too. */
  private Wiring wiring(Couplings couplings) {
    return new Wiring(
        phases,
        couplings.circuits(),
        couplings.mutualOhm().stream()
            .map(mutual -> phases == 1 ? ComplexMatrix.column(Sequence.positive(mutual)) : mutual)
            .toList());
  }
}
