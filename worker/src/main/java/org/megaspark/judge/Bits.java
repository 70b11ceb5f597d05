package org.megaspark.judge;

/**
 * The bit-vector operators that take more than one instruction, on up to 64 bits. An operand is the
 * low bits of a {@code long} whose others are 0, and the caller cuts the result to its width.
 */
final class Bits {
  private Bits() {}

  static long mask(int width) {
    return -1L >>> -width;
  }

  /** The number that so many low bits are in two's complement. */
  static long signed(long value, int width) {
    return (value << -width) >> -width;
  }

  static long quotient(long a, long b, int width) {
    return b == 0 ? mask(width) : Long.divideUnsigned(a, b);
  }

  static long remainder(long a, long b) {
    return b == 0 ? a : Long.remainderUnsigned(a, b);
  }

  static long signedQuotient(long a, long b, int width) {
    if (b == 0) {
      return signed(a, width) < 0 ? 1 : -1;
    }
    return signed(a, width) / signed(b, width);
  }

  static long signedRemainder(long a, long b, int width) {
    return b == 0 ? a : signed(a, width) % signed(b, width);
  }

  static long signedModulus(long a, long b, int width) {
    return b == 0 ? a : Math.floorMod(signed(a, width), signed(b, width));
  }

  static long shiftedLeft(long a, long by, int width) {
    return Long.compareUnsigned(by, width) < 0 ? a << by : 0;
  }

  static long shiftedRight(long a, long by, int width) {
    return Long.compareUnsigned(by, width) < 0 ? a >>> by : 0;
  }

  static long shiftedWithSign(long a, long by, int width) {
    return signed(a, width) >> (Long.compareUnsigned(by, width) < 0 ? by : width - 1);
  }

  static long rotatedLeft(long a, long by, int width) {
    long left = Long.remainderUnsigned(by, width);
    return (a << left) | (a >>> (width - left));
  }

  static long rotatedRight(long a, long by, int width) {
    return rotatedLeft(a, width - Long.remainderUnsigned(by, width), width);
  }

  static boolean isSignedLess(long a, long b, int width) {
    return signed(a, width) < signed(b, width);
  }

  static boolean sumOverflows(long a, long b, int width) {
    return Long.compareUnsigned(b, mask(width) - a) > 0;
  }

  static boolean productOverflows(long a, long b, int width) {
    return a != 0 && Long.compareUnsigned(b, Long.divideUnsigned(mask(width), a)) > 0;
  }

  static boolean signedSumOverflows(long a, long b, int width) {
    return signed((a ^ (a + b)) & (b ^ (a + b)), width) < 0;
  }

  static boolean signedDifferenceOverflows(long a, long b, int width) {
    return signed((a ^ b) & (a ^ (a - b)), width) < 0;
  }

  static boolean signedProductOverflows(long a, long b, int width) {
    long low = signed(a, width) * signed(b, width);
    return Math.multiplyHigh(signed(a, width), signed(b, width)) != low >> 63
        || signed(low, width) != low;
  }

  static boolean signedQuotientOverflows(long a, long b, int width) {
    return isLeast(a, width) && b == mask(width);
  }

  static boolean isLeast(long a, int width) {
    return a == 1L << (width - 1);
  }
}
