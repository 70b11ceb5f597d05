package org.megaspark.random;

/**
 * A keyed shuffle of {@code [0, size)} that needs no memory.
 *
 * <p>Multiplying by an odd number, adding a key and folding the high half onto the low one are each
 * one-to-one on k-bit numbers. Repeating them until the result falls below the size (Black and
 * Rogaway's cycle walking) stays one-to-one, and takes under two tries on average. A last rotation
 * sends 0 to a chosen value.
 */
public final class Permutation {
  private final long size;
  private final long mask;
  private final int fold;
  private final long key0;
  private final long key1;
  private final long key2;
  private final long rotation;

  /** A permutation of {@code [0, size)}, for a size up to 2^62, that maps 0 to {@code first}. */
  public Permutation(long key, long size, long first) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(size - 1);
    this.size = size;
    mask = (1L << bits) - 1;
    fold = Math.max(1, (bits + 1) / 2);
    key0 = SplitMix.at(key, 0);
    key1 = SplitMix.at(key, 1);
    key2 = SplitMix.at(key, 2);
    rotation = Math.floorMod(first - shuffled(0), size);
  }

  /**
   * Puts the images of consecutive indices in {@code out}. Those that must walk on are listed in
   * {@code pending} and done together, since a branch for each would be mispredicted half the time.
   */
  public void fill(long firstIndex, long[] out, int from, int to, int[] pending) {
    int count = 0;
    for (int i = from; i < to; i++) {
      out[i] = step(firstIndex + (i - from));
      pending[count] = i;
      count += (int) ((size - 1 - out[i]) >>> 63);
    }
    while (count > 0) {
      int walking = count;
      count = 0;
      for (int k = 0; k < walking; k++) {
        int i = pending[k];
        out[i] = step(out[i]);
        pending[count] = i;
        count += (int) ((size - 1 - out[i]) >>> 63);
      }
    }
    for (int i = from; i < to; i++) {
      long rotated = out[i] + rotation - size;
      out[i] = rotated + ((rotated >> 63) & size);
    }
  }

  private long shuffled(long index) {
    long x = index;
    do {
      x = step(x);
    } while (x >= size);
    return x;
  }

  private long step(long x) {
    return round(round(round(x, key0), key1), key2);
  }

  private long round(long x, long key) {
    long y = ((x + (key >>> 2)) * (Long.reverseBytes(key) | 1)) & mask;
    return y ^ (y >>> fold);
  }
}
