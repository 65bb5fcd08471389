package io.telegrapher.weather.io;

import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Fingerprint;
import io.telegrapher.weather.StationSeries;
import io.telegrapher.weather.Weather;
import io.telegrapher.weather.WeatherSource;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;

/** The sorted reports of a line's stations. The lists are in the stations' order. */
public record LineWeather(
    LineStations stations, List<List<SortedFile>> files, List<DailyChecksums> checksums)
    implements Serializable {

  record SortedFile(YearMonth month, FileEntry file) implements Serializable {}

  /** For one thread that moves on through time. */
  public WeatherSource open(StationSeries.Between between) {
    List<WeatherStore> stores =
        IntStream.range(0, files.size())
            .mapToObj(k -> new WeatherStore(files.get(k), isTypical(k), between))
            .toList();
    List<Double> weights = stations.weights();
    return micros ->
        Weather.meanOf(stores.stream().map(store -> store.at(micros)).toList(), weights);
  }

  /** Changes whenever the weather at some instant of the range may have. */
  public String fingerprint(TimeRange range) {
    TimeRange reach = range.widened(StationSeries.LONGEST_GAP_MICROS);
    return Fingerprint.of(
        stations,
        IntStream.range(0, files.size())
            .mapToObj(k -> checksums.get(k).over(isTypical(k) ? TimeRange.ALWAYS : reach))
            .toList());
  }

  private boolean isTypical(int station) {
    return stations.stations().get(station).kind() == Station.Kind.TYPICAL_YEAR;
  }
}
