package io.telegrapher.cli;

import io.telegrapher.error.Labels;
import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.input.Names;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.thermal.ResistanceSlope;
import io.telegrapher.thermal.Temperature.Status;
import io.telegrapher.thermal.io.ThermalTables;
import io.telegrapher.thermal.job.WeatherAccount;
import io.telegrapher.weather.io.LineStations;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code thermal} says of each line's weather, and of why anything is missing or wide. */
final class ThermalRemarks {
  // Our own choices.
  private static final double WIDE_SD_K = 5;
  private static final double FAR_KM = 100;
  private static final int LEAST_MONTHS = 6; // that are compared with the year before

  private ThermalRemarks() {}

  static List<String> of(Study study, Results results, WeatherAccount weather) {
    List<String> remarks = new ArrayList<>();
    weather.interpretations().forEach(text -> remarks.add("Weather was read as " + text + "."));
    StoredTable windows = results.open(ThermalTables.WINDOWS);
    StoredTable months = results.open(ThermalTables.MONTHS);
    for (LineSpec line : study.lines()) {
      List<Row> own =
          windows
              .rowsOf(line.id(), "window_start", "window_end", "status", "air_c", "conductor_c_sd")
              .toList();
      Stream<String> texts =
          own.isEmpty()
              ? Stream.of("it has no constants in this folder.")
              : Stream.of(
                      weather.rows() == 0
                          ? List.<String>of()
                          : ofWeather(own, weather.lines().get(line.id())),
                      ofWindows(own),
                      ofResistance(months.rowsOf(line.id()).toList()))
                  .flatMap(List::stream);
      texts.forEach(text -> remarks.add("Line " + Names.quoted(line.id()) + ": " + text));
    }
    if (weather.rows() > 0) {
      remarks.add(
          "Weather: %d rows belong to a line, %d to none, and %d have no value."
              .formatted(weather.used(), weather.ofNoLine(), weather.empty()));
    }
    if (weather.lines().values().stream().anyMatch(line -> line.stations().hasTypicalYear())) {
      remarks.add(
          "The weather is a typical year. Any difference from the real air goes straight into the level.");
    }
    remarks.add("Temperature and sag are averages over each line; its hottest span is hotter.");
    return remarks;
  }

  private static List<String> ofWeather(
      List<Row> windows, WeatherAccount.@Nullable OfLine weather) {
    if (weather == null || weather.airSpan().isEmpty()) {
      return List.of(
          "the weather has no air temperature for it. Name its station in thermal.station.");
    }
    List<String> remarks = new ArrayList<>(ofNearest(weather.stations()));
    long without = windows.stream().filter(row -> row.findNumber("air_c").isEmpty()).count();
    if (without > 0) {
      TimeRange air = weather.airSpan().get();
      remarks.add(
          "%s. The air temperatures run from %s to %s, and the frames from %s to %s.%s"
              .formatted(
                  without == windows.size()
                      ? "the weather and the frames do not overlap"
                      : without + " of " + windows.size() + " windows have no weather",
                  Micros.toInstant(air.startMicros()),
                  Micros.toInstant(air.endMicros() - 1),
                  windows.get(0).time("window_start"),
                  windows.get(windows.size() - 1).time("window_end"),
                  without == windows.size()
                      ? " Check the weather's dates, weather.zone and weather.date-order."
                      : ""));
    }
    return remarks;
  }

  private static List<String> ofNearest(LineStations nearest) {
    if (nearest.km().isEmpty()) {
      return List.of();
    }
    String listed =
        IntStream.range(0, nearest.km().size())
            .mapToObj(
                k ->
                    Names.quoted(nearest.stations().get(k).name())
                        + " at "
                        + Math.round(nearest.km().get(k))
                        + " km")
            .collect(Collectors.joining(", "));
    String warning =
        " That is too far for its intervals to hold; check the coordinates, of which east is positive.";
    return List.of(
        "its weather is from " + listed + "." + (nearest.km().get(0) > FAR_KM ? warning : ""));
  }

  private static List<String> ofWindows(List<Row> windows) {
    Map<Status, Long> counts =
        windows.stream()
            .flatMap(row -> row.findLabel("status", Status.class).stream())
            .filter(status -> status != Status.OK)
            .collect(Collectors.groupingBy(status -> status, TreeMap::new, Collectors.counting()));
    List<String> remarks = new ArrayList<>();
    counts.forEach(
        (status, count) ->
            remarks.add("in " + count + " of " + windows.size() + " windows " + reason(status)));
    double[] sds =
        windows.stream()
            .flatMap(row -> row.findNumber("conductor_c_sd").stream())
            .mapToDouble(sd -> sd)
            .toArray();
    if (sds.length > 0 && Quantiles.at(0.5, sds) > WIDE_SD_K) {
      remarks.add(
          ("the temperature is known only to about %d K. Under a steady load the level rests on the heat balance;"
                  + " the conductor's wire and resistance, the wind and a longer archive would each help.")
              .formatted(Math.round(Quantiles.at(0.5, sds))));
    }
    return remarks;
  }

  private static List<String> ofResistance(List<Row> months) {
    List<String> remarks = new ArrayList<>();
    String contradicted = Labels.of(ResistanceSlope.Source.CONTRADICTED);
    if (months.stream().anyMatch(row -> contradicted.equals(row.value("r20_source")))) {
      remarks.add(
          "the measured resistance contradicts the conductor's and was used in its place. Check"
              + " that r20-ohm-per-km is that of the whole bundle.");
    }
    NavigableMap<YearMonth, Double> r20Ohm = new TreeMap<>();
    for (Row month : months) {
      month
          .findNumber("r20_ohm")
          .ifPresent(ohm -> r20Ohm.put(Micros.monthOf(Micros.of(month.time("month_start"))), ohm));
    }
    yearlyRise(r20Ohm).ifPresent(remarks::add);
    return remarks;
  }

  /** Each of the last twelve months is set against its own season, whose errors then cancel. */
  static Optional<String> yearlyRise(NavigableMap<YearMonth, Double> r20Ohm) {
    double[] percents =
        r20Ohm.entrySet().stream()
            .filter(month -> month.getKey().isAfter(r20Ohm.lastKey().minusYears(1)))
            .flatMap(
                month ->
                    Stream.ofNullable(r20Ohm.get(month.getKey().minusYears(1)))
                        .map(before -> 100 * (month.getValue() / before - 1)))
            .mapToDouble(percent -> percent)
            .toArray();
    if (percents.length < LEAST_MONTHS) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "R at 20 C has changed by %+.1f%% against the same %d months a year before.",
            Arrays.stream(percents).sum() / percents.length,
            percents.length));
  }

  private static String reason(Status status) {
    return switch (status) {
      case PREDICTED ->
          "the temperature is the weather's prediction, for want of a useful resistance.";
      case LEVEL_UNKNOWN -> "the level is unknown, for want of weather; change_k has the changes.";
      case LIGHT_LOAD ->
          "the resistance is too uncertain. Weather, longer windows and the calibrated method all help.";
      default -> "estimate gave no resistance.";
    };
  }
}
