package org.megaspark.source;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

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
  /** About what share of its rows are new, around an index. */
  public double freshAt(long index) {
    return Math.max(leastFresh, fresh * StrictMath.exp(-index / StrictMath.pow(2, bits)));
  }
}
