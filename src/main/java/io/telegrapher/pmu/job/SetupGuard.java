package io.telegrapher.pmu.job;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.FrameGrid;
import io.telegrapher.pmu.Timeline;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.SetupDiagnosis;
import io.telegrapher.pmu.io.archive.InputSplit;
import io.telegrapher.pmu.io.archive.TerminalReader;
import io.telegrapher.pmu.setup.SetupProblem;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.study.Couplings;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.study.TerminalSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Finds, before a run starts, the lines that have wrong units or wiring throughout. Such a mistake
 * can fit its own frames well and leave no trace in the residuals; one that comes and goes is
 * flagged.
 */
final class SetupGuard {
  private static final int SAMPLES = 8;
  private static final int FRAMES_IN_SAMPLE = 8;

  /** Read before wiring is blamed, to show a lag. Our choice: over two minutes at 60 a second. */
  private static final int FRAMES_IN_LONG_SAMPLE = 8192;

  /** Our choice: half a minute at 30 a second, in which a real flow changes by more than noise. */
  private static final int FRAMES_SHOWING_CHANGES = 1024;

  private final LineSpec line;
  private final List<TerminalSpec> ends;
  private final PmuSource source;

  private SetupGuard(Study study, LineSpec line, PmuSource source) {
    this.line = line;
    this.source = source;
    ends = List.of(study.terminal(line.sending()), study.terminal(line.receiving()));
  }

  /** The mistakes of these lines by their ids, from samples of the tasks' frames. */
  static Map<String, SetupProblem> mistakes(
      Study study, List<LineSpec> lines, List<ScreenTask> tasks) {
    PmuSource source = PmuSource.of(study);
    Map<String, List<ScreenTask>> byLine = new HashMap<>();
    for (ScreenTask task : tasks) {
      task.keys()
          .keySet()
          .forEach(id -> byLine.computeIfAbsent(id, i -> new ArrayList<>()).add(task));
    }
    Map<String, SetupProblem> mistakes = new LinkedHashMap<>();
    for (LineSpec line : lines) {
      Optional.ofNullable(byLine.get(line.id()))
          .flatMap(new SetupGuard(study, line, source)::mistakeIn)
          .ifPresent(mistake -> mistakes.put(line.id(), mistake));
    }
    return mistakes;
  }

  /** The same mistakes for the lines whose estimates use those lines' measurements. */
  static Map<String, SetupProblem> coupledTo(
      Map<String, SetupProblem> mistakes, List<LineSpec> lines) {
    Map<String, SetupProblem> inherited = new LinkedHashMap<>();
    for (LineSpec wrong : lines) {
      SetupProblem mistake = mistakes.get(wrong.id());
      if (mistake == null || mistake.kind() == SetupProblem.Kind.DOUBT) {
        continue;
      }
      String cause = "it is coupled to \"" + wrong.id() + "\", where " + mistake.cause();
      for (LineSpec line : lines) {
        if (Couplings.of(line).terminals().stream()
            .skip(2)
            .anyMatch(List.of(wrong.sending(), wrong.receiving())::contains)) {
          inherited.put(
              line.id(), new SetupProblem(SetupProblem.Kind.DOUBT, cause, mistake.remedy()));
        }
      }
    }
    return inherited;
  }

  /** Both questions share the first sample, since each read of a remote file costs megabytes. */
  private Optional<SetupProblem> mistakeIn(List<ScreenTask> tasks) {
    SetupDiagnosis first = diagnosis(tasks.get(0), 0, FRAMES_SHOWING_CHANGES);
    return throughout(tasks, first)
        .or(() -> line.tapPositions().isEmpty() ? unrelated(tasks, first) : Optional.empty());
  }

  /** The first sample clears most lines. Where it does not, all of them together must agree. */
  private Optional<SetupProblem> unrelated(List<ScreenTask> tasks, SetupDiagnosis first) {
    IntFunction<SetupDiagnosis> sampled =
        sample ->
            sample == 0
                ? first
                : diagnosis(
                    tasks.get(sample * tasks.size() / SAMPLES), sample, FRAMES_SHOWING_CHANGES);
    return first
        .unrelated()
        .filter(
            problem ->
                SetupDiagnosis.changeApart(
                    IntStream.range(0, SAMPLES)
                        .mapToObj(sampled)
                        .filter(SetupDiagnosis::canJudge)
                        .toList()));
  }

  /**
   * One sample that shows no mistake, or another one, settles it. Only against wrong signs in a sum
   * does a sample that fits other signs too count for less: it can be outvoted.
   */
  private Optional<SetupProblem> throughout(List<ScreenTask> tasks, SetupDiagnosis first) {
    List<SetupProblem> mistakes = new ArrayList<>();
    int undecided = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      ScreenTask task = tasks.get(sample * tasks.size() / SAMPLES);
      SetupDiagnosis diagnosis = sample == 0 ? first : diagnosis(task, sample, FRAMES_IN_SAMPLE);
      if (!diagnosis.canJudge()) {
        continue;
      }
      if (mistake(diagnosis).filter(found -> found.kind() != SetupProblem.Kind.UNITS).isPresent()) {
        diagnosis = diagnosis(task, sample, FRAMES_IN_LONG_SAMPLE);
      }
      Optional<SetupProblem> mistake = mistake(diagnosis);
      if (mistake.isEmpty() && diagnosis.allowsOtherSigns()) {
        undecided++;
      } else if (mistake.isEmpty()
          || (!mistakes.isEmpty() && !mistakes.get(0).remedy().equals(mistake.get().remedy()))) {
        return Optional.empty();
      } else {
        mistakes.add(mistake.get());
      }
    }
    boolean isUnanimous = undecided == 0;
    boolean isMajority = mistakes.size() > undecided;
    return mistakes.stream()
        .findFirst()
        .filter(found -> found.kind() == SetupProblem.Kind.SIGNS ? isMajority : isUnanimous);
  }

  private Optional<SetupProblem> mistake(SetupDiagnosis diagnosis) {
    // What a neighbour induces in a lightly loaded line can look like wrong wiring.
    Set<SetupProblem.Kind> telling =
        Couplings.of(line).terminals().size() > 2
            ? Set.of(SetupProblem.Kind.UNITS)
            : Set.of(SetupProblem.Kind.UNITS, SetupProblem.Kind.WIRING, SetupProblem.Kind.SIGNS);
    return diagnosis.problems().stream()
        .filter(found -> telling.contains(found.kind()))
        .findFirst();
  }

  /** The receiving end's currents are read first, so that all else can start where they do. */
  private SetupDiagnosis diagnosis(ScreenTask task, int sample, int count) {
    String leading = ends.get(1).currentSources().get(0).name();
    TimeRange held =
        task.splits().getOrDefault(leading, List.of()).stream()
            .map(InputSplit::span)
            .reduce(TimeRange::hull)
            .orElse(task.range())
            .intersection(task.range());
    long skipped = Math.max(0, held.lengthMicros()) / SAMPLES * sample;
    FrameBuffer far = firstFrames(task, leading, held.startMicros() + skipped, count);
    long start = Arrays.stream(far.micros(), 0, far.size()).min().orElse(task.range().endMicros());
    Map<String, Timeline> read = new HashMap<>(Map.of(leading, Timeline.of(far)));
    Function<String, Timeline> reader =
        name -> Timeline.of(firstFrames(task, name, start - FrameGrid.SLACK_MICROS, count));
    return new SetupDiagnosis(
        ends, line.nominalKv(), name -> read.computeIfAbsent(name, reader), source);
  }

  private FrameBuffer firstFrames(ScreenTask task, String name, long startMicros, int count) {
    FrameBuffer frames = new FrameBuffer(task.phases());
    TimeRange rest = new TimeRange(startMicros, task.range().endMicros());
    List<InputSplit> splits = task.splits().getOrDefault(name, List.of());
    try (TerminalReader reader = new TerminalReader(splits, rest, source)) {
      while (frames.size() < count && reader.nextMicros() < Long.MAX_VALUE) {
        reader.readUntil(reader.nextMicros() + Micros.SECOND, frames);
      }
    } catch (DamagedFileException e) {
      frames.clear(); // The job meets the damage too, and knows what to do.
    }
    return frames;
  }
}
