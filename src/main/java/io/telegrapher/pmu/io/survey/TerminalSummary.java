package io.telegrapher.pmu.io.survey;

import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Micros;
import io.telegrapher.pmu.FrameGrid;
import io.telegrapher.pmu.FrameSample;
import io.telegrapher.pmu.io.HeldQuantities;
import io.telegrapher.storage.input.Heading;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds of one terminal. Its rate, levels and units are judged by its first frames.
 *
 * @param holds {@code voltages}, {@code currents}, or both, by which of them have any value
 * @param incomplete the frames that lack a value of what it holds
 * @param rejected the frames that their status marks as not to be used
 * @param repeated the frames at the instant of another, which an estimate merges with it; null if
 *     there are too many frames to tell
 * @param mistimed the frames with no time, or one outside the era
 * @param first in UTC, or in seconds if the file's times have no stated start
 * @param channels the heading that each standard signal is read from
 * @param likelyUnits how the values seem to be meant, once units in the headings are applied
 * @param likelySettings what a study would have to say for that
 */
public record TerminalSummary(
    String name,
    List<String> holds,
    long frames,
    long incomplete,
    long rejected,
    @Nullable Long repeated,
    long mistimed,
    @Nullable String first,
    @Nullable String last,
    @Nullable Double framesPerSecond,
    Map<String, String> channels,
    @Nullable Double medianVoltage,
    @Nullable Double medianCurrent,
    @Nullable Double likelyNominalKv,
    @Nullable String likelyUnits,
    List<String> likelySettings) {

  /** Adds up a terminal's frames as they are read. */
  static final class Tally {
    /** 32 MB of times, which is a day and a half at 30 frames a second. */
    private static final int MOST_TIMES_KEPT = 1 << 22;

    private final AssumedSource settings;
    private final EarliestFrames earliest;
    private final LongSummaryStatistics times = new LongSummaryStatistics();
    private final LongStream.Builder kept = LongStream.builder();
    private long frames;
    private long rejected;
    private long lackingVoltage;
    private long lackingCurrent;
    private long lackingEither;
    private HeldQuantities held = HeldQuantities.NONE;

    Tally(AssumedSource settings) {
      this.settings = settings;
      earliest = new EarliestFrames(settings.source().era());
    }

    void add(FrameBuffer chunk) {
      earliest.offer(chunk);
      frames += chunk.size();
      held = held.plus(HeldQuantities.of(chunk));
      for (int row = 0; row < chunk.size(); row++) {
        int voltage = lacks(chunk, row, 0) ? 1 : 0;
        int current = lacks(chunk, row, chunk.conductors()) ? 1 : 0;
        lackingVoltage += voltage;
        lackingCurrent += current;
        lackingEither += voltage | current;
        rejected += settings.source().rejects(chunk.stat()[row]) ? 1 : 0;
        if (settings.source().era().contains(chunk.micros()[row])) {
          times.accept(chunk.micros()[row]);
          if (times.getCount() <= MOST_TIMES_KEPT) {
            kept.accept(chunk.micros()[row]);
          }
        }
      }
    }

    TerminalSummary summary(String name, Map<String, Heading> headings) {
      FrameSample sample =
          new FrameSample(completed(earliest.frames()), settings.source()::rejects);
      Optional<LikelyUnits> likely =
          LikelyUnits.of(sample, settings.source().corrections(name), headings.values())
              .filter(units -> held.voltages());
      Map<String, String> channels = new LinkedHashMap<>();
      headings.forEach((signal, heading) -> channels.put(signal, heading.text()));
      return new TerminalSummary(
          name,
          Stream.of(held.voltages() ? "voltages" : "", held.currents() ? "currents" : "")
              .filter(quantity -> !quantity.isEmpty())
              .toList(),
          frames,
          held.voltages() == held.currents()
              ? lackingEither
              : held.voltages() ? lackingVoltage : lackingCurrent,
          rejected,
          repeated(),
          frames - times.getCount(),
          time(times.getMin()),
          time(times.getMax()),
          sample.framesPerSecond() > 0 ? sample.framesPerSecond() : null,
          channels,
          sample.isEmpty() || !held.voltages() ? null : sample.medianVolts(),
          sample.isEmpty() || !held.currents() ? null : sample.medianAmperes(),
          likely.map(units -> units.level().nominalKv()).orElse(null),
          likely.map(LikelyUnits::meaning).orElse(null),
          likely.map(LikelyUnits::settings).orElse(List.of()));
    }

    private @Nullable Long repeated() {
      if (times.getCount() > MOST_TIMES_KEPT) {
        return null;
      }
      long[] sorted = kept.build().sorted().toArray();
      return IntStream.range(1, sorted.length)
          .filter(k -> sorted[k] - sorted[k - 1] <= FrameGrid.SLACK_MICROS)
          .count();
    }

    private static boolean lacks(FrameBuffer chunk, int row, int firstChannel) {
      double sum = 0;
      for (int channel = firstChannel; channel < firstChannel + chunk.conductors(); channel++) {
        double magnitude = chunk.magnitudes(channel)[row];
        sum += magnitude < 0 ? Double.NaN : magnitude + chunk.degrees(channel)[row];
      }
      return !Double.isFinite(sum);
    }

    /** A sample keeps only whole frames, so a quantity that is not held gets a stand-in. */
    private FrameBuffer completed(FrameBuffer rows) {
      if (held.voltages() != held.currents()) {
        int first = held.voltages() ? rows.conductors() : 0;
        for (int channel = first; channel < first + rows.conductors(); channel++) {
          Arrays.fill(rows.magnitudes(channel), held.voltages() ? 0 : 1);
          Arrays.fill(rows.degrees(channel), 0);
        }
      }
      return rows;
    }

    private @Nullable String time(long micros) {
      if (times.getCount() == 0) {
        return null;
      }
      return settings.isRelative()
          ? BigDecimal.valueOf(micros - Micros.of(AssumedSource.MADE_UP_START), 6)
                  .stripTrailingZeros()
                  .toPlainString()
              + " s"
          : Micros.toInstant(micros).toString();
    }
  }
}
