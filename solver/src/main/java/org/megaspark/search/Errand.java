package org.megaspark.search;

/**
 * What a search is for.
 *
 * @param strata for a stratum, among how many it shares the time and the memory; else 1
 */
public record Errand(Kind kind, int strata) {
  public static final Errand ROWS = new Errand(Kind.ROWS, 1);
  public static final Errand COUNT = new Errand(Kind.COUNT, 1);

  /**
   * Among more strata the combinations are the variety, and exploring each would take the time of
   * all.
   */
  private static final int MOST_EXPLORED = 32;

  /** What comes of it. */
  public enum Kind {
    /** Sources of the rows of a user's formula; or if it has none, the assertions that clash. */
    ROWS,
    /** Sources of the rows of a narrowed copy. That it has none is no fault of the formula's. */
    STRATUM,
    /** A {@link org.megaspark.count.Tally}. */
    COUNT
  }

  public static Errand stratum(int strata) {
    return new Errand(Kind.STRATUM, strata);
  }

  /** Whether a first search gathers seeds for coverage. */
  public boolean explores() {
    return strata <= MOST_EXPLORED;
  }
}
