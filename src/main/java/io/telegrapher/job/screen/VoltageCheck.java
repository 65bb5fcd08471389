package io.telegrapher.job.screen;

import io.telegrapher.lake.DamagedFileException;
import io.telegrapher.lake.archive.TerminalReader;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.screen.FrameSample;
import io.telegrapher.screen.setup.Finding;
import io.telegrapher.screen.setup.SetupCheck;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.PmuSource;
import io.telegrapher.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Looks at a few frames of each line before a run. Wrong units stop it, since they would scale
 * every constant and leave no trace in the residuals; wrong wiring is only named.
 */
final class VoltageCheck {
  private static final int MOST_SAMPLES = 8;
  private static final int FRAMES_IN_SAMPLE = 8;

  private VoltageCheck() {}

  /** Returns what the user should be warned of, as sentences. */
  static List<String> require(Study study, List<ScreenTask> tasks) {
    PmuSource source = PmuSource.of(study);
    List<String> warnings = new ArrayList<>();
    tasks.stream()
        .collect(Collectors.groupingBy(ScreenTask::lineId, LinkedHashMap::new, Collectors.toList()))
        .forEach((id, own) -> warnings.addAll(require(study.line(id), own, source)));
    return warnings;
  }

  /** One sound sample settles it; a fault or an outage can spoil the others. */
  private static List<String> require(LineSpec line, List<ScreenTask> tasks, PmuSource source) {
    SetupCheck check = new SetupCheck(line.sending(), line.receiving(), line.nominalKv());
    List<Finding> findings = List.of();
    List<Finding> wrongUnits = List.of();
    boolean sawRightUnits = false;
    for (int sample = 0; sample < MOST_SAMPLES; sample++) {
      ScreenTask task = tasks.get(sample * tasks.size() / MOST_SAMPLES);
      long start = task.range().startMicros() + task.range().lengthMicros() / MOST_SAMPLES * sample;
      List<FrameSample> ends = sample(task, new TimeRange(start, task.range().endMicros()), source);
      if (ends.get(0).pairedWith(ends.get(1), 1).isEmpty()) {
        continue;
      }
      findings = check.findings(ends.get(0), ends.get(1));
      if (findings.isEmpty()) {
        return List.of();
      }
      if (SetupCheck.isLoaded(ends.get(0), ends.get(1))) {
        wrongUnits = check.wrongUnits(ends.get(0), ends.get(1));
        sawRightUnits |= wrongUnits.isEmpty();
      }
    }
    if (!sawRightUnits && !wrongUnits.isEmpty()) {
      throw line.error(wrongUnits.get(0).cause(), wrongUnits.get(0).remedy());
    }
    return findings.stream()
        .map(finding -> String.valueOf(line.error(finding.cause(), finding.remedy()).getMessage()))
        .toList();
  }

  /** The receiving end is read first, so that the sending end can start where it does. */
  private static List<FrameSample> sample(ScreenTask task, TimeRange range, PmuSource source) {
    FrameBuffer far = firstFrames(task, 1, range, source);
    long start = Arrays.stream(far.micros(), 0, far.size()).min().orElse(range.endMicros());
    FrameBuffer near = firstFrames(task, 0, new TimeRange(start, range.endMicros()), source);
    return List.of(new FrameSample(near, source::rejects), new FrameSample(far, source::rejects));
  }

  private static FrameBuffer firstFrames(
      ScreenTask task, int terminal, TimeRange range, PmuSource source) {
    FrameBuffer frames = new FrameBuffer(task.phases());
    try (TerminalReader reader = new TerminalReader(task.portions().get(terminal), range, source)) {
      while (frames.size() < FRAMES_IN_SAMPLE && reader.nextMicros() < Long.MAX_VALUE) {
        reader.readUntil(reader.nextMicros() + Micros.SECOND, frames);
      }
    } catch (DamagedFileException e) {
      frames.clear(); // The job meets the damage too, and knows what to do.
    }
    return frames;
  }
}
