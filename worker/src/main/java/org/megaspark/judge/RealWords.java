package org.megaspark.judge;

import java.math.BigInteger;
import java.util.Arrays;
import org.megaspark.column.Divisors;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.StructColumn;
import org.megaspark.value.Numbers;

/**
 * A Real term's exact values in {@link Words#LANES} rows: two {@code long}s in a lane where those
 * suffice, and else two {@code BigInteger}s. Denominators are positive. A fraction is reduced only
 * once it is long, since that costs more than all else.
 */
final class RealWords {
  private static final int MOST_UNREDUCED_BITS = 512;

  private final long[] above = new long[Words.LANES];
  private final long[] below = new long[Words.LANES];
  private final BigInteger[] wideAbove = new BigInteger[Words.LANES];
  private final BigInteger[] wideBelow = new BigInteger[Words.LANES];

  /** The lanes that are in the {@code BigInteger}s. */
  private long wide;

  RealWords() {
    Arrays.fill(below, 1);
  }

  /** Takes a stored Real, and returns the lane's mask if its denominator is not positive. */
  long load(int lane, StructColumn column, int index) {
    NumberColumn numerators = column.numbers(0);
    NumberColumn denominators = column.numbers(1);
    if (!numerators.isWide() && denominators.longs()[index] > 0) {
      set(lane, numerators.longs()[index], denominators.longs()[index]);
    } else if (denominators.get(index).signum() > 0) {
      set(lane, numerators.get(index), denominators.get(index));
    } else {
      return 1L << lane;
    }
    return 0;
  }

  void set(int lane, long numerator, long denominator) {
    above[lane] = numerator;
    below[lane] = denominator;
    wide &= ~(1L << lane);
  }

  void set(int lane, BigInteger numerator, BigInteger denominator) {
    if (numerator.bitLength() < Long.SIZE && denominator.bitLength() < Long.SIZE) {
      set(lane, numerator.longValue(), denominator.longValue());
      return;
    }
    wideAbove[lane] = numerator;
    wideBelow[lane] = denominator;
    wide |= 1L << lane;
    if (denominator.bitLength() > MOST_UNREDUCED_BITS) {
      BigInteger common = numerator.gcd(denominator);
      wideAbove[lane] = numerator.divide(common);
      wideBelow[lane] = denominator.divide(common);
    }
  }

  void copy(int lane, RealWords other) {
    if (other.isNarrow(lane)) {
      set(lane, other.above[lane], other.below[lane]);
    } else {
      wideAbove[lane] = other.wideAbove[lane];
      wideBelow[lane] = other.wideBelow[lane];
      wide |= 1L << lane;
    }
  }

  BigInteger numerator(int lane) {
    return isNarrow(lane) ? BigInteger.valueOf(above[lane]) : wideAbove[lane];
  }

  BigInteger denominator(int lane) {
    return isNarrow(lane) ? BigInteger.valueOf(below[lane]) : wideBelow[lane];
  }

  int signum(int lane) {
    return isNarrow(lane) ? Long.signum(above[lane]) : wideAbove[lane].signum();
  }

  BigInteger floor(int lane) {
    return Numbers.floorDiv(numerator(lane), denominator(lane));
  }

  boolean isWhole(int lane) {
    return isNarrow(lane)
        ? above[lane] % below[lane] == 0
        : wideAbove[lane].mod(wideBelow[lane]).signum() == 0;
  }

  /** Negative, zero or positive, as this lane is below, at or above the other's. */
  int compare(int lane, RealWords other) {
    if (!isNarrow(lane) || !other.isNarrow(lane)) {
      return numerator(lane)
          .multiply(other.denominator(lane))
          .compareTo(other.numerator(lane).multiply(denominator(lane)));
    }
    int high =
        Long.compare(
            Math.multiplyHigh(above[lane], other.below[lane]),
            Math.multiplyHigh(other.above[lane], below[lane]));
    return high != 0
        ? high
        : Long.compareUnsigned(above[lane] * other.below[lane], other.above[lane] * below[lane]);
  }

  void negate(int lane) {
    if (isNarrow(lane) && above[lane] != Long.MIN_VALUE) {
      above[lane] = -above[lane];
    } else {
      set(lane, numerator(lane).negate(), denominator(lane));
    }
  }

  void add(int lane, RealWords other) {
    long mine = narrowDenominator(lane);
    long theirs = other.narrowDenominator(lane);
    if (mine == 0 || theirs == 0) {
      addScaled(lane, other.denominator(lane), other, denominator(lane));
      return;
    }
    long common = mine == theirs ? mine : Divisors.greatestCommon(mine, theirs);
    long scale = theirs / common;
    long otherScale = mine / common;
    long left = above[lane] * scale;
    long right = other.above[lane] * otherScale;
    long sum = left + right;
    if (isNarrow(lane)
        && other.isNarrow(lane)
        && productFits(above[lane], scale)
        && productFits(other.above[lane], otherScale)
        && productFits(mine, scale)
        && ((left ^ sum) & (right ^ sum)) >= 0) {
      set(lane, sum, mine * scale);
    } else {
      addScaled(lane, BigInteger.valueOf(scale), other, BigInteger.valueOf(otherScale));
    }
  }

  void multiply(int lane, RealWords other) {
    if (isNarrow(lane)
        && other.isNarrow(lane)
        && productFits(above[lane], other.above[lane])
        && productFits(below[lane], other.below[lane])) {
      set(lane, above[lane] * other.above[lane], below[lane] * other.below[lane]);
    } else {
      set(
          lane,
          numerator(lane).multiply(other.numerator(lane)),
          denominator(lane).multiply(other.denominator(lane)));
    }
  }

  /** The lane must not be 0. */
  void invert(int lane) {
    int sign = signum(lane);
    if (isNarrow(lane) && above[lane] != Long.MIN_VALUE) {
      set(lane, sign * below[lane], sign * above[lane]);
    } else {
      set(lane, sign < 0 ? denominator(lane).negate() : denominator(lane), numerator(lane).abs());
    }
  }

  /** Adds two fractions, which these factors bring to one denominator. */
  private void addScaled(int lane, BigInteger scale, RealWords other, BigInteger otherScale) {
    set(
        lane,
        numerator(lane).multiply(scale).add(other.numerator(lane).multiply(otherScale)),
        denominator(lane).multiply(scale));
  }

  /** The denominator, or 0 if no {@code long} holds it. */
  private long narrowDenominator(int lane) {
    if (isNarrow(lane)) {
      return below[lane];
    }
    return wideBelow[lane].bitLength() < Long.SIZE ? wideBelow[lane].longValue() : 0;
  }

  private boolean isNarrow(int lane) {
    return (wide >>> lane & 1) == 0;
  }

  private static boolean productFits(long left, long right) {
    return Math.multiplyHigh(left, right) == (left * right) >> 63;
  }
}
