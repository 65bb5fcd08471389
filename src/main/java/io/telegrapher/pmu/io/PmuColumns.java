package io.telegrapher.pmu.io;

import io.telegrapher.study.Setting;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a study says an archive calls its columns, or its signals where a row holds only one.
 *
 * @param time the column of times, or those of a date and a time; empty to find them by name
 * @param named by standard name, such as {@code va_mag} or {@code stat}
 */
public record PmuColumns(List<String> time, Map<String, String> named) {
  public static final PmuColumns NONE = new PmuColumns(List.of(), Map.of());

  /** As {@code stat}, it says that a column which is called a status is something else. */
  static final String NO_COLUMN = "none";

  private static final List<String> PHASOR_KEYS =
      Stream.of("va", "vb", "vc", "ia", "ib", "ic", "v1", "i1")
          .flatMap(channel -> Stream.of("_mag", "_ang", "_re", "_im").map(part -> channel + part))
          .toList();

  static PmuColumns of(Setting owner, String... otherKeys) {
    Optional<Setting> columns = owner.find("columns");
    if (columns.isEmpty()) {
      return NONE;
    }
    Map<String, Setting> entries =
        columns
            .get()
            .keys(Stream.concat(Stream.of(otherKeys), PHASOR_KEYS.stream()).toArray(String[]::new))
            .entries();
    Setting time = entries.remove("time");
    Map<String, String> named = new TreeMap<>();
    entries.forEach((key, name) -> named.put(key, name.text()));
    return new PmuColumns(
        time == null
            ? List.of()
            : time.isList()
                ? time.list().stream().map(Setting::text).toList()
                : List.of(time.text()),
        Collections.unmodifiableMap(named));
  }

  public Optional<String> name(String standard) {
    return Optional.ofNullable(named.get(standard));
  }
}
