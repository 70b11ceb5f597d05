package org.megaspark.api;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megaspark.model.Model;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Numbers;

/**
 * One solution: a value for every declared symbol. Names have no {@code |} quotes. Asking for an
 * undeclared symbol, or for one of another sort, throws {@link IllegalArgumentException}.
 */
public final class Sample {
  private final Map<String, Object> values = new LinkedHashMap<>();
  private final Map<String, Integer> widths = new HashMap<>();
  private final Map<String, Mapping> mappings = new HashMap<>();

  Sample(List<Symbol> symbols, Model model) {
    for (int i = 0; i < symbols.size(); i++) {
      String name = symbols.get(i).name();
      Sort sort = symbols.get(i).sort();
      Object value = JavaValues.of(sort, model.value(i));
      if (sort.isBitVector()) {
        widths.put(name, sort.width());
      } else if (value instanceof Mapping mapping) {
        mappings.put(name, mapping);
      }
      values.put(
          name,
          JavaValues.isOfIntegers(sort) ? JavaValues.ofIntegers(sort, model.table(i)) : value);
    }
  }

  /** The exact value of an Int, or the unsigned value of a bit-vector. */
  public BigInteger integer(String symbol) {
    return value(symbol, BigInteger.class, "an Int");
  }

  /**
   * The same as a {@code long}.
   *
   * @throws ArithmeticException if no {@code long} has that value
   */
  public long longValue(String symbol) {
    return integer(symbol).longValueExact();
  }

  /** How many bits a bit-vector has. */
  public int width(String symbol) {
    Integer width = widths.get(symbol);
    if (width == null) {
      throw refusal(symbol, "a bit-vector");
    }
    return width;
  }

  /** The value of a bit-vector in two's complement. */
  public BigInteger signed(String symbol) {
    int width = width(symbol);
    return Numbers.signed(integer(symbol), width);
  }

  /** The bits {@code high} down to {@code low} of a bit-vector, at most 64, as the low ones. */
  public long bits(String symbol, int high, int low) {
    int width = width(symbol);
    Options.require(
        0 <= low && low <= high && high < width && high - low < Long.SIZE,
        "bits of '" + symbol + "'",
        high + ":" + low,
        "up to 64 within " + (width - 1) + ":0");
    return Numbers.unsigned(integer(symbol).shiftRight(low), high - low + 1).longValue();
  }

  /** The value of a Bool. */
  public boolean bool(String symbol) {
    return value(symbol, Boolean.class, "a Bool");
  }

  /** The exact value of a Real. */
  public Fraction fraction(String symbol) {
    return value(symbol, Fraction.class, "a Real");
  }

  /** The value of an enumeration: its constructor's name. */
  public String constructor(String symbol) {
    return value(symbol, String.class, "of an enumeration");
  }

  /** The number of an element of a declared sort. Only equality between those means anything. */
  public long element(String symbol) {
    return value(symbol, Long.class, "of a declared sort");
  }

  /** The value of any array, or function with arguments. */
  public Mapping mapping(String symbol) {
    Mapping mapping = mappings.get(symbol);
    if (mapping == null) {
      throw refusal(symbol, "an array or a function");
    }
    return mapping;
  }

  /** The same in plain integers, if its arguments and values are Bools, Ints or bit-vectors. */
  public Table table(String symbol) {
    if (values.get(symbol) instanceof Mapping) {
      throw refusal(symbol, "a table of Bools, Ints and bit-vectors; use mapping()");
    }
    return value(symbol, Table.class, "an array or a function");
  }

  /**
   * Every value in declaration order, in the classes that {@link Mapping} lists; but a {@link
   * Table} wherever {@link #table} gives one.
   */
  public Map<String, Object> asMap() {
    return Collections.unmodifiableMap(values);
  }

  private <T> T value(String symbol, Class<T> type, String sort) {
    Object value = values.get(symbol);
    if (!type.isInstance(value)) {
      throw refusal(symbol, sort);
    }
    return type.cast(value);
  }

  private IllegalArgumentException refusal(String symbol, String sort) {
    return new IllegalArgumentException(
        "Cannot read '"
            + symbol
            + "': it is not "
            + (values.containsKey(symbol) ? sort : "declared"));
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
