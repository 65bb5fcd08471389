package io.telegrapher.comtrade;

import java.util.List;

/**
 * When a record's samples were taken.
 *
 * @param seconds after the first sample, rising
 * @param gaps the samples that do not follow on from the one before them
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are many, and timelines are never compared.
public record SampleTimes(double[] seconds, List<Integer> gaps) {

  public double spanSeconds() {
    return seconds[seconds.length - 1];
  }
}
