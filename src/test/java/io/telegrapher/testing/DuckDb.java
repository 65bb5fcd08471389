package io.telegrapher.testing;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An outside reader and writer of Parquet. */
public final class DuckDb {
  private DuckDb() {}

  /** The SQL for a result table. */
  public static String table(Path results, String name) {
    return "read_parquet(" + quoted(results.resolve(name).resolve("*.parquet")) + ")";
  }

  public static String quoted(Object text) {
    return "'" + text.toString().replace("'", "''") + "'";
  }

  public static List<Map<String, Object>> rows(Path results, String name) {
    return query("from " + table(results, name));
  }

  /** Runs the statements, and gives the rows of the last if it has any. */
  public static List<Map<String, Object>> query(String sql) {
    List<Map<String, Object>> rows = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute("set autoinstall_known_extensions = false; set TimeZone = 'UTC'");
      if (statement.execute(sql)) {
        ResultSet result = statement.getResultSet();
        while (result.next()) {
          Map<String, Object> row = new LinkedHashMap<>();
          for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
            row.put(result.getMetaData().getColumnLabel(column), result.getObject(column));
          }
          rows.add(row);
        }
      }
    } catch (SQLException e) {
      throw new AssertionError(sql, e);
    }
    return rows;
  }

  /** The first value of the first row. */
  public static double number(String sql) {
    return ((Number) query(sql).get(0).values().iterator().next()).doubleValue();
  }
}
