package io.telegrapher.pmu.job;

import io.telegrapher.pmu.setup.SetupProblem;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.storage.table.Table;
import io.telegrapher.storage.table.TableFile;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slf4j.LoggerFactory;

/** A step that failed for one line in a worker, which tells the planner so and carries on. */
public record LineFailure(String line, String cause) {
  /** Never published. */
  private static final Table<LineFailure> TABLE =
      new Table<>(
          "failures",
          "One row for each line and task that failed.",
          List.of(
              Column.text("line", "The line's id.", LineFailure::line),
              Column.text("cause", "What went wrong.", LineFailure::cause)));

  /** Logs the failure, with its trace. */
  public static LineFailure of(String line, String step, RuntimeException failure) {
    LoggerFactory.getLogger(LineFailure.class).error("The {} of {} failed", step, line, failure);
    return new LineFailure(line, "its " + step + " failed with " + failure + ".");
  }

  /** Takes away the failures that workers have written under a folder of tables. */
  public static Map<String, SetupProblem> collect(Location tables) {
    Location folder = tables.child(TABLE.name());
    Map<String, SetupProblem> problems = new TreeMap<>();
    for (Row row : new StoredTable(folder).rows().toList()) {
      problems.put(
          row.text("line"),
          new SetupProblem(
              SetupProblem.Kind.DOUBT,
              row.text("cause"),
              "Run \"telegrapher check\" on the study, or try another --method. If that shows nothing, report it with the log."));
    }
    folder.delete();
    return problems;
  }

  public TableFile file() {
    return TABLE.file(line, List.of(this));
  }
}
