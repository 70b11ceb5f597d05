package org.megaspark.column;

import java.math.BigInteger;
import java.util.Arrays;
import org.megaspark.value.Numbers;
import org.megaspark.value.Value;

/**
 * A reused column of integers: {@code long}s if it is narrow, {@code BigInteger}s if it is wide.
 * For a bit-vector those {@code long}s are unsigned.
 */
public final class NumberColumn extends Column {
  private static final long[] NO_LONGS = {};
  private static final BigInteger[] NO_BIGS = {};

  private final ScalarType type;
  private final boolean wide;
  private final boolean unsigned;
  private long[] longs = NO_LONGS;
  private BigInteger[] bigs = NO_BIGS;

  NumberColumn(ScalarType type) {
    this.type = type;
    wide = type.bits() > Long.SIZE;
    unsigned = type.sort().isBitVector();
  }

  public ScalarType type() {
    return type;
  }

  public boolean isWide() {
    return wide;
  }

  /** The storage of a narrow column, valid until the next {@link #reserve}. */
  public long[] longs() {
    return longs;
  }

  /** The storage of a wide column, valid until the next {@link #reserve}. */
  public BigInteger[] bigs() {
    return bigs;
  }

  public BigInteger get(int index) {
    if (wide) {
      return bigs[index];
    }
    return unsigned ? Numbers.unsigned(longs[index]) : BigInteger.valueOf(longs[index]);
  }

  Value value(int index) {
    return wide || (unsigned && longs[index] < 0) ? Value.of(get(index)) : Value.of(longs[index]);
  }

  void set(int index, BigInteger value) {
    if (wide) {
      bigs[index] = value;
    } else {
      longs[index] = unsigned ? value.longValue() : value.longValueExact();
    }
  }

  @Override
  public void reserve(int count) {
    if (wide && bigs.length < count) {
      bigs = Arrays.copyOf(bigs, Math.max(count, 2 * bigs.length));
    } else if (!wide && longs.length < count) {
      longs = Arrays.copyOf(longs, Math.max(count, 2 * longs.length));
    }
  }

  public void fill(int from, int count, long value) {
    if (count == 1) {
      longs[from] = value;
    } else {
      Arrays.fill(longs, from, from + count, value);
    }
  }

  @Override
  NumberColumn firstNumbers() {
    return this;
  }

  @Override
  void move(int from, int to, int count) {
    Object storage = wide ? bigs : longs;
    System.arraycopy(storage, from, storage, to, count);
  }

  @Override
  void gather(int[] indices, int count) {
    for (int i = 0; wide && i < count; i++) {
      bigs[i] = bigs[indices[i]];
    }
    for (int i = 0; !wide && i < count; i++) {
      longs[i] = longs[indices[i]];
    }
  }
}
