package org.megaspark.random;

/** The counter-based generator: every random number is a hash of its coordinates. */
public final class SplitMix {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private SplitMix() {}

  /** The number at {@code counter} in the SplitMix64 stream that starts at {@code key}. */
  public static long at(long key, long counter) {
    long x = key + (counter + 1) * GOLDEN_RATIO;
    x = (x ^ (x >>> 30)) * 0xbf58476d1ce4e5b9L;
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
