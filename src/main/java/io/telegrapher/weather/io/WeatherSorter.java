package io.telegrapher.weather.io;

import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.weather.Place;
import io.telegrapher.weather.StationReport;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Sorts weather files of any size and order into a {@link WeatherStore}. */
public final class WeatherSorter {
  /** The folder of the sorted files. */
  public static final String FOLDER = "_weather";

  private static final int MOST_HELD = 200_000;

  private final WeatherSpec spec;
  private final String name;
  private final Consumer<TableFile> out;
  private final Map<String, StationRecord> stations = new HashMap<>();
  private final Map<StationMonth, List<StationReport>> pending = new HashMap<>();
  private final List<SortedShare.MonthFile> written = new ArrayList<>();
  private final Map<String, DailyChecksums> checksums = new HashMap<>();
  private final UnnamedAir unnamedAir = new UnnamedAir();
  private int held;
  private int serial;
  private long emptyRows;

  private record StationMonth(String station, YearMonth month) {}

  private WeatherSorter(WeatherSpec spec, String name, Consumer<TableFile> out) {
    this.spec = spec;
    this.name = name;
    this.out = out;
  }

  /** Sorts all of a study's files here and now, into a folder. */
  public static WeatherIndex sort(List<FileEntry> files, WeatherSpec spec, Location folder) {
    SortedShare all =
        sort(files, spec, "all", folder.child("_unpacked"), file -> file.writeUnder(folder));
    return new WeatherIndex(spec, List.of(all), folder::child);
  }

  /**
   * Sorts some of a study's files.
   *
   * @param name sets their sorted files apart from those of the others
   * @param scratch a folder of their own, for copies of what cannot be read in place
   */
  public static SortedShare sort(
      List<FileEntry> files,
      WeatherSpec spec,
      String name,
      Location scratch,
      Consumer<TableFile> out) {
    return new WeatherSorter(spec, name, out).sort(files, new Download(scratch, spec.format()));
  }

  private SortedShare sort(List<FileEntry> files, Download download) {
    Map<String, Place> places = new HashMap<>();
    Set<WeatherVariable> found = EnumSet.noneOf(WeatherVariable.class);
    Set<String> interpretations = new HashSet<>();
    for (FileEntry file : files) {
      download.read(
          file,
          table -> {
            WeatherFile weather = new WeatherFile(table, file.location(), spec);
            found.addAll(weather.variables());
            weather.interpretation().ifPresent(interpretations::add);
            weather.read(this::add);
          },
          places::put);
    }
    flush();
    download.scratch().delete();
    return new SortedShare(
        stations, places, found, interpretations, emptyRows, unnamedAir, written, checksums);
  }

  private void add(Station station, StationReport report) {
    Double airC = report.airC();
    if (airC == null && report.windMPerS() == null && report.solarWPerM2() == null) {
      emptyRows++;
      return;
    }
    String key = station.key();
    stations.merge(key, StationRecord.of(station, report), (one, next) -> one.plus(next, spec));
    if (airC != null && key.isEmpty()) {
      unnamedAir.add(report.micros(), airC);
    }
    checksums.computeIfAbsent(key, any -> new DailyChecksums()).add(report);
    pending
        .computeIfAbsent(
            new StationMonth(key, Micros.monthOf(report.micros())), any -> new ArrayList<>())
        .add(report);
    if (++held == MOST_HELD) {
      flush();
    }
  }

  private void flush() {
    pending.forEach(
        (key, reports) -> {
          TableFile file =
              WeatherStore.file(key.station, key.month + "_" + name + "_" + serial, reports);
          out.accept(file);
          written.add(
              new SortedShare.MonthFile(
                  key.station, key.month, file.path(), file.parquet().length));
        });
    pending.clear();
    held = 0;
    serial++;
  }
}
