package org.megaspark.model;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The value of an array or function. Entries are sorted by key and none equals the default, so
 * equal tables are equal objects. A Bool key or value is 0 or 1.
 */
public record Table(BigInteger fallback, SortedMap<List<BigInteger>, BigInteger> entries) {
  /** Keys in ascending order, argument by argument. */
  public static final Comparator<List<BigInteger>> KEY_ORDER = Table::compareKeys;

  public Table {
    SortedMap<List<BigInteger>, BigInteger> kept = new TreeMap<>(KEY_ORDER);
    kept.putAll(entries);
    kept.values().removeIf(fallback::equals);
    entries = Collections.unmodifiableSortedMap(kept);
  }

  public static Table of(BigInteger fallback, Map<List<BigInteger>, BigInteger> entries) {
    SortedMap<List<BigInteger>, BigInteger> sorted = new TreeMap<>(KEY_ORDER);
    sorted.putAll(entries);
    return new Table(fallback, sorted);
  }

  public static Table constant(BigInteger fallback) {
    return of(fallback, Map.of());
  }

  public BigInteger at(List<BigInteger> key) {
    return entries.getOrDefault(key, fallback);
  }

  public Table with(List<BigInteger> key, BigInteger value) {
    SortedMap<List<BigInteger>, BigInteger> changed = new TreeMap<>(entries);
    changed.put(key, value);
    return new Table(fallback, changed);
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
