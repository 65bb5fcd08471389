package io.telegrapher.cli;

import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.estimate.job.Account;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.study.LineSpec;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** What {@code estimate} prints at its end: the lines, and what became of the frames. */
final class EstimateSummary {
  private EstimateSummary() {}

  static void print(List<LineSpec> lines, Results results, Account account, PrintWriter out) {
    StoredTable stored = results.open(EstimateTables.LINES);
    TextTable table = new TextTable("line", "status", "R1 ohm", "X1 ohm", "B1 uS", "frames used");
    for (Row row : lines.stream().flatMap(line -> stored.rowsOf(line.id())).toList()) {
      table.add(
          row.text("line"),
          row.text("status"),
          TextTable.withSd(row, "r1_ohm"),
          TextTable.withSd(row, "x1_ohm"),
          TextTable.withSd(row, "b1_us"),
          row.integer("frames_used"));
    }
    table.print(out);
    printCounts(account, out);
  }

  static void printCounts(Account account, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "%nFrames: %d read, %d used, %d flagged, %d unpaired.%n",
        account.count("frames"),
        account.count("frames_used"),
        account.count("frames_flagged"),
        account.count("frames_unpaired"));
    printIfAny(out, account.count("rows_duplicate"), "duplicate rows were merged.");
    printIfAny(out, account.count("rows_mistimed"), "rows have impossible times and are flagged.");
    printIfAny(out, account.count("rows_unscreened"), "rows are of lines whose screening failed.");
    printIfAny(out, account.count("rows_of_other_terminals"), "rows belong to other terminals.");
  }

  private static void printIfAny(PrintWriter out, long count, String what) {
    if (count > 0) {
      out.println(count + " " + what);
    }
  }
}
