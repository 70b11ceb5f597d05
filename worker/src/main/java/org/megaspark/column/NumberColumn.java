package org.megaspark.column;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A reused column of integers: {@code long}s if it is narrow, {@code BigInteger}s if it is wide.
 */
public final class NumberColumn {
  private static final long[] NO_LONGS = {};
  private static final BigInteger[] NO_BIGS = {};

  private final boolean wide;
  private long[] longs = NO_LONGS;
  private BigInteger[] bigs = NO_BIGS;

  /** An empty column for signed values of this many bits. */
  NumberColumn(int bits) {
    wide = bits > Long.SIZE;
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
    return wide ? bigs[index] : BigInteger.valueOf(longs[index]);
  }

  /** Makes room for this many values, and keeps the present ones. */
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

  /** Copies values to a lower index. */
  void move(int from, int to, int count) {
    Object storage = wide ? bigs : longs;
    System.arraycopy(storage, from, storage, to, count);
  }

  /** Moves the values at the first {@code count} of these ascending indices to the front. */
  void gather(int[] indices, int count) {
    for (int i = 0; wide && i < count; i++) {
      bigs[i] = bigs[indices[i]];
    }
    for (int i = 0; !wide && i < count; i++) {
      longs[i] = longs[indices[i]];
    }
  }
}
