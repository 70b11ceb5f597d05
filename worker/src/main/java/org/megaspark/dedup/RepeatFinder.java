package org.megaspark.dedup;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.megaspark.dedup.Buckets.Detail;

/**
 * Finds the repeats among the blocks of one bucket. It splits the rows again by fingerprint, into
 * piles whose {@link Owners} fit the processor's cache. Memory follows the number of different
 * rows, however often they repeat.
 */
public final class RepeatFinder {
  private static final int PILES = 64;
  private static final int FIRST_ROWS = 64;
  private static final int GROWTH = 8;

  /** What a pile of a whole bucket holds. A longer one is likely to be full of repeats. */
  private static final int USUAL_ROWS = 1 << 15;

  private final int words;
  private final long[][] piles = new long[PILES][0];
  private final int[] sizes = new int[PILES];
  private final Owners owners = new Owners();

  public RepeatFinder(Detail detail) {
    words = detail.words();
  }

  /** Takes a block. The position of each row that loses is reported now, or by {@link #finish}. */
  public void add(byte[] block, LongConsumer losers) {
    for (int at = 0; at < block.length; at += words * Long.BYTES) {
      long low = (long) Buckets.WORDS.get(block, at);
      int pile = (int) low & (PILES - 1);
      if (sizes[pile] == piles[pile].length) {
        makeRoom(pile, losers);
      }
      long[] rows = piles[pile];
      int end = sizes[pile];
      sizes[pile] += words;
      rows[end] = low;
      if (words > 1) {
        rows[end + 1] = (long) Buckets.WORDS.get(block, at + Long.BYTES);
        rows[end + 2] = (long) Buckets.WORDS.get(block, at + 2 * Long.BYTES);
      }
    }
  }

  /** Reports the remaining losers, and is then ready for another bucket. */
  public void finish(LongConsumer losers) {
    for (int pile = 0; pile < PILES; pile++) {
      if (sizes[pile] > words) {
        settle(pile, losers);
      }
      sizes[pile] = 0;
    }
  }

  private void makeRoom(int pile, LongConsumer losers) {
    int length = piles[pile].length;
    if (length < USUAL_ROWS * words) {
      piles[pile] = Arrays.copyOf(piles[pile], Math.max(FIRST_ROWS * words, GROWTH * length));
      return;
    }
    settle(pile, losers);
    keepOwners(pile);
    if (sizes[pile] > length / 8 * 7) {
      piles[pile] = Arrays.copyOf(piles[pile], length + length / words / 4 * words);
    }
  }

  private void settle(int pile, LongConsumer losers) {
    long[] rows = piles[pile];
    owners.clear();
    for (int at = 0; at < sizes[pile]; at += words) {
      long loser =
          words > 1
              ? owners.claim(rows[at + 1], rows[at], rows[at + 2])
              : owners.claim(0, rows[at], 0);
      if (loser != Owners.NOBODY) {
        losers.accept(loser);
      }
    }
  }

  private void keepOwners(int pile) {
    sizes[pile] = 0;
    owners.forEach(
        (high, low, position) -> {
          System.arraycopy(new long[] {low, high, position}, 0, piles[pile], sizes[pile], words);
          sizes[pile] += words;
        });
  }
}
