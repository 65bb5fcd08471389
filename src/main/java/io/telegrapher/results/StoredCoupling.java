package io.telegrapher.results;

import io.telegrapher.line.Quantity;
import io.telegrapher.math.Value;
import io.telegrapher.storage.table.Row;
import java.util.Map;

/**
 * A row of {@code couplings}: the circuit that runs beside a line.
 *
 * @param isSeparated whether the line's own X is known apart from the mutual
 * @param mutuals those that are determined, with both currents counted this line's way
 * @param bothInService the line as it behaves while its neighbour carries its usual share
 */
public record StoredCoupling(
    String neighbour,
    boolean isSeparated,
    Map<Quantity, Value> mutuals,
    Map<Quantity, Value> bothInService) {

  static StoredCoupling of(Row row) {
    return new StoredCoupling(
        row.text("neighbour"),
        row.isTrue("separated"),
        StoredConstants.valuesOf(row, "mutual_"),
        StoredConstants.valuesOf(row, "both_"));
  }
}
