package io.telegrapher.weather.io;

import io.telegrapher.error.Spelling;
import io.telegrapher.storage.input.Names;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Setting;
import io.telegrapher.weather.Place;
import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stations whose weather a line has, the nearest first.
 *
 * @param km each one's distance from the line; empty if they were not chosen by it
 */
public record LineStations(List<Station> stations, List<Double> km) implements Serializable {
  /** Our choice: the fewest stations that can surround a place. */
  private static final int NEAREST = 3;

  /** Our choice: a line is longer than this, so a nearer station tells no more of it. */
  private static final double LEAST_KM = 1;

  /**
   * The station that the line names; or else its own rows; or else the nearest to its coordinates;
   * or else the only general one.
   */
  static Optional<LineStations> of(LineSpec line, Collection<StationRecord> all) {
    Optional<Setting> thermal = line.setting().find("thermal");
    Setting named = thermal.flatMap(keys -> keys.find("station")).orElse(null);
    if (named != null) {
      return Optional.of(
          called(named.text(), all)
              .orElseThrow(
                  () ->
                      named.error(
                          "the weather has no station " + Names.quoted(named.text()) + ".",
                          Spelling.suggest(
                              named.text(), all.stream().map(r -> r.station().name()).toList()))));
    }
    List<StationRecord> general =
        all.stream().filter(r -> r.station().kind() != Station.Kind.NAMED).toList();
    return called(line.id(), all)
        .or(() -> thermal.flatMap(LineStations::placeOf).flatMap(place -> nearest(place, all)))
        .or(() -> only(general, line));
  }

  /** That of the nearest station which has one. */
  public @Nullable Place place() {
    return stations.stream()
        .flatMap(station -> Stream.ofNullable(station.place()))
        .findFirst()
        .orElse(null);
  }

  public boolean hasTypicalYear() {
    return stations.stream().anyMatch(station -> station.kind() == Station.Kind.TYPICAL_YEAR);
  }

  /** Of each one's reports in the line's weather. */
  List<Double> weights() {
    return km.isEmpty()
        ? Collections.nCopies(stations.size(), 1.0)
        : km.stream().map(distance -> Math.pow(Math.max(LEAST_KM, distance), -2)).toList();
  }

  private static Optional<LineStations> called(String name, Collection<StationRecord> all) {
    List<Station> stations = all.stream().map(StationRecord::station).toList();
    return Stream.<Function<Station, String>>of(Station::line, Station::name)
        .flatMap(
            label ->
                Names.among(name, stations.stream().map(label).collect(Collectors.toSet()))
                    .map(
                        found ->
                            stations.stream().filter(s -> label.apply(s).equals(found)).toList())
                    .stream())
        .findFirst()
        .map(found -> new LineStations(found, List.of()));
  }

  /** For each of air, wind and sun. A typical year serves only if there is no real one. */
  private static Optional<LineStations> nearest(Place place, Collection<StationRecord> all) {
    List<StationRecord> placed = all.stream().filter(r -> r.station().place() != null).toList();
    boolean hasRealAir =
        placed.stream()
            .anyMatch(r -> r.hasAir() && r.station().kind() != Station.Kind.TYPICAL_YEAR);
    ToDoubleFunction<Station> km = station -> place.kmTo(Objects.requireNonNull(station.place()));
    List<Station> chosen =
        Stream.<Predicate<StationRecord>>of(
                StationRecord::hasAir, StationRecord::hasWind, StationRecord::hasSun)
            .flatMap(
                reports ->
                    placed.stream()
                        .filter(reports)
                        .map(StationRecord::station)
                        .filter(
                            station -> !hasRealAir || station.kind() != Station.Kind.TYPICAL_YEAR)
                        .sorted(Comparator.comparingDouble(km))
                        .limit(NEAREST))
            .distinct()
            .sorted(Comparator.comparingDouble(km))
            .toList();
    return placed.stream().anyMatch(StationRecord::hasAir)
        ? Optional.of(new LineStations(chosen, chosen.stream().map(km::applyAsDouble).toList()))
        : Optional.empty();
  }

  private static Optional<LineStations> only(List<StationRecord> general, LineSpec line) {
    List<Station> withAir =
        general.stream().filter(StationRecord::hasAir).map(StationRecord::station).toList();
    if (withAir.size() > 1) {
      List<String> names = withAir.stream().map(station -> Names.quoted(station.name())).toList();
      throw line.error(
          "the weather has the stations " + Spelling.listed(names) + ".",
          "Say which is the line's, as in thermal: {station: "
              + names.get(names.size() - 1)
              + "}"
              + (withAir.stream().allMatch(station -> station.place() != null)
                  ? ", or give its latitude-deg and longitude-deg there."
                  : "."));
    }
    return withAir.isEmpty() ? Optional.empty() : Optional.of(new LineStations(withAir, List.of()));
  }

  private static Optional<Place> placeOf(Setting thermal) {
    return thermal
        .find("latitude-deg")
        .map(
            north ->
                new Place(
                    north.number(-90, 90), thermal.get("longitude-deg").number(-180, 180), 0));
  }
}
