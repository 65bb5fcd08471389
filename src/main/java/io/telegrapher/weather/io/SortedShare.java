package io.telegrapher.weather.io;

import io.telegrapher.weather.Place;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the sorting of some weather files found, by {@link Station#key}.
 *
 * @param places those that are given apart from the reports, by the stations' names
 */
public record SortedShare(
    Map<String, StationRecord> stations,
    Map<String, Place> places,
    Set<WeatherVariable> variables,
    Set<String> interpretations,
    long emptyRows,
    UnnamedAir unnamedAir,
    List<MonthFile> files,
    Map<String, DailyChecksums> checksums)
    implements Serializable {

  /** Some of a station's reports of one month, in a file given as {@code folder/name}. */
  public record MonthFile(String station, YearMonth month, String path, int bytes)
      implements Serializable {}
}
