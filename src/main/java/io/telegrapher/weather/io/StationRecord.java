package io.telegrapher.weather.io;

import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.input.Names;
import io.telegrapher.weather.Place;
import io.telegrapher.weather.StationReport;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How much a station has reported.
 *
 * @param rows those with any value
 * @param airSpan from its first air temperature to its last; null if it has none
 */
record StationRecord(
    Station station, long rows, @Nullable TimeRange airSpan, boolean hasWind, boolean hasSun)
    implements Serializable {
  static StationRecord of(Station station, StationReport report) {
    return new StationRecord(
        station,
        1,
        report.airC() == null ? null : new TimeRange(report.micros(), report.micros() + 1),
        report.windMPerS() != null,
        report.solarWPerM2() != null);
  }

  boolean hasAir() {
    return airSpan != null;
  }

  StationRecord plus(StationRecord other, WeatherSpec spec) {
    if ((station.kind() == Station.Kind.TYPICAL_YEAR)
        != (other.station.kind() == Station.Kind.TYPICAL_YEAR)) {
      String cause =
          "station "
              + Names.quoted(other.station.name())
              + " has both a typical year and real ones.";
      throw spec.path().error(cause, "Leave the typical year out.");
    }
    return new StationRecord(
        station.place() == null ? station.at(other.station.place()) : station,
        rows + other.rows,
        airSpan == null
            ? other.airSpan
            : other.airSpan == null ? airSpan : airSpan.hull(other.airSpan),
        hasWind || other.hasWind,
        hasSun || other.hasSun);
  }

  StationRecord at(Place place) {
    return new StationRecord(station.at(place), rows, airSpan, hasWind, hasSun);
  }
}
