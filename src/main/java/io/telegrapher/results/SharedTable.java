package io.telegrapher.results;

import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.StoredTable;
import java.util.Locale;

/**
 * The tables that one feature writes and others read. The writer declares the columns, and takes
 * the name from here.
 */
public enum SharedTable {
  CONSTANTS("estimate", false),
  LINES("estimate", false),
  MATRICES("estimate", false),
  FLAGS("estimate", false),
  CHANGES("estimate", false),
  INSTRUMENTS("estimate", false),
  FINDINGS("estimate", false),
  SIGHTINGS("estimate", false),
  COUPLINGS("estimate", false),
  FAULTS("faults", false),
  FAULT_CONSTANTS("faults", false),
  FAULT_MATRICES("faults", false),
  FAULT_LINES("faults", true),
  FREQUENCY_RESPONSE("frequency", false),
  THERMAL("thermal", true),
  THERMAL_MONTHS("thermal", true),
  ALARMS("backtest", true),
  SCORES("backtest", true),
  TRADEOFFS("backtest", true);

  private final String command;
  private final boolean isDerivedFromEstimate;

  SharedTable(String command, boolean isDerivedFromEstimate) {
    this.command = command;
    this.isDerivedFromEstimate = isDerivedFromEstimate;
  }

  public String tableName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** It has no rows if no run wrote it, or if {@code estimate} has replaced what it came from. */
  public StoredTable open(Results results) {
    return isDerivedFromEstimate && RunRecord.isStale(results, command)
        ? StoredTable.ABSENT
        : results.open(tableName());
  }

  /** For a command that cannot do without it. */
  public StoredTable require(Results results) {
    return results.require(tableName(), command);
  }
}
