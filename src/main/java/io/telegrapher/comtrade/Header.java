package io.telegrapher.comtrade;

import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A CFG file.
 *
 * @param revision the year of the layout: 1991, 1999 or 2013
 * @param rates none if only the timestamps say when samples were taken
 * @param start on the recorder's clock, which is {@code zone} ahead of UTC
 * @param tickSeconds the unit of the DAT file's timestamps
 */
public record Header(
    String station,
    String device,
    int revision,
    Charset encoding,
    List<Analog> analog,
    List<String> statusNames,
    double nominalHz,
    List<Rate> rates,
    int samples,
    LocalDateTime start,
    @Nullable ZoneOffset zone,
    DataFormat format,
    double tickSeconds) {

  /** The rate of the samples up to this one, counted from 1. */
  public record Rate(double hz, int lastSample) {}

  /**
   * An analog channel, whose value is (multiplier x stored + offset) x toPrimary.
   *
   * @param toPrimary null if the record does not say
   */
  public record Analog(
      String name,
      String phase,
      String circuit,
      String unit,
      double multiplier,
      double offset,
      double skewSeconds,
      double greatestStored,
      @Nullable Double toPrimary) {

    AnalogChannel channel(double[] stored) {
      double ratio = toPrimary == null ? 1 : toPrimary;
      double[] values =
          Arrays.stream(stored)
              .map(value -> (multiplier * value + offset) * ratio)
              .map(value -> Double.isFinite(value) ? value : Double.NaN)
              .toArray();
      return new AnalogChannel(name, phase, circuit, unit, skewSeconds, toPrimary != null, values);
    }
  }
}
