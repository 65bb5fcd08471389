package io.telegrapher.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Assertions on whole result tables, as DuckDB reads them. */
public final class Tables {
  private static final double ROUNDING = 1e-6;

  private Tables() {}

  /** Asserts that two runs of estimate gave the same tables, beyond rounding. */
  public static void assertSameEstimates(Path found, Path expected) {
    assertSame(found, expected, "constants", "lines", "matrices", "flags");
  }

  /** Likewise for some tables. */
  public static void assertSame(Path found, Path expected, String... tables) {
    for (String table : tables) {
      List<Map<String, Object>> foundRows = DuckDb.rows(found, table);
      List<Map<String, Object>> expectedRows = DuckDb.rows(expected, table);
      assertThat(foundRows).as(table).hasSameSizeAs(expectedRows);
      for (int row = 0; row < foundRows.size(); row++) {
        assertSameRow(table + " row " + row, foundRows.get(row), expectedRows.get(row));
      }
    }
  }

  private static void assertSameRow(
      String place, Map<String, Object> found, Map<String, Object> expected) {
    expected.forEach(
        (column, value) -> {
          if (value instanceof Double number && found.get(column) instanceof Double other) {
            double sd = expected.get(column + "_sd") instanceof Double given ? given : 0;
            assertThat(other)
                .as("%s, %s", place, column)
                .isCloseTo(number, within(ROUNDING * (Math.abs(number) + sd)));
          } else {
            assertThat(found.get(column)).as("%s, %s", place, column).isEqualTo(value);
          }
        });
  }
}
