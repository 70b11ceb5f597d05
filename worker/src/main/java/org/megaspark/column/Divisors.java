package org.megaspark.column;

/** Stein's binary algorithm, for the fractions that narrow columns hold. */
public final class Divisors {
  private Divisors() {}

  /** The greatest common divisor of any number and a positive one. */
  public static long greatestCommon(long any, long positive) {
    if (any == 0) {
      return positive;
    }
    int twos = Long.numberOfTrailingZeros(any | positive);
    long left = Math.abs(any >> Long.numberOfTrailingZeros(any));
    long right = positive >> Long.numberOfTrailingZeros(positive);
    while (left != right && right != 1) {
      long difference = Math.abs(left - right);
      right = Math.min(left, right);
      left = difference >> Long.numberOfTrailingZeros(difference);
    }
    return right << twos;
  }
}
