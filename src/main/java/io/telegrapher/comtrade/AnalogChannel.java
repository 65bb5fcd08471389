package io.telegrapher.comtrade;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * A sampled quantity in the channel's own unit; a missing sample is NaN.
 *
 * @param skewSeconds how long after the record's sample times this channel was sampled
 * @param isPrimary false if the record gives no ratio, so that the values may be secondary ones
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are many, and records are never compared.
public record AnalogChannel(
    String name,
    String phase,
    String circuit,
    String unit,
    double skewSeconds,
    boolean isPrimary,
    double[] values) {

  /** Of the samples that are present. */
  public DoubleSummaryStatistics statistics() {
    return Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
  }
}
