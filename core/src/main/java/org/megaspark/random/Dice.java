package org.megaspark.random;

/** A {@link SplitMix} stream that is read in order, and can be started again with no allocation. */
public final class Dice {
  private long key;
  private long counter;

  public void restart(long newKey) {
    key = newKey;
    counter = 0;
  }

  public long next() {
    return SplitMix.at(key, counter++);
  }

  /**
   * Exactly uniform in {@code [0, bound)}, both unsigned, by Lemire's method. A bound of 0 is 2^64.
   */
  public long below(long bound) {
    long random = next();
    if (bound == 0) {
      return random;
    }
    while (Long.compareUnsigned(random * bound, bound) < 0
        && Long.compareUnsigned(random * bound, Long.remainderUnsigned(-bound, bound)) < 0) {
      random = next();
    }
    return SplitMix.below(random, bound);
  }
}
