package dev.opthash.benchmarks;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * Prints what {@code opthash top} would, by DuckDB. The arguments are a key and a table, in SQL.
 */
public final class DuckDbTop {
  private DuckDbTop() {}

  public static void main(String[] args) throws SQLException {
    String query =
        "SELECT %s AS k, count(*) AS n FROM %s GROUP BY k ORDER BY n DESC, k LIMIT 10"
            .formatted(args[0], args[1]);
    try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = database.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        System.out.println(rows.getString(1) + "\t" + rows.getLong(2));
      }
    }
  }
}
