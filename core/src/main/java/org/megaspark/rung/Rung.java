package org.megaspark.rung;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored way to draw solutions of a problem, evenly or nearly so. It is immutable. Invariant:
 * every draw is a solution.
 */
public interface Rung {
  /** Counts up to this many bits are ranked, and fit a {@code long} with room to spare. */
  int RANK_BITS = 62;

  /** The indices of the variables that it gives, ascending. The array is shared. */
  int[] variables();

  /** How many solutions there are, or combinations of the compared variables; null if not known. */
  default @Nullable BigInteger count() {
    return null;
  }

  /** The count, if a {@link Cursor} takes ranks below it; else 0. */
  default long ranks() {
    BigInteger count = count();
    return count == null || count.bitLength() > RANK_BITS ? 0 : count.longValue();
  }

  /** The binary logarithm of the count, or an estimate of it. */
  double bits();

  /** How it draws, in a few words; a phrase for each of its parts. */
  List<String> methods();

  /** Working memory for up to this many rows at a time. */
  Cursor open(int capacity);

  /** Writes its tag and its fields. */
  void write(Packer out);
}
