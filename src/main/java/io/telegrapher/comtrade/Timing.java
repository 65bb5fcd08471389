package io.telegrapher.comtrade;

import io.telegrapher.error.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides when samples were taken. The header's rates are trusted over the timestamps, which
 * recorders leave empty, let wrap or count in the wrong unit; but only timestamps can show a gap.
 */
final class Timing {
  private static final double WRAP_TICKS = 0x1p32;

  private final Header header;
  private final double[] ticks;
  private final double[] periods;

  Timing(Header header, double[] ticks) {
    this.header = header;
    this.ticks = ticks;
    periods = new double[ticks.length];
    int first = 0;
    for (Header.Rate rate : header.rates()) {
      int end = Math.min(rate.lastSample(), ticks.length);
      Arrays.fill(periods, first, end, 1 / rate.hz());
      first = end;
    }
  }

  /** Whether most timestamps step as the rates say. */
  boolean timestampsAgree() {
    return header.rates().isEmpty()
        || 2 * IntStream.range(1, ticks.length).filter(this::followsOn).count() >= ticks.length - 1;
  }

  SampleTimes timeline(String file) {
    return header.rates().isEmpty() ? byTimestamps(file) : byRates();
  }

  /**
   * A concentrator stamps each frame from GPS, and may state a rate that is only near the true one.
   */
  SampleTimes stamped(String file) {
    if (!timestampsAgree() || !Arrays.stream(ticks).allMatch(Double::isFinite)) {
      return timeline(file);
    }
    double[] seconds = new double[ticks.length];
    for (int sample = 0; sample < ticks.length; sample++) {
      seconds[sample] =
          sample == 0 ? ticks[0] * header.tickSeconds() : seconds[sample - 1] + stampedStep(sample);
    }
    return new SampleTimes(seconds, List.of());
  }

  private SampleTimes byRates() {
    boolean comparable = timestampsAgree();
    double[] seconds = new double[ticks.length];
    List<Integer> gaps = new ArrayList<>();
    for (int sample = 1; sample < ticks.length; sample++) {
      double step = periods[sample - 1];
      if (comparable && Double.isFinite(stampedStep(sample)) && !followsOn(sample)) {
        gaps.add(sample);
        step = Math.max(step, stampedStep(sample));
      } else if (comparable && stepsAtNewRate(sample)) {
        step = periods[sample];
      }
      seconds[sample] = seconds[sample - 1] + step;
    }
    return new SampleTimes(seconds, List.copyOf(gaps));
  }

  private SampleTimes byTimestamps(String file) {
    double[] seconds = new double[ticks.length];
    for (int sample = 1; sample < ticks.length; sample++) {
      seconds[sample] = seconds[sample - 1] + stampedStep(sample);
      if (!(seconds[sample] > seconds[sample - 1] && Double.isFinite(seconds[sample]))) {
        throw new InputException(
            file,
            "the CFG gives no sampling rate, and the timestamps do not rise at sample "
                + (sample + 1)
                + ".",
            "Write the rate into the CFG.");
      }
    }
    return new SampleTimes(seconds, List.of());
  }

  /** Recorders differ on which rate the step into a new one has, so either will do. */
  private boolean followsOn(int sample) {
    double step = stampedStep(sample);
    return step > 0 && (isNear(step, periods[sample - 1]) || isNear(step, periods[sample]));
  }

  private boolean stepsAtNewRate(int sample) {
    double step = stampedStep(sample);
    return Math.abs(step - periods[sample]) + header.tickSeconds()
        < Math.abs(step - periods[sample - 1]);
  }

  private boolean isNear(double step, double period) {
    return Math.abs(step - period) < Math.max(period / 2, header.tickSeconds());
  }

  private double stampedStep(int sample) {
    double step = ticks[sample] - ticks[sample - 1];
    return (step < -WRAP_TICKS / 2 ? step + WRAP_TICKS : step) * header.tickSeconds();
  }
}
