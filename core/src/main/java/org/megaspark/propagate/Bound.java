package org.megaspark.propagate;

/**
 * A literal {@code side <= limit}, packed in a {@code long}. Side {@code 2v} is variable v, and
 * side {@code 2v + 1} its negation, so a lower bound is an upper bound of the other side.
 */
final class Bound {
  /** The other 42 bits hold a signed limit just past {@link #FAR}. */
  private static final int SIDE_BITS = 22;

  static final int MOST_VARIABLES = 1 << (SIDE_BITS - 1);

  /** No variable's magnitude passes this. */
  static final long FAR = 1L << 40;

  /** Variable 0 is the constant 0. */
  static final long TRUE = of(0, 0);

  static final long FALSE = not(TRUE);

  private Bound() {}

  static long of(int side, long limit) {
    return Math.max(-FAR - 1, Math.min(FAR, limit)) << SIDE_BITS | side;
  }

  static long atMost(int variable, long high) {
    return of(2 * variable, high);
  }

  static long atLeast(int variable, long low) {
    return of(2 * variable + 1, -low);
  }

  static int side(long bound) {
    return (int) bound & ((1 << SIDE_BITS) - 1);
  }

  static long limit(long bound) {
    return bound >> SIDE_BITS;
  }

  static long not(long bound) {
    return of(side(bound) ^ 1, -limit(bound) - 1);
  }
}
