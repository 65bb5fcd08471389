package io.telegrapher.job.screen;

import io.telegrapher.lake.DamagedFileException;
import io.telegrapher.lake.archive.TerminalReader;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.PmuSource;
import io.telegrapher.study.Study;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Stops a run before it starts if a terminal's voltages are in the wrong unit, which would scale
 * every constant and leave no trace in the residuals.
 */
final class VoltageCheck {
  private static final int MOST_SAMPLES = 8;
  private static final double PLAUSIBLE_RATIO = 1.3;
  private static final double LOADED_AMPERES = 5;
  private static final double ROOT_3 = Math.sqrt(3);

  private VoltageCheck() {}

  static void require(Study study, List<ScreenTask> tasks) {
    PmuSource source = PmuSource.of(study);
    Map<String, List<ScreenTask>> byLine =
        tasks.stream()
            .collect(
                Collectors.groupingBy(ScreenTask::lineId, LinkedHashMap::new, Collectors.toList()));
    byLine.forEach(
        (id, lineTasks) -> {
          require(study.line(id), End.SENDING, lineTasks, source);
          require(study.line(id), End.RECEIVING, lineTasks, source);
        });
  }

  /** One plausible sample settles it; a fault or an outage can spoil the others. */
  private static void require(LineSpec line, End end, List<ScreenTask> tasks, PmuSource source) {
    double nominalVolts = line.nominalKv() * 1000 / ROOT_3;
    OptionalDouble suspect = OptionalDouble.empty();
    for (int sample = 0; sample < MOST_SAMPLES; sample++) {
      ScreenTask task = tasks.get(sample * tasks.size() / MOST_SAMPLES);
      long skipped = task.range().lengthMicros() / MOST_SAMPLES * sample;
      TimeRange rest =
          new TimeRange(task.range().startMicros() + skipped, task.range().endMicros());
      OptionalDouble volts = loadedVolts(task, end == End.SENDING ? 0 : 1, rest, source);
      if (volts.isPresent() && isNear(volts.getAsDouble() / nominalVolts, 1)) {
        return;
      }
      suspect = volts.isPresent() ? volts : suspect;
    }
    if (suspect.isPresent()) {
      throw line.error(
          String.format(
              Locale.ROOT,
              "voltages at %s are near %.0f V, but nominal-kv is %s.",
              line.terminal(end),
              suspect.getAsDouble(),
              line.setting().get("nominal-kv").text()),
          remedy(suspect.getAsDouble() / nominalVolts));
    }
  }

  /** The median voltage of a few frames, of those in which current flows. */
  private static OptionalDouble loadedVolts(
      ScreenTask task, int terminal, TimeRange range, PmuSource source) {
    int phases = task.phases();
    FrameBuffer frames = new FrameBuffer(phases);
    try (TerminalReader reader = new TerminalReader(task.portions().get(terminal), range, source)) {
      while (frames.size() < MOST_SAMPLES && reader.nextMicros() < Long.MAX_VALUE) {
        reader.readUntil(reader.nextMicros() + Micros.SECOND, frames);
      }
    } catch (DamagedFileException e) {
      return OptionalDouble.empty(); // The job meets the damage too, and knows what to do.
    }
    double[] volts =
        IntStream.range(0, frames.size())
            .filter(row -> frames.magnitudes(phases)[row] > LOADED_AMPERES)
            .mapToDouble(row -> frames.magnitudes(0)[row])
            .filter(magnitude -> magnitude > 0)
            .sorted()
            .toArray();
    return Arrays.stream(volts).skip(volts.length / 2).findFirst();
  }

  private static String remedy(double ratio) {
    if (isNear(ratio, 1e-3)) {
      return "If the archive is in kilovolts, set pmu.voltage-unit: kV.";
    }
    if (isNear(ratio, ROOT_3)) {
      return "If the archive is line to line, set pmu.line-to-line: true.";
    }
    if (isNear(ratio, ROOT_3 * 1e-3)) {
      return "If the archive is in kilovolts line to line, set pmu.voltage-unit: kV and"
          + " pmu.line-to-line: true.";
    }
    return "Correct nominal-kv, which is line to line, or the archive's pmu.voltage-unit.";
  }

  private static boolean isNear(double ratio, double expected) {
    return ratio < expected * PLAUSIBLE_RATIO && ratio > expected / PLAUSIBLE_RATIO;
  }
}
