package org.megaspark.z3;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.megaspark.model.Numbers;

/** The value of a real variable. */
record Fraction(BigInteger numerator, BigInteger denominator) {
  static Fraction parse(String text) {
    int bar = text.indexOf('/');
    return bar < 0
        ? new Fraction(new BigInteger(text), ONE)
        : new Fraction(
            new BigInteger(text.substring(0, bar)), new BigInteger(text.substring(bar + 1)));
  }

  /** The integer nearest this times a scale. */
  BigInteger nearest(BigInteger scale) {
    return Numbers.nearestDiv(numerator.multiply(scale), denominator);
  }
}
