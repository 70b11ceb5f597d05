package org.megaspark.judge;

import java.math.BigInteger;
import org.megaspark.column.NumberColumn;
import org.megaspark.value.Numbers;

/**
 * A term's numbers in {@link #LANES} rows, each as 128 bits of two's complement. A mask has one bit
 * for each lane. Each operation returns the mask of the lanes whose result it could not hold.
 */
final class Words {
  static final int LANES = Long.SIZE;

  final long[] low = new long[LANES];
  private final long[] high = new long[LANES];

  /** The mask of so many lanes, which are one at least. */
  static long firstLanes(int count) {
    return -1L >>> (LANES - count);
  }

  long load(NumberColumn values, int from, int count) {
    long lost = 0;
    for (int i = 0; i < count; i++) {
      if (values.isWide()) {
        lost |= set(i, values.bigs()[from + i]);
      } else {
        set(i, values.longs()[from + i]);
      }
    }
    return lost;
  }

  void set(int lane, long value) {
    low[lane] = value;
    high[lane] = value >> 63;
  }

  long set(int lane, BigInteger value) {
    low[lane] = value.longValue();
    high[lane] =
        value.bitLength() <= Long.SIZE
            ? value.signum() >> 1
            : value.shiftRight(Long.SIZE).longValue();
    return value.bitLength() < 2 * Long.SIZE ? 0 : 1L << lane;
  }

  /** Keeps of a natural number only its low bits, and whether it {@link #isWide}. */
  void summarise(int lane, BigInteger value) {
    low[lane] = value.longValue();
    high[lane] = value.bitLength() <= Long.SIZE ? 0 : 1;
  }

  BigInteger get(int lane) {
    return isWide(lane)
        ? BigInteger.valueOf(high[lane]).shiftLeft(Long.SIZE).add(Numbers.unsigned(low[lane]))
        : BigInteger.valueOf(low[lane]);
  }

  void copy(Words other) {
    System.arraycopy(other.low, 0, low, 0, LANES);
    System.arraycopy(other.high, 0, high, 0, LANES);
  }

  /** Takes the other's value in the lanes of the mask. */
  void blend(Words other, long mask) {
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      low[lane] = other.low[lane];
      high[lane] = other.high[lane];
    }
  }

  long add(Words other) {
    long lost = 0;
    for (int i = 0; i < LANES; i++) {
      long sum = low[i] + other.low[i];
      long carry = ((low[i] & other.low[i]) | ((low[i] | other.low[i]) & ~sum)) >>> 63;
      long top = high[i] + other.high[i] + carry;
      lost |= (((high[i] ^ top) & (other.high[i] ^ top)) >>> 63) << i;
      low[i] = sum;
      high[i] = top;
    }
    return lost;
  }

  long subtract(Words other) {
    long lost = 0;
    for (int i = 0; i < LANES; i++) {
      long top = high[i] - other.high[i] - borrow(low[i], other.low[i]);
      lost |= (((high[i] ^ other.high[i]) & (high[i] ^ top)) >>> 63) << i;
      low[i] -= other.low[i];
      high[i] = top;
    }
    return lost;
  }

  /** Holds only the products of factors that fit 64 bits. */
  long multiply(Words other) {
    long lost = wide() | other.wide();
    for (int i = 0; i < LANES; i++) {
      high[i] = Math.multiplyHigh(low[i], other.low[i]);
      low[i] *= other.low[i];
    }
    return lost;
  }

  /** The Euclidean quotient; lost where the divisor is 0, or an operand nears 64 bits. */
  long divide(Words divisor) {
    long lost = undividable(divisor);
    for (long rest = ~lost; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      set(i, Long.signum(divisor.low[i]) * Math.floorDiv(low[i], Math.abs(divisor.low[i])));
    }
    return lost;
  }

  long reduce(Words divisor) {
    long lost = undividable(divisor);
    for (long rest = ~lost; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      set(i, Math.floorMod(low[i], Math.abs(divisor.low[i])));
    }
    return lost;
  }

  long less(Words other) {
    long mask = 0;
    for (int i = 0; i < LANES; i++) {
      long top = high[i] - other.high[i] - borrow(low[i], other.low[i]);
      long overflow = (high[i] ^ other.high[i]) & (high[i] ^ top);
      mask |= ((top ^ overflow) >>> 63) << i;
    }
    return mask;
  }

  long same(Words other) {
    long differ = 0;
    for (int i = 0; i < LANES; i++) {
      differ |= nonZero((low[i] ^ other.low[i]) | (high[i] ^ other.high[i])) << i;
    }
    return ~differ;
  }

  boolean isWide(int lane) {
    return high[lane] != low[lane] >> 63;
  }

  /** The lanes whose value does not fit 64 bits. */
  long wide() {
    long any = 0;
    for (int i = 0; i < LANES; i++) {
      any |= high[i] ^ (low[i] >> 63);
    }
    long mask = 0;
    for (int i = 0; any != 0 && i < LANES; i++) {
      mask |= nonZero(high[i] ^ (low[i] >> 63)) << i;
    }
    return mask;
  }

  private long undividable(Words divisor) {
    long mask = wide() | divisor.wide();
    for (int i = 0; i < LANES; i++) {
      long by = divisor.low[i];
      mask |= by == 0 || by == Long.MIN_VALUE || low[i] == Long.MIN_VALUE ? 1L << i : 0;
    }
    return mask;
  }

  private static long borrow(long left, long right) {
    return ((~left & right) | ((~left | right) & (left - right))) >>> 63;
  }

  private static long nonZero(long value) {
    return (value | -value) >>> 63;
  }
}
