package io.telegrapher.weather.io;

import io.telegrapher.error.InputException;
import io.telegrapher.storage.input.InputTable;
import io.telegrapher.storage.input.Names;
import io.telegrapher.weather.Place;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;

/** What the rows above a file's header say of a station. */
record StationHeader(String id, ZoneOffset zone, Place place) {
  private static final List<String> NSRDB_FIELDS =
      List.of("locationid", "timezone", "latitude", "longitude", "elevation");
  private static final List<String> OPEN_METEO_FIELDS =
      List.of("locationid", "utcoffsetseconds", "latitude", "longitude", "elevation");
  private static final List<Integer> TMY3_FIELDS = List.of(0, 3, 4, 5, 6);
  private static final int HOUR_SECONDS = 3600;

  /**
   * One for TMY3 and NSRDB, and one for each of Open-Meteo's locations. Without its zone such a
   * file would be read hours off, so a damaged header is an error.
   */
  static List<StationHeader> of(InputTable table, Publisher publisher) {
    List<List<String>> rows = table.preamble();
    try {
      if (publisher.equals(Publisher.TMY3)) {
        return List.of(parse(tmy3Row(rows), TMY3_FIELDS, HOUR_SECONDS));
      }
      for (int row = 0; row < rows.size(); row++) {
        List<String> names = rows.get(row).stream().map(Names::squeezed).toList();
        if (names.contains(OPEN_METEO_FIELDS.get(1))) {
          List<Integer> fields = OPEN_METEO_FIELDS.stream().map(names::indexOf).toList();
          return Stream.concat(
                  Stream.of(rows.get(row + 1)),
                  rows.stream().skip(row + 2).takeWhile(cells -> cells.get(0).matches("\\d+")))
              .map(cells -> parse(cells, fields, 1))
              .toList();
        }
        if (names.contains(NSRDB_FIELDS.get(1))) {
          List<Integer> fields = NSRDB_FIELDS.stream().map(names::indexOf).toList();
          return List.of(parse(rows.get(row + 1), fields, HOUR_SECONDS));
        }
      }
      return List.of();
    } catch (NumberFormatException | IndexOutOfBoundsException | DateTimeException e) {
      throw new InputException(
          table.location().path(),
          "the rows above the header lack the station's time zone or place.",
          "Use the file as it was published.",
          e);
    }
  }

  private static List<String> tmy3Row(List<List<String>> rows) {
    return rows.stream()
        .filter(row -> row.size() > 6 && row.get(3).strip().matches("[-+]?[0-9.,]+"))
        .findFirst()
        .orElse(List.of());
  }

  private static StationHeader parse(
      List<String> cells, List<Integer> fields, int zoneUnitSeconds) {
    double[] numbers =
        fields.stream()
            .skip(1)
            .mapToDouble(field -> Double.parseDouble(cells.get(field).replace(',', '.')))
            .toArray();
    return new StationHeader(
        fields.get(0) < 0 ? "" : cells.get(fields.get(0)).strip(),
        ZoneOffset.ofTotalSeconds((int) Math.round(numbers[0] * zoneUnitSeconds)),
        new Place(numbers[1], numbers[2], Double.isNaN(numbers[3]) ? 0 : numbers[3]));
  }
}
