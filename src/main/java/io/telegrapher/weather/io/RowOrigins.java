package io.telegrapher.weather.io;

import io.telegrapher.storage.Location;
import io.telegrapher.storage.input.Columns;
import io.telegrapher.storage.input.InputRow;
import io.telegrapher.storage.input.InputTable;
import io.telegrapher.storage.input.Names;
import io.telegrapher.storage.input.TimeColumn;
import io.telegrapher.weather.Place;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the station and the time of each row of a weather file. */
final class RowOrigins {
  /** How the Iowa Mesonet states the zone that was asked for, above the header. */
  private static final Pattern ZONE_REMARK = Pattern.compile("#DEBUG: Time Zone\\s*-> (\\S+)");

  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

  private final Publisher publisher;
  private final List<StationHeader> headers;
  private final TimeColumn time;
  private final Map<ZoneId, TimeColumn> timesByZone = new HashMap<>();
  private final OptionalInt line;
  private final OptionalInt station;
  private final OptionalInt latitude;
  private final OptionalInt longitude;
  private final OptionalInt elevation;
  private final String lineOfFolder;
  private final String lineOfFile;
  private final String stationOfPath;

  /** The path is that of the file as the user has it. */
  RowOrigins(InputTable table, Location path, Publisher publisher, WeatherSpec spec) {
    Columns columns = table.columns();
    this.publisher = publisher;
    headers = StationHeader.of(table, publisher);
    time = timeColumn(table, spec);
    lineOfFolder = partition(path, spec.mapped("line").orElse("line"));
    String stem = path.name().replaceFirst("(?i)(\\.(csv|tsv|txt|parquet|gz|zip))+$", "");
    lineOfFile = Names.among(stem, spec.lineIds()).orElse("");
    boolean isNamedByFile = publisher.equals(Publisher.METEOSTAT) && stem.matches("[0-9A-Z]{5}");
    stationOfPath =
        isNamedByFile ? stem : partition(path, spec.mapped("station").orElse("station"));
    line = lineOfFolder.isEmpty() ? column(columns, spec, "line") : columns.find("line");
    station =
        stationOfPath.isEmpty()
            ? column(columns, spec, "station", "STATIONS_ID", "location_id")
            : columns.find("station");
    latitude = column(columns, spec, "latitude", "lat");
    longitude = column(columns, spec, "longitude", "lon");
    elevation = column(columns, spec, "elevation");
  }

  /** That of a file which is about one station and says so above its header. */
  Optional<StationHeader> onlyHeader() {
    return headers.size() == 1 ? Optional.of(headers.get(0)) : Optional.empty();
  }

  long micros(InputRow row) {
    return row.requireMicros(
        header(row).map(known -> timesByZone.computeIfAbsent(known.zone(), time::in)).orElse(time));
  }

  Station station(InputRow row) {
    Optional<StationHeader> header = header(row);
    Place place = header.map(StationHeader::place).or(() -> place(row)).orElse(null);
    String ownLine = text(row, line).orElse(lineOfFolder);
    // Open-Meteo numbers the locations of each file from 0.
    Optional<String> id =
        publisher.equals(Publisher.OPEN_METEO) && header.isPresent()
            ? Optional.empty()
            : header
                .map(StationHeader::id)
                .filter(text -> !text.isEmpty())
                .or(() -> text(row, station));
    String name = id.orElse(stationOfPath);
    boolean isNamed =
        !ownLine.isEmpty()
            || (!name.isEmpty() && place == null && publisher.equals(Publisher.STANDARD));
    String servedLine = isNamed ? ownLine : lineOfFile;
    if (name.isEmpty()) {
      name = place == null ? servedLine : place.latitudeDeg() + "," + place.longitudeDeg();
    }
    return new Station(
        name, servedLine, isNamed ? Station.Kind.NAMED : Station.Kind.GENERAL, place);
  }

  private Optional<StationHeader> header(InputRow row) {
    if (headers.size() <= 1 || station.isEmpty()) {
      return headers.stream().findFirst();
    }
    String id = row.text(station.getAsInt());
    return Optional.of(
        headers.stream()
            .filter(header -> header.id().equals(id))
            .findFirst()
            .orElseThrow(
                () ->
                    row.error(
                        station.getAsInt(),
                        "is not among the locations above the header.",
                        "Use the file as it was published.")));
  }

  private Optional<Place> place(InputRow row) {
    double north = coordinate(row, latitude);
    double east = coordinate(row, longitude);
    if (Double.isNaN(north + east)) {
      return Optional.empty();
    }
    if (Math.abs(north) > 90 || Math.abs(east) > 360) {
      throw row.error(
          (Math.abs(north) > 90 ? latitude : longitude).getAsInt(),
          "is not a possible coordinate.",
          "Give decimal degrees, with north and east positive.");
    }
    double metres = coordinate(row, elevation);
    boolean isPossible = metres >= -500 && metres <= 9000;
    return Optional.of(new Place(north, east > 180 ? east - 360 : east, isPossible ? metres : 0));
  }

  /** ISD's cells have commas, which make its decimal points look foreign. */
  private double coordinate(InputRow row, OptionalInt column) {
    if (column.isEmpty() || !publisher.equals(Publisher.ISD)) {
      return column.isEmpty() ? Double.NaN : row.number(column.getAsInt());
    }
    String text = row.text(column.getAsInt());
    return text.matches("[-+]?\\d+(\\.\\d*)?") ? Double.parseDouble(text) : Double.NaN;
  }

  private TimeColumn timeColumn(InputTable table, WeatherSpec spec) {
    List<String> names =
        spec.columns()
            .getOrDefault(
                "time",
                publisher.times().stream()
                    .filter(name -> table.columns().find(name).isPresent())
                    .toList());
    TimeColumn found = table.timeColumn(names.toArray(String[]::new));
    return publisher.has(Publisher.Trait.ALWAYS_UTC)
        ? found.in(ZoneOffset.UTC)
        : statedZone(table, found).map(found::in).orElse(found);
  }

  /** In a remark, or in the heading, as in {@code valid(America/Chicago)}. */
  private static Optional<ZoneId> statedZone(InputTable table, TimeColumn time) {
    Stream<String> remarked =
        table.preamble().stream()
            .map(cells -> ZONE_REMARK.matcher(cells.get(0)))
            .filter(Matcher::matches)
            .map(remark -> remark.group(1));
    return Stream.concat(remarked, table.columns().headings().get(time.parts().get(0)).notes())
        .filter(ZoneId.getAvailableZoneIds()::contains)
        .findFirst()
        .map(ZoneId::of);
  }

  /** The value in the innermost folder such as {@code line=north-south}; empty if there is none. */
  private static String partition(Location file, String column) {
    String start = column + "=";
    return Stream.of(file.parent().path().split("/"))
        .filter(folder -> folder.regionMatches(/* ignoreCase= */ true, 0, start, 0, start.length()))
        .reduce((outer, inner) -> inner)
        .map(folder -> unescaped(folder.substring(start.length())))
        .orElse("");
  }

  /** Hive, Spark and DuckDB write awkward characters as %XX, but leave a plus as it is. */
  private static String unescaped(String name) {
    return ESCAPES
        .matcher(name)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(URLDecoder.decode(found.group(), StandardCharsets.UTF_8)));
  }

  private static Optional<String> text(InputRow row, OptionalInt column) {
    return column.stream().mapToObj(row::text).filter(text -> !text.isEmpty()).findFirst();
  }

  /** The first name is the standard one, which the study may map. */
  private static OptionalInt column(Columns columns, WeatherSpec spec, String... names) {
    return spec.mapped(names[0])
        .map(name -> OptionalInt.of(columns.require(name)))
        .orElseGet(() -> columns.find(names));
  }
}
