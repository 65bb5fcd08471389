package io.telegrapher.weather.io;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.input.Names;
import io.telegrapher.study.LineSpec;
import io.telegrapher.weather.Place;
import io.telegrapher.weather.StationReport;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Sorts weather files of any size and order into a {@link WeatherStore}, and finds each line's. */
public final class WeatherSorter {
  private static final int MOST_HELD = 500_000;

  /** Our choice: more than a revised download or a repeated hour of autumn would contradict. */
  private static final double MOST_CONTRADICTED_SHARE = 0.05;

  private static final double CONTRADICTION_K = 1;

  private final Location folder;
  private final Map<String, StationRecord> stations = new TreeMap<>();
  private final Map<StationMonth, List<StationReport>> pending = new HashMap<>();
  private final Set<String> interpretations = new TreeSet<>();
  private final Map<Long, Double> unnamedAirC = new HashMap<>();
  private int held;
  private int serial;
  private long emptyRows;
  private long contradictions;

  private record StationMonth(String station, YearMonth month) {}

  public WeatherSorter(Location folder) {
    this.folder = folder;
  }

  public void sort(List<FileEntry> files, WeatherSpec spec) {
    Download download = new Download(folder.child("_unpacked"), spec.format());
    Map<String, Place> places = new HashMap<>();
    Set<WeatherVariable> found = EnumSet.noneOf(WeatherVariable.class);
    for (FileEntry file : files) {
      download.read(
          file,
          table -> {
            WeatherFile weather = new WeatherFile(table, file.location(), spec);
            found.addAll(weather.variables());
            weather.interpretation().ifPresent(interpretations::add);
            weather.read((station, report) -> add(station, report, spec));
          },
          places::put);
    }
    spec.requireUnitsUsed(found);
    flush();
    download.scratch().delete();
    stations.replaceAll(
        (key, known) ->
            Optional.ofNullable(places.get(known.station().name())).map(known::at).orElse(known));
    if (contradictions > Math.max(1, MOST_CONTRADICTED_SHARE * unnamedAirC.size())) {
      throw spec.path()
          .error(
              "rows that name no line or station give different air temperatures for one time.",
              "Name the column that tells them apart in weather.columns, as line or station; or put"
                  + " each line's files in a folder such as line=north-south.");
    }
  }

  public Optional<LineStations> stationsOf(LineSpec line) {
    return LineStations.of(line, stations.values());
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

  private void add(Station station, StationReport report, WeatherSpec spec) {
    Double airC = report.airC();
    if (airC == null && report.windMPerS() == null && report.solarWPerM2() == null) {
      emptyRows++;
      return;
    }
    Station first =
        stations
            .merge(station.key(), StationRecord.of(station, report), StationRecord::plus)
            .station();
    if ((first.kind() == Station.Kind.TYPICAL_YEAR)
        != (station.kind() == Station.Kind.TYPICAL_YEAR)) {
      String cause =
          "station " + Names.quoted(station.name()) + " has both a typical year and real ones.";
      throw spec.path().error(cause, "Leave the typical year out.");
    }
    if (airC != null && station.key().isEmpty()) {
      Double otherC = unnamedAirC.putIfAbsent(report.micros(), airC);
      contradictions += otherC != null && Math.abs(otherC - airC) > CONTRADICTION_K ? 1 : 0;
    }
    pending
        .computeIfAbsent(
            new StationMonth(station.key(), Micros.monthOf(report.micros())),
            key -> new ArrayList<>())
        .add(report);
    if (++held == MOST_HELD) {
      flush();
    }
  }

  private void flush() {
    pending.forEach(
        (key, reports) ->
            WeatherStore.file(key.station(), key.month(), serial, reports).writeUnder(folder));
    pending.clear();
    held = 0;
    serial++;
  }
}
