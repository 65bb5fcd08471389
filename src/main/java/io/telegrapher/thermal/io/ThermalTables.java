package io.telegrapher.thermal.io;

import io.telegrapher.phasor.Micros;
import io.telegrapher.results.SharedTable;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Table;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.thermal.Hour;
import io.telegrapher.thermal.Hour.Measure;
import io.telegrapher.thermal.Month;
import io.telegrapher.thermal.ThermalLine.Limits;
import io.telegrapher.thermal.ThermalWindow;
import io.telegrapher.thermal.Uncertain;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;

/** The declarations of the thermal job's results. */
public final class ThermalTables {
  private static final int WORST_HOURS = 5;
  private static final String LINE = "The line's id.";

  public static final Table<WindowRow> WINDOWS =
      new Table<>(
          SharedTable.THERMAL.tableName(),
          "One row for each row of `constants`. Temperature and sag are averages over the line.",
          List.of(
              Column.text("line", LINE, WindowRow::line),
              Column.time(
                  "window_start",
                  "",
                  r -> Micros.toInstant(r.window.reading().window().startMicros())),
              Column.time(
                  "window_end", "", r -> Micros.toInstant(r.window.reading().window().endMicros())),
              Column.label(
                  "status",
                  "`ok`, or `predicted` from the weather for want of a useful resistance. With no temperature: `level-unknown`, `light-load`, `no-resistance`.",
                  r -> r.window.temperature().status()),
              Column.number("current_a", "RMS phase current.", r -> r.window.reading().amperes()),
              value(
                  "conductor_c",
                  "From the resistance, the current and the weather together.",
                  r -> r.window.temperature().conductorC()),
              sd("conductor_c", r -> r.window.temperature().conductorC()),
              value(
                  "change_k",
                  "From the resistance alone, against the first calibration period since the line"
                      + " last changed.",
                  r -> r.window.temperature().changeK()),
              sd("change_k", r -> r.window.temperature().changeK()),
              ofSag(value("sag_m", "Of the ruling span.", ThermalWindow.Sag::metres)),
              ofSag(sd("sag_m", ThermalWindow.Sag::metres)),
              ofSag(
                  Column.number(
                      "tension_kn", "Horizontal, in one wire.", sag -> sag.newtons() / 1e3)),
              ofSag(
                  Column.number(
                      "clearance_m",
                      "The span's height less its sag.",
                      ThermalWindow.Sag::clearanceM)),
              Column.number("air_c", "The station's mean.", r -> r.window.prediction().airC()),
              Column.number(
                  "predicted_c",
                  "By the transient heat balance of IEEE 738.",
                  r -> r.window.prediction().predictedC()),
              Column.number(
                  "ampacity_a",
                  "The steady current that would give `max-conductor-c`.",
                  r -> r.window.prediction().ampacityA()),
              Column.number("static_rating_a", "From the study.", r -> r.limits.staticRatingA()),
              Column.bool(
                  "causal",
                  "Whether `estimate` had `--causal`, so that no later data went into the row.",
                  WindowRow::isCausal)));

  public static final Table<MonthRow> MONTHS =
      new Table<>(
          SharedTable.THERMAL_MONTHS.tableName(),
          "One row for each line and UTC month, from hourly means.",
          List.of(
              Column.text("line", LINE, MonthRow::line),
              Column.time(
                  "month_start",
                  "",
                  r -> r.month.month().atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC)),
              Column.number(
                  "hours",
                  "Those with a temperature.",
                  r -> r.month.hoursWith(Measure.CONDUCTOR_C)),
              percentile("conductor_p05_c", Measure.CONDUCTOR_C, 5),
              percentile("conductor_p50_c", Measure.CONDUCTOR_C, 50),
              percentile("conductor_p95_c", Measure.CONDUCTOR_C, 95),
              percentile("conductor_max_c", Measure.CONDUCTOR_C, 100),
              percentile("sag_p05_m", Measure.SAG_M, 5),
              percentile("sag_p50_m", Measure.SAG_M, 50),
              percentile("sag_p95_m", Measure.SAG_M, 95),
              percentile("sag_max_m", Measure.SAG_M, 100),
              Column.number(
                  "hours_above_max",
                  "Hotter than `max-conductor-c`.",
                  r -> r.month.hoursAbove(Measure.CONDUCTOR_C, r.limits.conductorC())),
              Column.number(
                  "hours_below_clearance",
                  "Lower than `min-clearance-m`.",
                  r -> r.month.hoursBelow(Measure.CLEARANCE_M, r.limits.clearanceM())),
              percentile("ampacity_p05_a", Measure.AMPACITY_A, 5),
              percentile("ampacity_p50_a", Measure.AMPACITY_A, 50),
              Column.number(
                  "hours_below_static_rating",
                  "With an ampacity under `static-rating-a`.",
                  r -> r.month.hoursBelow(Measure.AMPACITY_A, r.limits.staticRatingA())),
              Column.number(
                  "r20_ohm", "`r1_ohm` referred to 20 C.", r -> r.month.mean(Measure.R20_OHM)),
              Column.number("r20_ohm_sd", "", r -> r.month.mean(Measure.R20_SD_OHM)),
              Column.label(
                  "r20_source",
                  "Where the ohms for each kelvin came from: `declared` in the study, `measured`"
                      + " because it has none, or measured because the study's are `contradicted`.",
                  r -> r.month.source())));

  public static final Table<HourRow> HOURS =
      new Table<>(
          "thermal_hours",
          "One row for each of the five hottest hours of a line and month.",
          List.of(
              Column.text("line", LINE, HourRow::line),
              Column.time("hour_start", "", r -> Micros.toInstant(r.hour.startMicros())),
              Column.integer("rank", "1 for the month's hottest.", HourRow::rank),
              mean("conductor_c", Measure.CONDUCTOR_C),
              mean("sag_m", Measure.SAG_M),
              mean("clearance_m", Measure.CLEARANCE_M),
              mean("current_a", Measure.AMPERES),
              mean("air_c", Measure.AIR_C)));

  public static final List<Table<?>> ALL = List.of(WINDOWS, MONTHS, HOURS);

  /** A row of {@link #WINDOWS}. */
  public record WindowRow(String line, Limits limits, ThermalWindow window, boolean isCausal) {}

  /** A row of {@link #MONTHS}. */
  public record MonthRow(String line, Limits limits, Month month) {}

  /** A row of {@link #HOURS}. */
  public record HourRow(String line, int rank, Hour hour) {}

  private ThermalTables() {}

  /** Each table's file for the windows that start in one month, named by a fingerprint. */
  public static List<TableFile> files(
      String line,
      String fingerprint,
      Limits limits,
      List<ThermalWindow> windows,
      boolean isCausal) {
    Month month = Month.of(windows);
    String part = month.month() + "-" + fingerprint;
    List<Hour> hottest = month.hottest(WORST_HOURS);
    return List.of(
        WINDOWS.file(
            line,
            part,
            windows.stream().map(window -> new WindowRow(line, limits, window, isCausal)).toList()),
        MONTHS.file(line, part, List.of(new MonthRow(line, limits, month))),
        HOURS.file(
            line,
            part,
            IntStream.range(0, hottest.size())
                .mapToObj(k -> new HourRow(line, k + 1, hottest.get(k)))
                .toList()));
  }

  private static <R> Column<R> value(String name, String meaning, Column.Cell<R, Uncertain> cell) {
    return Column.number(name, meaning, Uncertain::value).within(cell);
  }

  private static <R> Column<R> sd(String name, Column.Cell<R, Uncertain> cell) {
    return Column.number(name + "_sd", "", Uncertain::sd).within(cell);
  }

  private static Column<WindowRow> ofSag(Column<ThermalWindow.Sag> column) {
    return column.within(row -> row.window.sag());
  }

  private static Column<MonthRow> percentile(String name, Measure measure, int percent) {
    String meaning = percent == 100 ? "The highest." : "The " + percent + "th percentile.";
    return Column.number(name, meaning, row -> row.month.percentile(measure, percent));
  }

  private static Column<HourRow> mean(String name, Measure measure) {
    return Column.number(name, "The hour's mean.", row -> row.hour.mean(measure));
  }
}
