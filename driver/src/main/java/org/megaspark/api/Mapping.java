package org.megaspark.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.term.Sort;

/**
 * The value of an array or a function of any sorts. Its arguments and values have these classes:
 * {@link Boolean} for a Bool, {@link BigInteger} for an Int or a bit-vector, {@link Fraction} for a
 * Real, {@link String} for a constructor, {@link Long} for an element of a declared sort, and
 * {@code Mapping} for an array. An argument that is a number may also be given as an {@code int}, a
 * {@code long} or a {@code BigInteger}.
 *
 * <p>An argument of another sort, or asking for a value of one, throws {@link
 * IllegalArgumentException}.
 */
public final class Mapping {
  private final Sort sort;
  private final org.megaspark.value.Table table;

  Mapping(Sort sort, org.megaspark.value.Table table) {
    this.sort = sort;
    this.table = table;
  }

  /** How many arguments it takes. */
  public int arity() {
    return sort.arguments().size();
  }

  /** Its value wherever there is no entry. */
  public Object fallback() {
    return JavaValues.of(sort.value(), table.fallback());
  }

  /**
   * Its other values, by arguments in ascending order. Constructors ascend as they are declared.
   */
  public Map<List<Object>, Object> entries() {
    Map<List<Object>, Object> entries = new LinkedHashMap<>();
    table.entries().keySet().stream()
        .sorted(sort.keyOrder())
        .forEachOrdered(key -> entries.put(arguments(key), valueAt(key)));
    return Collections.unmodifiableMap(entries);
  }

  /** Its value at these arguments. */
  public Object at(Object... arguments) {
    Options.require(
        arguments.length == arity(),
        "number of arguments",
        arguments.length,
        String.valueOf(arity()));
    List<BigInteger> key = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      Sort expected = sort.arguments().get(i);
      Object given = arguments[i];
      key.add(
          JavaValues.scalar(expected, given)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "Invalid argument: " + given + " (allowed: a value of " + expected + ")"))
              .key());
    }
    return valueAt(key);
  }

  /** The same, if its values are Ints or bit-vectors. */
  public BigInteger integer(Object... arguments) {
    return as(BigInteger.class, "an Int", at(arguments));
  }

  /** The same, if they are Bools. */
  public boolean bool(Object... arguments) {
    return as(Boolean.class, "a Bool", at(arguments));
  }

  /** The same, if they are Reals. */
  public Fraction fraction(Object... arguments) {
    return as(Fraction.class, "a Real", at(arguments));
  }

  /** The same, if they are of an enumeration. */
  public String constructor(Object... arguments) {
    return as(String.class, "a constructor", at(arguments));
  }

  /** The same, if they are of a declared sort. */
  public long element(Object... arguments) {
    return as(Long.class, "an element of a declared sort", at(arguments));
  }

  /** The same, if they are arrays. */
  public Mapping mapping(Object... arguments) {
    return as(Mapping.class, "an array", at(arguments));
  }

  private <T> T as(Class<T> type, String asked, Object value) {
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException("Cannot read a value of " + sort.value() + " as " + asked);
    }
    return type.cast(value);
  }

  private Object valueAt(List<BigInteger> key) {
    return JavaValues.of(sort.value(), table.at(key));
  }

  private List<Object> arguments(List<BigInteger> key) {
    List<Sort> sorts = sort.arguments();
    return IntStream.range(0, key.size())
        .mapToObj(i -> JavaValues.of(sorts.get(i), sorts.get(i).ofKey(key.get(i))))
        .toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Mapping mapping
        && sort.equals(mapping.sort)
        && table.equals(mapping.table);
  }

  @Override
  public int hashCode() {
    return table.hashCode();
  }

  @Override
  public String toString() {
    return "(" + entries() + " else " + fallback() + ")";
  }
}
