package io.telegrapher.pmu.io.survey;

import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.storage.DamagedFileException;
import io.telegrapher.storage.input.UnstatedTimeException;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The settings for reading files that no study describes yet.
 *
 * @param isRelative whether the files' times have no stated start, and were given a made-up one
 */
record AssumedSource(Map<String, String> keys, PmuSource source, boolean isRelative) {
  static final Instant MADE_UP_START = Instant.parse("2000-01-01T00:00:00Z");

  /** Does a reading, and does it again from a made-up start if the times turn out to need one. */
  static <T> T read(Map<String, String> keys, Function<AssumedSource, T> reading) {
    try {
      return reading.apply(
          new AssumedSource(keys, PmuSource.withoutStudy(keys), /* isRelative= */ false));
    } catch (DamagedFileException e) {
      if (Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
          .noneMatch(UnstatedTimeException.class::isInstance)) {
        throw e;
      }
      Map<String, String> started = new TreeMap<>(keys);
      started.put("start", MADE_UP_START.toString());
      return reading.apply(
          new AssumedSource(started, PmuSource.withoutStudy(started), /* isRelative= */ true));
    }
  }
}
