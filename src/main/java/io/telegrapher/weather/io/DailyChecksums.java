package io.telegrapher.weather.io;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.weather.StationReport;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** Tells whether a station's reports of some days have changed, whatever their files and order. */
final class DailyChecksums implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int DAYS_IN_BLOCK = 64;

  private final Map<Long, long[]> blocks = new HashMap<>();

  /** A report also counts on the day of the middle of its sunshine. */
  void add(StationReport report) {
    long checksum = mixed(mixed(report.micros()) + report.sunSpanMicros());
    for (Double value :
        Arrays.asList(report.airC(), report.windMPerS(), report.windDeg(), report.solarWPerM2())) {
      checksum = mixed(checksum + Double.doubleToLongBits(value == null ? Double.NaN : value));
    }
    add(dayOf(report.micros()), checksum);
    add(dayOf(report.micros() - report.sunSpanMicros() / 2), mixed(checksum));
  }

  void addAll(DailyChecksums other) {
    other.blocks.forEach(
        (block, days) -> {
          for (int day = 0; day < DAYS_IN_BLOCK; day++) {
            add(block * DAYS_IN_BLOCK + day, days[day]);
          }
        });
  }

  /** Of the days that a range reaches into. */
  long over(TimeRange range) {
    long first = dayOf(range.startMicros());
    long last = dayOf(range.endMicros() - 1);
    long sum = 0;
    for (Map.Entry<Long, long[]> block : blocks.entrySet()) {
      long start = block.getKey() * DAYS_IN_BLOCK;
      for (long day = Math.max(first, start); day <= last && day < start + DAYS_IN_BLOCK; day++) {
        sum += block.getValue()[(int) (day - start)];
      }
    }
    return sum;
  }

  private void add(long day, long checksum) {
    long[] block =
        blocks.computeIfAbsent(Math.floorDiv(day, DAYS_IN_BLOCK), any -> new long[DAYS_IN_BLOCK]);
    block[Math.floorMod(day, DAYS_IN_BLOCK)] += checksum;
  }

  private static long dayOf(long micros) {
    return Math.floorDiv(micros, Micros.DAY);
  }

  /** Each bit of the result depends on every bit of the seed. */
  private static long mixed(long seed) {
    return new SplittableRandom(seed).nextLong();
  }
}
