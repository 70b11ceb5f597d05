package org.megaspark.value;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;

/** The value of a Real. Invariant: it is in lowest terms, and its denominator is positive. */
public record Ratio(BigInteger numerator, BigInteger denominator)
    implements Value, Comparable<Ratio> {
  public static final Ratio NOUGHT = of(ZERO);

  public static Ratio of(BigInteger whole) {
    return new Ratio(whole, ONE);
  }

  /** Any fraction whose denominator is not 0. */
  public static Ratio of(BigInteger numerator, BigInteger denominator) {
    BigInteger common = numerator.gcd(denominator);
    common = denominator.signum() < 0 ? common.negate() : common;
    return new Ratio(numerator.divide(common), denominator.divide(common));
  }

  /** The inverse of {@link #key}. */
  public static Ratio ofKey(BigInteger key) {
    int length = key.intValue();
    BigInteger both = key.shiftRight(Integer.SIZE);
    return new Ratio(both.shiftRight(length), Numbers.unsigned(both, length).add(ONE));
  }

  /** The numerator, the denominator less one, and that one's length, side by side. 0 stays 0. */
  @Override
  public BigInteger key() {
    BigInteger below = denominator.subtract(ONE);
    return numerator
        .shiftLeft(below.bitLength())
        .or(below)
        .shiftLeft(Integer.SIZE)
        .or(BigInteger.valueOf(below.bitLength()));
  }

  @Override
  public Ratio ratio() {
    return this;
  }

  public Ratio plus(Ratio other) {
    return of(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  public Ratio minus(Ratio other) {
    return plus(other.negate());
  }

  public Ratio times(Ratio other) {
    return of(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** The divisor must not be 0. */
  public Ratio over(Ratio other) {
    return of(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
  }

  public Ratio negate() {
    return new Ratio(numerator.negate(), denominator);
  }

  public Ratio abs() {
    return new Ratio(numerator.abs(), denominator);
  }

  public int signum() {
    return numerator.signum();
  }

  public BigInteger floor() {
    return Numbers.floorDiv(numerator, denominator);
  }

  public boolean isWhole() {
    return denominator.equals(ONE);
  }

  @Override
  public int compareTo(Ratio other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  /** As {@code -1/3}, or as {@code 2} if it is whole. */
  @Override
  public String toString() {
    return isWhole() ? numerator.toString() : numerator + "/" + denominator;
  }
}
