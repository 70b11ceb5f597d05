package org.megaspark.value;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The value of an array or function: a default, and the entries that differ from it. A key has the
 * {@link Value#key} of each argument. Immutable.
 */
public final class Table implements Value {
  /** Keys in ascending order, argument by argument. It is not the order of Real arguments. */
  public static final Comparator<List<BigInteger>> KEY_ORDER = Table::compareKeys;

  private final Value fallback;
  private final NavigableMap<List<BigInteger>, Value> base;

  /** Cells that hide those of the base. They are merged only when the entries are asked for. */
  private final Treap<Value> writes;

  private volatile @Nullable NavigableMap<List<BigInteger>, Value> merged;

  private Table(Value fallback, NavigableMap<List<BigInteger>, Value> base, Treap<Value> writes) {
    this.fallback = fallback;
    this.base = base;
    this.writes = writes;
  }

  public static Table of(Value fallback, Map<List<BigInteger>, Value> cells) {
    NavigableMap<List<BigInteger>, Value> sorted = new TreeMap<>(KEY_ORDER);
    sorted.putAll(cells);
    Table table = new Table(fallback, without(fallback, sorted), Treap.empty());
    table.merged = table.base;
    return table;
  }

  public static Table constant(Value fallback) {
    return of(fallback, Map.of());
  }

  @Override
  public Table table() {
    return this;
  }

  public Value fallback() {
    return fallback;
  }

  /** The cells that differ from the default, by ascending key. */
  public NavigableMap<List<BigInteger>, Value> entries() {
    NavigableMap<List<BigInteger>, Value> entries = merged;
    if (entries == null) {
      NavigableMap<List<BigInteger>, Value> cells = new TreeMap<>(base);
      writes.forEach(cells::put);
      entries = without(fallback, cells);
      merged = entries;
    }
    return entries;
  }

  public Value at(List<BigInteger> key) {
    Value written = writes.at(key);
    return written == null ? base.getOrDefault(key, fallback) : written;
  }

  /** This table with one cell changed, in logarithmic time and space. */
  public Table with(List<BigInteger> key, Value value) {
    return new Table(fallback, base, writes.with(key, value));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Table table
        && fallback.equals(table.fallback)
        && entries().equals(table.entries());
  }

  @Override
  public int hashCode() {
    return 31 * fallback.hashCode() + entries().hashCode();
  }

  @Override
  public String toString() {
    return "Table[fallback=" + fallback + ", entries=" + entries() + "]";
  }

  private static NavigableMap<List<BigInteger>, Value> without(
      Value fallback, NavigableMap<List<BigInteger>, Value> cells) {
    cells.values().removeIf(fallback::equals);
    return Collections.unmodifiableNavigableMap(cells);
  }

  private static int compareKeys(List<BigInteger> left, List<BigInteger> right) {
    for (int i = 0; i < left.size(); i++) {
      int order = left.get(i).compareTo(right.get(i));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
