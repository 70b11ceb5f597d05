package org.megaspark.dedup;

import java.math.BigInteger;
import java.util.Arrays;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.Layout;
import org.megaspark.column.NumberColumn;

/**
 * The 128-bit fingerprints of a batch's rows, over the compared symbols.
 *
 * <p>Equal rows have equal fingerprints, so no repeat is ever missed. Two different rows share one
 * with a chance near 2^-128, and then a good row is passed over. Each half absorbs a row's numbers
 * through a finaliser of its own, a column at a time. Fingerprints are never stored.
 */
public final class Fingerprints {
  private final Layout layout;
  private final int[] compared;
  private long[] high = {};
  private long[] low = {};

  public Fingerprints(Layout layout) {
    this.layout = layout;
    compared = layout.compared();
  }

  public long high(int row) {
    return high[row];
  }

  public long low(int row) {
    return low[row];
  }

  /** Computes the fingerprints of these rows, in place of the last batch's. */
  public void compute(Batch batch) {
    if (high.length < batch.capacity()) {
      high = new long[batch.capacity()];
      low = new long[batch.capacity()];
    }
    int rows = batch.rows();
    Arrays.fill(high, 0, rows, 0x243f6a8885a308d3L);
    Arrays.fill(low, 0, rows, 0x13198a2e03707344L);
    for (int symbol : compared) {
      NumberColumn values = batch.values(symbol);
      if (values.isWide()) {
        for (int row = 0; row < rows; row++) {
          absorb(row, values.bigs()[row]);
        }
      } else {
        absorbHigh(high, values.longs(), rows);
        absorbLow(low, values.longs(), rows);
      }
      if (layout.sort(symbol).isTable()) {
        absorb(batch.entries(symbol), rows);
      }
    }
  }

  private void absorb(Entries entries, int rows) {
    for (int row = 0; row < rows; row++) {
      absorb(row, entries.start(row + 1) - entries.start(row));
      for (int field = 0; field < entries.fields(); field++) {
        NumberColumn values = entries.field(field);
        for (int entry = entries.start(row); entry < entries.start(row + 1); entry++) {
          if (values.isWide()) {
            absorb(row, values.bigs()[entry]);
          } else {
            absorb(row, values.longs()[entry]);
          }
        }
      }
    }
  }

  private void absorb(int row, BigInteger value) {
    absorb(row, value.bitLength());
    for (int shift = 0; shift <= value.bitLength(); shift += Long.SIZE) {
      absorb(row, value.shiftRight(shift).longValue());
    }
  }

  private void absorb(int row, long value) {
    high[row] = mixHigh(high[row] + value);
    low[row] = mixLow(low[row] ^ value);
  }

  private static void absorbHigh(long[] state, long[] values, int rows) {
    for (int row = 0; row < rows; row++) {
      state[row] = mixHigh(state[row] + values[row]);
    }
  }

  private static void absorbLow(long[] state, long[] values, int rows) {
    for (int row = 0; row < rows; row++) {
      state[row] = mixLow(state[row] ^ values[row]);
    }
  }

  /** The finaliser of SplitMix64. */
  private static long mixHigh(long value) {
    long x = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    x = (x ^ (x >>> 27)) * 0x94d049bb133111ebL;
    return x ^ (x >>> 31);
  }

  /** The finaliser of MurmurHash3. */
  private static long mixLow(long value) {
    long x = (value ^ (value >>> 33)) * 0xff51afd7ed558ccdL;
    x = (x ^ (x >>> 33)) * 0xc4ceb9fe1a85ec53L;
    return x ^ (x >>> 33);
  }
}
