package org.megaspark.report;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;
import static java.math.BigInteger.ZERO;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.megaspark.region.Interval;

/**
 * Places a variable's integers, of any size, among the floats that a plot can draw. Where most
 * values would fall on one spot, the place is the signed logarithm. Otherwise it is {@code (value -
 * origin) / 10^exponent}: the origin keeps close values apart that are far from zero.
 */
record Axis(Interval range, boolean logarithmic, BigInteger origin, int exponent) {
  private static final int MOST_BINS = 32;
  private static final int FLOAT_BITS = 100;
  private static final BigInteger CROWDING = BigInteger.valueOf(50);
  private static final BigInteger WIDE = BigInteger.valueOf(1_000);
  private static final BigInteger FAR = BigInteger.valueOf(1_000_000);

  /** The axis on which each value is its own place. */
  static Axis plain(Interval range) {
    return new Axis(range, /* logarithmic= */ false, ZERO, 0);
  }

  /** The axis for values in a range, of which {@code sorted} are typical. */
  static Axis of(Interval range, List<BigInteger> sorted) {
    BigInteger size = range.size();
    BigInteger nearest = range.contains(ZERO) ? ZERO : range.low().abs().min(range.high().abs());
    BigInteger middleHalf =
        sorted.get(sorted.size() * 3 / 4).subtract(sorted.get(sorted.size() / 4));
    if (size.compareTo(nearest.max(ONE).multiply(WIDE)) > 0
        && middleHalf.multiply(CROWDING).compareTo(size) < 0) {
      return new Axis(range, /* logarithmic= */ true, ZERO, 0);
    }
    boolean far = nearest.compareTo(FAR.max(size.multiply(TEN))) > 0;
    int exponent = size.bitLength() > FLOAT_BITS ? new BigDecimal(size).precision() - 1 : 0;
    return new Axis(range, /* logarithmic= */ false, far ? range.low() : ZERO, exponent);
  }

  /** A value that is far outside the range gets a place just as surely outside it. */
  float place(BigInteger value) {
    BigInteger size = range.size();
    BigInteger near = value.max(range.low().subtract(size)).min(range.high().add(size));
    if (logarithmic) {
      return (float) logarithm(value);
    }
    BigInteger offset = near.subtract(origin);
    return exponent == 0 ? offset.floatValue() : new BigDecimal(offset, exponent).floatValue();
  }

  /** How many of the values fall in each of some equal parts of the range. */
  int[] histogram(List<BigInteger> values) {
    if (logarithmic) {
      int[] counts = new int[MOST_BINS];
      double low = logarithm(range.low());
      double width = (logarithm(range.high()) - low) / MOST_BINS;
      values.forEach(
          value -> counts[Math.min(MOST_BINS - 1, (int) ((logarithm(value) - low) / width))]++);
      return counts;
    }
    // A whole width, so that no bin has room for more integers than its neighbour.
    BigInteger last = range.high().subtract(range.low());
    BigInteger width = last.divide(BigInteger.valueOf(MOST_BINS)).add(ONE);
    int[] counts = new int[last.divide(width).intValueExact() + 1];
    values.forEach(value -> counts[value.subtract(range.low()).divide(width).intValueExact()]++);
    return counts;
  }

  private static double logarithm(BigInteger value) {
    int shift = Math.max(0, value.bitLength() - FLOAT_BITS);
    double size =
        Math.log10(1 + value.abs().shiftRight(shift).doubleValue()) + shift * Math.log10(2);
    return value.signum() * size;
  }
}
