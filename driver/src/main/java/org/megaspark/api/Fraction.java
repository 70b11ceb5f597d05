package org.megaspark.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.megaspark.value.Ratio;

/**
 * The exact value of a Real. It is always in lowest terms with a positive denominator, so equal
 * numbers are equal fractions.
 */
public record Fraction(BigInteger numerator, BigInteger denominator)
    implements Comparable<Fraction> {

  /** Takes any denominator but 0. */
  public Fraction {
    Options.require(denominator.signum() != 0, "denominator", denominator, "any but 0");
    Ratio lowest = Ratio.of(numerator, denominator);
    numerator = lowest.numerator();
    denominator = lowest.denominator();
  }

  public static Fraction of(long numerator, long denominator) {
    return new Fraction(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  /** Rounded, so it may no longer satisfy the formula. */
  public BigDecimal toBigDecimal(MathContext rounding) {
    return new BigDecimal(numerator).divide(new BigDecimal(denominator), rounding);
  }

  /** Rounded too. */
  public double doubleValue() {
    return toBigDecimal(MathContext.DECIMAL128).doubleValue();
  }

  @Override
  public int compareTo(Fraction other) {
    return ratio().compareTo(other.ratio());
  }

  /** As {@code -1/3}, or as {@code 2} if it is whole. */
  @Override
  public String toString() {
    return ratio().toString();
  }

  Ratio ratio() {
    return new Ratio(numerator, denominator);
  }
}
