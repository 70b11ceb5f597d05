package org.megaspark.random;

import java.util.stream.LongStream;

/** The counter-based generator: every random number is a hash of its coordinates. */
public final class SplitMix {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  /** The longest column that {@link #fill} takes. */
  public static final int MOST_AT_ONCE = 1024;

  private static final long[] STATES =
      LongStream.rangeClosed(1, MOST_AT_ONCE).map(count -> count * GOLDEN_RATIO).toArray();

  private SplitMix() {}

  /** The number at {@code counter} in the SplitMix64 stream that starts at {@code key}. */
  public static long at(long key, long counter) {
    return mix(key + (counter + 1) * GOLDEN_RATIO);
  }

  /**
   * Puts {@link #at} of each index in {@code out}, up to {@link #MOST_AT_ONCE}. The counters come
   * from an array, since Java 17 does not vectorise a loop that computes with its own index.
   */
  public static void fill(long key, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = mix(key + STATES[i]);
    }
  }

  private static long mix(long state) {
    long x = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    x = (x ^ (x >>> 27)) * 0x94d049bb133111ebL;
    return x ^ (x >>> 31);
  }

  /** Joins two numbers that are both well mixed already, with half the work of {@link #at}. */
  public static long join(long left, long right) {
    long x = (left ^ right) * 0xd6e8feb86659fd93L;
    return (x ^ (x >>> 32)) * 0xd6e8feb86659fd93L;
  }

  /** Scales 64 random bits to {@code [0, bound)}, both unsigned, by Lemire's multiplication. */
  public static long below(long random, long bound) {
    return Math.multiplyHigh(random, bound) + ((random >> 63) & bound) + ((bound >> 63) & random);
  }
}
