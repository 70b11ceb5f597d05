package org.megaspark.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value for each symbol of a formula, by position: one row. A Bool is 0 or 1. */
public final class Model {
  private final Object[] values;
  private int hash;

  private Model(Object[] values) {
    this.values = values;
  }

  /** Each value is a {@link BigInteger} or a {@link Table}. */
  public static Model of(List<?> values) {
    for (Object value : values) {
      if (!(value instanceof BigInteger || value instanceof Table)) {
        throw new IllegalArgumentException("Invalid value in a model: " + value);
      }
    }
    return new Model(values.toArray());
  }

  public int size() {
    return values.length;
  }

  public BigInteger scalar(int symbol) {
    return (BigInteger) values[symbol];
  }

  public Table table(int symbol) {
    return (Table) values[symbol];
  }

  /** A {@link BigInteger} or a {@link Table}. */
  public Object value(int symbol) {
    return values[symbol];
  }

  /** The values, as a new list to change. */
  public List<Object> values() {
    return new ArrayList<>(Arrays.asList(values));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Model model && Arrays.equals(values, model.values);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = Arrays.hashCode(values);
    }
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
