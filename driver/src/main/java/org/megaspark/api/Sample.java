package org.megaspark.api;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.ColumnType;
import org.megaspark.column.ColumnTypes;
import org.megaspark.model.Model;
import org.megaspark.term.Symbol;

/**
 * One solution: a value for every declared symbol. Names have no {@code |} quotes. Asking for an
 * undeclared symbol, or for one of another sort, throws {@link IllegalArgumentException}.
 */
public final class Sample {
  private final Map<String, Object> values = new LinkedHashMap<>();

  Sample(List<Symbol> symbols, Model model) {
    List<ColumnType> types = ColumnTypes.unbounded(symbols);
    for (int i = 0; i < symbols.size(); i++) {
      Object value = types.get(i).toJava(model.value(i));
      values.put(
          symbols.get(i).name(),
          value instanceof org.megaspark.value.Table table
              ? copy(table, symbols.get(i).sort().arguments().size())
              : value);
    }
  }

  private static Table copy(org.megaspark.value.Table table, int arity) {
    SortedMap<List<BigInteger>, BigInteger> entries = new TreeMap<>(table.entries().comparator());
    table.entries().forEach((key, cell) -> entries.put(key, cell.number()));
    return new Table(arity, table.fallback().number(), Collections.unmodifiableSortedMap(entries));
  }

  /** The exact value of an Int. */
  public BigInteger integer(String symbol) {
    return value(symbol, BigInteger.class, "an Int");
  }

  /**
   * The value of an Int.
   *
   * @throws ArithmeticException if it needs more than 64 bits
   */
  public long longValue(String symbol) {
    return integer(symbol).longValueExact();
  }

  /** The value of a Bool. */
  public boolean bool(String symbol) {
    return value(symbol, Boolean.class, "a Bool");
  }

  /** The value of an array, or of a function with arguments. */
  public Table table(String symbol) {
    return value(symbol, Table.class, "an array or a function");
  }

  /** Every value in declaration order: a {@link BigInteger}, {@link Boolean} or {@link Table}. */
  public Map<String, Object> asMap() {
    return Collections.unmodifiableMap(values);
  }

  private <T> T value(String symbol, Class<T> type, String sort) {
    Object value = values.get(symbol);
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException(
          "Cannot read '" + symbol + "': it is not " + (value == null ? "declared" : sort));
    }
    return type.cast(value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sample sample && values.equals(sample.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
