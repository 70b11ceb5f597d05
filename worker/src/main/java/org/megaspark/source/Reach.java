package org.megaspark.source;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.megaspark.value.Numbers;

/**
 * What is known of a <i>bulk</i> source: one that spreads over the whole formula, and so is drawn
 * in place of the sources before it.
 *
 * @param solutions how many rows the formula has; null if that is not known
 * @param listsAll whether the source holds every one of them
 * @param bits about how many different rows it holds, as a binary logarithm
 * @param fresh about what share of its first rows repeat no other
 * @param leastFresh the share of its rows that surely differ, however many are drawn
 * @param comesFirst whether not even the seeds of the sources before it are drawn while it lasts
 */
public record Reach(
    @Nullable BigInteger solutions,
    boolean listsAll,
    double bits,
    double fresh,
    double leastFresh,
    boolean comesFirst) {
  /** So many bits of solutions to spare make repeats rare. */
  private static final int ROOMY_BITS = 4;

  /**
   * Whether it lists far more solutions than these rows. It is then still worth building again for
   * them.
   */
  public boolean listsFarMoreThan(long rows) {
    return listsAll && bits > Numbers.log2((double) rows) + ROOMY_BITS;
  }

  /** About what share of its rows are new, around an index. */
  public double freshAt(long index) {
    return Math.max(leastFresh, fresh * StrictMath.exp(-index / StrictMath.pow(2, bits)));
  }
}
