package io.telegrapher.cli;

import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.thermal.io.ThermalTables;
import java.io.PrintWriter;
import java.time.YearMonth;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The months, as {@code thermal} prints them. */
final class ThermalSummary {
  private ThermalSummary() {}

  static void print(Results results, PrintWriter out) {
    TextTable table =
        new TextTable(
            "line",
            "month",
            "hours",
            "median C",
            "95% C",
            "max C",
            "max sag m",
            "hours too hot",
            "R at 20 C, ohm");
    for (Row row : results.open(ThermalTables.MONTHS).rows().toList()) {
      table.add(
          row.text("line"),
          YearMonth.from(row.time("month_start").atOffset(ZoneOffset.UTC)),
          rounded(row, "hours", 10),
          rounded(row, "conductor_p50_c", 10),
          rounded(row, "conductor_p95_c", 10),
          rounded(row, "conductor_max_c", 10),
          rounded(row, "sag_max_m", 100),
          rounded(row, "hours_above_max", 10),
          TextTable.withSd(row, "r20_ohm"));
    }
    table.print(out);
  }

  private static @Nullable Double rounded(Row row, String column, double steps) {
    return row.findNumber(column).map(value -> Math.rint(value * steps) / steps).orElse(null);
  }
}
