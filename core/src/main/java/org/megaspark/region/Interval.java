package org.megaspark.region;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.megaspark.value.Numbers;

/** The integers from {@code low} to {@code high}, both included. */
public record Interval(BigInteger low, BigInteger high) {
  public static final Interval BIT = new Interval(ZERO, ONE);

  public static Interval point(BigInteger value) {
    return new Interval(value, value);
  }

  /** The range of a signed integer of this many bits. */
  public static Interval signed(int bits) {
    BigInteger limit = ONE.shiftLeft(bits - 1);
    return new Interval(limit.negate(), limit.subtract(ONE));
  }

  /** So many natural numbers. */
  public static Interval below(long count) {
    return new Interval(ZERO, BigInteger.valueOf(count - 1));
  }

  /** The range of an unsigned integer of this many bits. */
  public static Interval unsigned(int bits) {
    return new Interval(ZERO, Numbers.mask(bits));
  }

  public BigInteger size() {
    return high.subtract(low).add(ONE);
  }

  public boolean isEmpty() {
    return low.compareTo(high) > 0;
  }

  /** The greatest absolute value. */
  public BigInteger magnitude() {
    return low.abs().max(high.abs());
  }

  public boolean isPoint() {
    return low.equals(high);
  }

  public boolean contains(BigInteger value) {
    return low.compareTo(value) <= 0 && value.compareTo(high) <= 0;
  }

  public Interval plus(Interval other) {
    return new Interval(low.add(other.low), high.add(other.high));
  }

  public Interval times(BigInteger factor) {
    BigInteger first = low.multiply(factor);
    BigInteger second = high.multiply(factor);
    return factor.signum() < 0 ? new Interval(second, first) : new Interval(first, second);
  }

  public Interval times(Interval other) {
    return times(other.low).span(times(other.high));
  }

  /** The least interval that holds both. */
  public Interval span(Interval other) {
    return new Interval(low.min(other.low), high.max(other.high));
  }

  /** The common part, which may be {@linkplain #isEmpty empty}. */
  public Interval meet(Interval other) {
    return new Interval(low.max(other.low), high.min(other.high));
  }
}
