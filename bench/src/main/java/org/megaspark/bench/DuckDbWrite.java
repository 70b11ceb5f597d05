package org.megaspark.bench;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code FILE ROWS}: DuckDB writes random columns in its fastest mode, and prints the seconds. */
final class DuckDbWrite {
  private DuckDbWrite() {}

  public static void main(String[] args) throws SQLException {
    String columns =
        IntStream.range(0, Formulas.BULK_COLUMNS)
            .mapToObj(
                column ->
                    "(hash(i * "
                        + Formulas.BULK_COLUMNS
                        + " + "
                        + column
                        + ") >> 1)::bigint c"
                        + column)
            .collect(Collectors.joining(", "));
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute("set threads = 1");
      long start = System.nanoTime();
      statement.execute(
          Markdown.format(
              "copy (select %s from range(%d) t(i)) to '%s' (format parquet, compression uncompressed, dictionary_size_limit 0)",
              columns, Long.parseLong(args[1]), args[0].replace("'", "''")));
      System.out.println((System.nanoTime() - start) / 1e9);
    }
  }
}
