package org.megaspark.dedup;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.megaspark.dedup.Buckets.Detail;

/**
 * Finds the repeats among the blocks of one bucket. It splits the rows again by fingerprint, into
 * piles that fit the processor's cache. Of equal rows the one at the lowest position wins, in
 * whatever order they come. Memory follows the number of different rows, however often they repeat.
 */
public final class RepeatFinder {
  private static final int PILES = 256;
  private static final int FIRST_ROWS = 16;
  private static final int GROWTH = 8;

  /** What a pile of a whole bucket holds. A longer one is likely to be full of repeats. */
  private static final int USUAL_ROWS = 1 << 13;

  /**
   * A row is two words. The second is its position plus one, so that a committed row has 0, above
   * so many more bits of its fingerprint.
   */
  private static final int MORE_BITS = Integer.SIZE - Buckets.OFFSET_BITS;

  private static final int MORE_MASK = (1 << MORE_BITS) - 1;

  /** A table has at least so many places for a row, which makes collisions rare. */
  private static final int ROOM = 4;

  private final Detail detail;
  private final long[][] piles = new long[PILES][0];
  private final int[] sizes = new int[PILES];

  /** Open addressing: where each winner's second word is in its pile, or 0 if free. */
  private int[] table = {};

  public RepeatFinder(Detail detail) {
    this.detail = detail;
  }

  /**
   * Takes a block. The position of each row that loses is reported now, or by {@link #finish}; with
   * brief detail, only that of its block.
   */
  public void add(byte[] block, LongConsumer losers) {
    long base = (long) Buckets.LONGS.get(block, 0);
    for (int at = Long.BYTES; at < block.length; at += detail.bytes()) {
      long low = (long) Buckets.LONGS.get(block, at);
      int rest = detail == Detail.FULL ? (int) Buckets.INTS.get(block, at + Long.BYTES) : 0;
      int pile = (int) low & (PILES - 1);
      if (sizes[pile] == piles[pile].length) {
        makeRoom(pile, losers);
      }
      long[] rows = piles[pile];
      int end = sizes[pile];
      sizes[pile] = end + 2;
      rows[end] = low;
      rows[end + 1] =
          ((base + 1 + (rest & (Buckets.ROWS_AT_ONCE - 1))) << MORE_BITS)
              | (rest >>> Buckets.OFFSET_BITS);
    }
  }

  /** Reports the remaining losers, and is then ready for another bucket. */
  public void finish(LongConsumer losers) {
    for (int pile = 0; pile < PILES; pile++) {
      if (sizes[pile] > 2) {
        settle(pile, losers);
      }
      sizes[pile] = 0;
    }
  }

  private void makeRoom(int pile, LongConsumer losers) {
    int length = piles[pile].length;
    if (length < 2 * USUAL_ROWS) {
      piles[pile] = Arrays.copyOf(piles[pile], Math.max(2 * FIRST_ROWS, GROWTH * length));
      return;
    }
    settle(pile, losers);
    if (sizes[pile] > length / 8 * 7) {
      piles[pile] = Arrays.copyOf(piles[pile], length + length / 8 * 2);
    }
  }

  /** Leaves just the winners in a pile. */
  private void settle(int pile, LongConsumer losers) {
    long[] rows = piles[pile];
    int mask = Integer.highestOneBit(ROOM * sizes[pile] - 1) - 1;
    table = table.length > mask ? table : new int[mask + 1];
    Arrays.fill(table, 0, mask + 1, 0);
    int kept = 0;
    for (int at = 0; at < sizes[pile]; at += 2) {
      long low = rows[at];
      long second = rows[at + 1];
      int place = (int) (low >>> Integer.SIZE) & mask;
      int owner = table[place];
      while (owner != 0 && (rows[owner - 1] != low || ((rows[owner] ^ second) & MORE_MASK) != 0)) {
        place = (place + 1) & mask;
        owner = table[place];
      }
      if (owner == 0) {
        rows[kept++] = low;
        table[place] = kept;
        rows[kept++] = second;
      } else {
        long loser = (Math.max(rows[owner], second) >>> MORE_BITS) - 1;
        rows[owner] = Math.min(rows[owner], second);
        if (loser != Buckets.COMMITTED) {
          losers.accept(loser);
        }
      }
    }
    sizes[pile] = kept;
  }
}
