package org.megaspark.term;

/** Arithmetic for the quick forms: a result that does not fit is {@link Meaning#UNKNOWN}. */
final class Int64 {
  private Int64() {}

  static long add(long left, long right) {
    long sum = left + right;
    return ((left ^ sum) & (right ^ sum)) < 0 ? Meaning.UNKNOWN : sum;
  }

  static long subtract(long left, long right) {
    return add(left, -right);
  }

  static long multiply(long left, long right) {
    long product = left * right;
    return Math.multiplyHigh(left, right) == product >> 63 ? product : Meaning.UNKNOWN;
  }

  static long euclideanDiv(long dividend, long divisor) {
    return Long.signum(divisor) * Math.floorDiv(dividend, Math.abs(divisor));
  }

  static long euclideanMod(long dividend, long divisor) {
    return Math.floorMod(dividend, Math.abs(divisor));
  }
}
