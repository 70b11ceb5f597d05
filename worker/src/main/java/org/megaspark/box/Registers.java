package org.megaspark.box;

import java.math.BigInteger;
import java.util.Arrays;
import org.megaspark.column.Batch;

/**
 * One thread's working columns for a run of rows. Every register has its low 64 bits, and those
 * that a wide column depends on have their exact value too.
 *
 * <p>All columns, the batch's included, use the same indices {@link #from} to {@link #to}. The JIT
 * vectorises a loop over several arrays only then.
 */
final class Registers {
  /** A hash of each row's index, from which its slots' random numbers follow. */
  final long[] hashes;

  /** The digits of each row's permuted index that no slot has taken yet. */
  final long[] digits;

  int from;
  int to;

  private int[] places = {};
  private long[][] low = {};
  private long[][] spare = {};
  private BigInteger[][] exact = {};

  Registers(int capacity) {
    hashes = new long[capacity];
    digits = new long[capacity];
  }

  /**
   * Starts a run at the end of a batch. A register whose home is a symbol, and not -1, is computed
   * straight into that symbol's column.
   */
  void bind(int[] homes, Batch batch, int count) {
    from = batch.rows();
    to = from + count;
    if (low.length < homes.length) {
      low = new long[homes.length][];
      spare = Arrays.copyOf(spare, homes.length);
      exact = Arrays.copyOf(exact, homes.length);
    }
    int used = 0;
    for (int register = 0; register < homes.length; register++) {
      if (homes[register] >= 0) {
        low[register] = batch.values(homes[register]).longs();
      } else {
        if (spare[used] == null) {
          spare[used] = new long[hashes.length];
        }
        low[register] = spare[used++];
      }
    }
  }

  /** Room for a step to note places, such as where the cells of a table go. */
  int[] places(int count) {
    if (places.length < count) {
      places = new int[count];
    }
    return places;
  }

  long[] low(int register) {
    return low[register];
  }

  BigInteger[] exact(int register) {
    if (exact[register] == null) {
      exact[register] = new BigInteger[hashes.length];
    }
    return exact[register];
  }
}
