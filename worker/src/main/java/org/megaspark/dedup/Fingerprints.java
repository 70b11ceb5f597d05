package org.megaspark.dedup;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.column.Batch;
import org.megaspark.column.Column;
import org.megaspark.column.Entries;
import org.megaspark.column.Layout;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.StructColumn;

/**
 * The 128-bit fingerprints of a batch's rows, over the compared symbols.
 *
 * <p>Equal rows have equal fingerprints, so no repeat is ever missed. If two different rows share
 * the bits that are compared, a good row is passed over. Each half absorbs a row's numbers through
 * a finaliser of its own, a column at a time. Fingerprints are never stored.
 */
public final class Fingerprints {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private final int[] compared;
  private long[] high = {};
  private long[] low = {};

  /**
   * For each depth of lists, where each row's values start in the columns at that depth. Outside
   * all lists, a row's one value is at its own index.
   */
  private final List<int[]> starts = new ArrayList<>();

  public Fingerprints(Layout layout) {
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
      starts.clear();
      starts.add(IntStream.rangeClosed(0, batch.capacity()).toArray());
    }
    int rows = batch.rows();
    Arrays.fill(high, 0, rows, 0x243f6a8885a308d3L);
    Arrays.fill(low, 0, rows, 0x13198a2e03707344L);
    for (int symbol : compared) {
      absorb(batch.column(symbol), 0, rows);
    }
  }

  private void absorb(Column column, int depth, int rows) {
    if (column instanceof NumberColumn numbers) {
      absorbNumbers(numbers, depth, rows);
    } else if (column instanceof StructColumn struct) {
      for (int field = 0; field < struct.size(); field++) {
        absorb(struct.field(field), depth, rows);
      }
    } else {
      absorbLists((Entries) column, depth, rows);
    }
  }

  private void absorbNumbers(NumberColumn numbers, int depth, int rows) {
    if (depth == 0 && !numbers.isWide()) {
      absorbHigh(high, numbers.longs(), rows);
      absorbLow(low, numbers.longs(), rows);
      return;
    }
    int[] start = starts.get(depth);
    for (int row = 0; row < rows; row++) {
      if (numbers.isWide()) {
        for (int index = start[row]; index < start[row + 1]; index++) {
          absorb(row, numbers.bigs()[index]);
        }
      } else {
        absorb(row, numbers.longs(), start[row], start[row + 1]);
      }
    }
  }

  /** The lengths keep apart rows that have the same numbers in lists of other lengths. */
  private void absorbLists(Entries lists, int depth, int rows) {
    if (starts.size() == depth + 1) {
      starts.add(new int[high.length + 1]);
    }
    int[] start = starts.get(depth);
    int[] inner = starts.get(depth + 1);
    for (int row = 0; row < rows; row++) {
      for (int index = start[row]; index < start[row + 1]; index++) {
        absorb(row, lists.start(index + 1) - lists.start(index));
      }
      inner[row + 1] = lists.start(start[row + 1]);
    }
    absorb(lists.element(), depth + 1, rows);
  }

  private void absorb(int row, BigInteger value) {
    byte[] bytes = value.toByteArray();
    absorb(row, bytes.length);
    int at = bytes.length % Long.BYTES;
    long head = 0;
    for (int i = 0; i < at; i++) {
      head = (head << Byte.SIZE) | (bytes[i] & 0xff);
    }
    absorb(row, head);
    for (; at < bytes.length; at += Long.BYTES) {
      absorb(row, (long) LONGS.get(bytes, at));
    }
  }

  /** Each value is mixed with its place and then added, so that none waits for the one before. */
  private void absorb(int row, long[] values, int from, int to) {
    long upperPlace = high[row];
    long lowerPlace = low[row];
    long upper = upperPlace;
    long lower = lowerPlace;
    for (int index = from; index < to; index++) {
      upperPlace += 0x9e3779b97f4a7c15L;
      lowerPlace += 0xd1b54a32d192ed03L;
      upper += mixHigh(upperPlace + values[index]);
      lower += mixLow(lowerPlace ^ values[index]);
    }
    high[row] = upper;
    low[row] = lower;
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
