package org.megaspark.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** A value for each symbol of a formula, by position: one row. */
public final class Model {
  private final Value[] values;
  private int hash;

  private Model(Value[] values) {
    this.values = values;
  }

  public static Model of(List<? extends Value> values) {
    return new Model(values.toArray(Value[]::new));
  }

  /** The row of a formula with no tables. */
  public static Model ofNumbers(List<BigInteger> numbers) {
    return of(numbers.stream().map(Value::of).toList());
  }

  public int size() {
    return values.length;
  }

  public BigInteger scalar(int symbol) {
    return values[symbol].number();
  }

  public Table table(int symbol) {
    return values[symbol].table();
  }

  public Value value(int symbol) {
    return values[symbol];
  }

  /** The values, as a new list to change. */
  public List<Value> values() {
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
