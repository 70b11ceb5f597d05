package org.megaspark.column;

import java.util.OptionalInt;

/**
 * How JSON and CSV show numbers.
 *
 * @param decimals the digits after the point to which a Real is rounded; empty for exact fractions
 */
public record Notation(Integers integers, OptionalInt decimals) {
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
