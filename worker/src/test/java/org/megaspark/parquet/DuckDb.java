package org.megaspark.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.model.Model;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** An outside reader, which shares no code with ours or with Parquet's Java library. */
final class DuckDb implements AutoCloseable {
  private final Connection connection;

  DuckDb() throws SQLException {
    connection = DriverManager.getConnection("jdbc:duckdb:");
  }

  List<Model> rows(Path file) throws SQLException {
    List<Model> rows = new ArrayList<>();
    try (PreparedStatement query = connection.prepareStatement("select * from read_parquet(?)")) {
      query.setString(1, file.toString());
      try (ResultSet result = query.executeQuery()) {
        int columns = result.getMetaData().getColumnCount();
        while (result.next()) {
          List<Value> values = new ArrayList<>();
          for (int column = 1; column <= columns; column++) {
            Object cell = result.getObject(column);
            values.add(cell instanceof Struct table ? table(table) : Value.of(scalar(cell)));
          }
          rows.add(Model.of(values));
        }
      }
    }
    return rows;
  }

  /** The rows in the plain form of {@link EverySort}. */
  List<Object> plainRows(Path file) throws SQLException {
    List<Object> rows = new ArrayList<>();
    try (PreparedStatement query = connection.prepareStatement("select t from read_parquet(?) t")) {
      query.setString(1, file.toString());
      try (ResultSet result = query.executeQuery()) {
        while (result.next()) {
          rows.add(plain(result.getObject(1)));
        }
      }
    }
    return rows;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private static Object plain(Object cell) throws SQLException {
    if (!(cell instanceof Struct || cell instanceof Array)) {
      return EverySort.plainLeaf(cell);
    }
    List<Object> parts = new ArrayList<>();
    for (Object part :
        cell instanceof Struct struct
            ? struct.getAttributes()
            : (Object[]) ((Array) cell).getArray()) {
      parts.add(plain(part));
    }
    return parts;
  }

  private static Table table(Struct table) throws SQLException {
    Map<List<BigInteger>, Value> cells = new HashMap<>();
    for (Object entry : (Object[]) ((Array) table.getAttributes()[1]).getArray()) {
      List<BigInteger> key = new ArrayList<>();
      for (Object field : ((Struct) entry).getAttributes()) {
        key.add(scalar(field));
      }
      BigInteger value = key.remove(key.size() - 1);
      cells.put(key, Value.of(value));
    }
    return Table.of(Value.of(scalar(table.getAttributes()[0])), cells);
  }

  private static BigInteger scalar(Object cell) throws SQLException {
    if (cell instanceof Blob bytes) {
      return new BigInteger(1, bytes.getBytes(1, (int) bytes.length()));
    }
    return cell instanceof Boolean bit
        ? Numbers.bit(bit)
        : new BigDecimal(cell.toString()).toBigIntegerExact();
  }
}
