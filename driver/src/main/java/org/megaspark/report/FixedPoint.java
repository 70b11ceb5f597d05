package org.megaspark.report;

import static java.math.BigInteger.TEN;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.megaspark.value.Numbers;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

/**
 * Turns a variable's values into the integers that an {@link Axis} places. A Real becomes its
 * number of steps of 10<sup>-decimals</sup>, which keeps the order; any other stays as it is.
 */
record FixedPoint(int decimals) {
  /** Typical values lie at least so many steps apart, in bits: more than a plot has pixels. */
  private static final int STEP_BITS = 13;

  private static final double DIGITS_A_BIT = Math.log10(2);

  /** The scale for values between two ends, of which {@code sorted} are typical. */
  static FixedPoint of(Extremes ends, List<Value> sorted) {
    if (!(ends.low() instanceof Ratio low)) {
      return new FixedPoint(0);
    }
    Ratio middleHalf =
        sorted.get(sorted.size() * 3 / 4).ratio().minus(sorted.get(sorted.size() / 4).ratio());
    Ratio spread = middleHalf.signum() > 0 ? middleHalf : ends.high().ratio().minus(low);
    int missing = STEP_BITS + spread.denominator().bitLength() - spread.numerator().bitLength();
    return new FixedPoint(Math.max(0, (int) Math.ceil(missing * DIGITS_A_BIT)));
  }

  BigInteger steps(Value value) {
    return value instanceof Ratio ratio
        ? Numbers.floorDiv(ratio.numerator().multiply(TEN.pow(decimals)), ratio.denominator())
        : value.number();
  }

  /** The Real that so many steps make. */
  String text(BigInteger steps) {
    return new BigDecimal(steps, decimals).stripTrailingZeros().toPlainString();
  }
}
