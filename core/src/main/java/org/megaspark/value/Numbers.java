package org.megaspark.value;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.SplittableRandom;

/** Integer operations that {@link BigInteger} lacks. */
public final class Numbers {
  private static final BigInteger LONG_MIN = BigInteger.valueOf(Long.MIN_VALUE);

  private Numbers() {}

  /** The quotient of SMT-LIB: the remainder is never negative. */
  public static BigInteger euclideanDiv(BigInteger dividend, BigInteger divisor) {
    BigInteger quotient = floorDiv(dividend, divisor.abs());
    return divisor.signum() < 0 ? quotient.negate() : quotient;
  }

  public static BigInteger euclideanMod(BigInteger dividend, BigInteger divisor) {
    return dividend.mod(divisor.abs());
  }

  public static BigInteger floorDiv(BigInteger dividend, BigInteger divisor) {
    if (divisor.equals(ONE)) {
      return dividend;
    }
    if (dividend.bitLength() < Long.SIZE - 1 && divisor.bitLength() < Long.SIZE) {
      return BigInteger.valueOf(Math.floorDiv(dividend.longValue(), divisor.longValue()));
    }
    BigInteger[] parts = dividend.divideAndRemainder(divisor);
    return parts[1].signum() * divisor.signum() < 0 ? parts[0].subtract(ONE) : parts[0];
  }

  public static BigInteger ceilDiv(BigInteger dividend, BigInteger divisor) {
    return floorDiv(dividend.negate(), divisor).negate();
  }

  /** The quotient rounded to the nearest integer. */
  public static BigInteger nearestDiv(BigInteger dividend, BigInteger divisor) {
    return floorDiv(dividend.shiftLeft(1).add(divisor), divisor.shiftLeft(1));
  }

  /** The nearest {@code long}. It keeps the order of values, though not strictly. */
  public static long saturated(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return value.longValue();
    }
    return value.compareTo(LONG_MIN) < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  /** The binary logarithm of a positive number of any size. */
  public static double log2(BigInteger value) {
    int dropped = Math.max(0, value.bitLength() - Long.SIZE);
    return dropped + log2(value.shiftRight(dropped).doubleValue());
  }

  /** The same on every machine, so that plans which rest on it repeat. */
  public static double log2(double value) {
    return StrictMath.log(value) / StrictMath.log(2);
  }

  /** The number whose bits are so many ones. */
  public static BigInteger mask(int width) {
    return ONE.shiftLeft(width).subtract(ONE);
  }

  /** So many low bits of a value, as a natural number. */
  public static BigInteger unsigned(BigInteger value, int width) {
    return value.signum() >= 0 && value.bitLength() <= width ? value : value.and(mask(width));
  }

  /** The 64 bits as a natural number. */
  public static BigInteger unsigned(long bits) {
    return unsigned(BigInteger.valueOf(bits), Long.SIZE);
  }

  /** What a natural number of so many bits is in two's complement. */
  public static BigInteger signed(BigInteger value, int width) {
    return value.testBit(width - 1) ? value.subtract(ONE.shiftLeft(width)) : value;
  }

  /** How many bits from this one up are equal to it, below {@code end}. */
  public static int run(BigInteger value, int from, int end) {
    int next = from + 1;
    while (next < end && value.testBit(next) == value.testBit(from)) {
      next++;
    }
    return next - from;
  }

  public static BigInteger bit(boolean value) {
    return value ? ONE : ZERO;
  }

  /** A uniform value from {@code low} to {@code high}, both included. */
  public static BigInteger between(BigInteger low, BigInteger high, SplittableRandom random) {
    BigInteger count = high.subtract(low).add(ONE);
    if (count.bitLength() < Long.SIZE) {
      return low.add(BigInteger.valueOf(random.nextLong(count.longValue())));
    }
    byte[] bytes = new byte[count.bitLength() / Byte.SIZE + Long.BYTES];
    random.nextBytes(bytes);
    return low.add(new BigInteger(1, bytes).mod(count));
  }

  /** The least common multiple of two positive numbers. */
  public static BigInteger lcm(BigInteger first, BigInteger second) {
    return first.divide(first.gcd(second)).multiply(second);
  }
}
