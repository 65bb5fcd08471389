package io.telegrapher.weather.io;

import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.study.LineSpec;
import io.telegrapher.weather.Place;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A study's sorted weather, in which each line finds its own. */
public final class WeatherIndex {
  /** Of a study without weather. */
  public static final WeatherIndex NONE = new WeatherIndex();

  private final Map<String, StationRecord> stations = new TreeMap<>();
  private final Map<String, List<LineWeather.SortedFile>> files = new HashMap<>();
  private final Map<String, DailyChecksums> checksums = new HashMap<>();
  private final Set<String> interpretations = new TreeSet<>();
  private long emptyRows;

  private WeatherIndex() {}

  /**
   * Refuses weather whose files do not go together.
   *
   * @param shares in the order of their files
   * @param locations tells where a sorted file is
   */
  public WeatherIndex(
      WeatherSpec spec, List<SortedShare> shares, Function<String, Location> locations) {
    Map<String, Place> places = new HashMap<>();
    Set<WeatherVariable> found = EnumSet.noneOf(WeatherVariable.class);
    UnnamedAir unnamedAir = new UnnamedAir();
    for (SortedShare share : shares) {
      places.putAll(share.places());
      found.addAll(share.variables());
      unnamedAir.addAll(share.unnamedAir());
      add(share, spec, locations);
    }
    spec.requireUnitsUsed(found);
    unnamedAir.requireOneStation(spec);
    stations.replaceAll(
        (key, known) ->
            Optional.ofNullable(places.get(known.station().name())).map(known::at).orElse(known));
  }

  public Optional<LineStations> stationsOf(LineSpec line) {
    return LineStations.of(line, stations.values());
  }

  public LineWeather of(LineStations some) {
    List<String> keys = some.stations().stream().map(Station::key).toList();
    return new LineWeather(
        some,
        keys.stream().map(key -> files.getOrDefault(key, List.of())).toList(),
        keys.stream().map(key -> Objects.requireNonNull(checksums.get(key))).toList());
  }

  /** How the files were understood, once for each way; nothing of those in the standard layout. */
  public List<String> interpretations() {
    return List.copyOf(interpretations);
  }

  /** The count of rows that have no value at all. */
  public long emptyRows() {
    return emptyRows;
  }

  /** The count of other rows, by {@link Station#key}. */
  public Map<String, Long> rows() {
    return stations.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().rows()));
  }

  /** From the first air temperature of any of these stations to the last. */
  public Optional<TimeRange> airSpan(LineStations some) {
    return some.stations().stream()
        .flatMap(
            station ->
                Optional.ofNullable(stations.get(station.key()))
                    .map(StationRecord::airSpan)
                    .stream())
        .reduce(TimeRange::hull);
  }

  private void add(SortedShare share, WeatherSpec spec, Function<String, Location> locations) {
    interpretations.addAll(share.interpretations());
    emptyRows += share.emptyRows();
    share
        .stations()
        .forEach((key, found) -> stations.merge(key, found, (one, next) -> one.plus(next, spec)));
    share
        .checksums()
        .forEach(
            (key, days) ->
                checksums.computeIfAbsent(key, any -> new DailyChecksums()).addAll(days));
    for (SortedShare.MonthFile file : share.files()) {
      FileEntry entry = new FileEntry(locations.apply(file.path()), file.bytes(), 0, false);
      files
          .computeIfAbsent(file.station(), any -> new ArrayList<>())
          .add(new LineWeather.SortedFile(file.month(), entry));
    }
  }
}
