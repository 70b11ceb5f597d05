package org.megaspark.seed;

/** Hashes a sequence of numbers to 64 bits. It starts from 0. */
final class Hashing {
  /** 2^64 over the golden ratio, as in Fibonacci hashing. */
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  /** A product mixes upwards only, so about half of the word is folded back down. */
  private static final int FOLD = 29;

  private Hashing() {}

  static long next(long hash, long number) {
    long mixed = (hash + number) * MULTIPLIER;
    return mixed ^ mixed >>> FOLD;
  }
}
