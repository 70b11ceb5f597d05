package org.megaspark.column;

import java.util.OptionalInt;
import org.megaspark.term.Sort;
import org.megaspark.value.Value;

/**
 * All that rows need to know of one sort: the {@link Column} that holds its values, and their text.
 * The column's shape is also the Parquet type, and its numbers are what a fingerprint absorbs. So
 * equal values must fill a column alike, and different values differently.
 *
 * <p>{@link ColumnTypes} picks the type of a sort.
 */
public interface ColumnType {
  /**
   * How JSON and CSV show numbers.
   *
   * @param decimals the digits after the point to which a Real is rounded; empty for exact
   *     fractions
   */
  record Notation(Integers integers, OptionalInt decimals) {
    /** How an Int, a bit-vector or an element's number is shown. */
    public enum Integers {
      NUMBERS,
      /** For readers that would round numbers to doubles. */
      STRINGS,
      /** A bit-vector as a string such as {@code 0x0f}, and an Int as a number. */
      HEXADECIMAL
    }

    public static Notation exact(Integers integers) {
      return new Notation(integers, OptionalInt.empty());
    }

    /** What stands on each side of a decimal number in JSON. */
    String quote() {
      return integers == Integers.STRINGS ? "\"" : "";
    }
  }

  /** A test of a stretch of a column, such as {@link #fits}. */
  @FunctionalInterface
  interface Check {
    boolean passes(ColumnType type, Column column, int from, int to);
  }

  Sort sort();

  /** The most bits that one of its numbers takes. */
  int bits();

  /** An empty column. The methods below take only those of a type of the same sort. */
  Column newColumn();

  Value get(Column column, int index);

  /** Stores a value where there is room for it. The indices before it must have theirs. */
  void set(Column column, int index, Value value);

  /** Whether the values from {@code from} up to {@code to} are within this type's range. */
  boolean fits(Column column, int from, int to);

  /** Whether those values fill the column as {@link #set} would. */
  boolean isCanonical(Column column, int from, int to);

  /** In the shape that it has in Parquet, but that a Real is one string or number. */
  void appendJson(StringBuilder text, Value value, Notation notation);

  /** A cell, before any quoting. */
  default void appendCsv(StringBuilder text, Value value, Notation notation) {
    appendJson(text, value, notation);
  }

  /** What stands between the name and the body of a {@code define-fun}. */
  default String smtLibSignature() {
    return "() " + sort();
  }

  /** The body of that {@code define-fun}. */
  void appendSmtLib(StringBuilder text, Value value);

  /** As in MeGASampler's {@code .samples} files, which have only integers and flat tables. */
  void appendMegaSampler(StringBuilder text, Value value);
}
