package io.tailgrid.jobs;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** DuckDB, as a reader and writer that shares no code with the product. */
final class Duck {
  private Duck() {}

  static void execute(String sql) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new AssertionError(sql, e);
    }
  }

  static List<List<Object>> rows(String sql) {
    return rowsAfter("select 1", sql);
  }

  static List<List<Object>> rowsAfter(String script, String sql) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      statement.execute(script);
      ResultSet results = statement.executeQuery(sql);
      List<List<Object>> rows = new ArrayList<>();
      while (results.next()) {
        List<Object> row = new ArrayList<>();
        for (int column = 1; column <= results.getMetaData().getColumnCount(); column++) {
          row.add(results.getObject(column));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new AssertionError(sql, e);
    }
  }

  static String literal(Object text) {
    return "'" + text.toString().replace("'", "''") + "'";
  }

  private static Connection connect() throws SQLException {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    return DriverManager.getConnection("jdbc:duckdb:", offline);
  }
}
