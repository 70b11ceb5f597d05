package org.megaspark.work;

import org.megaspark.implicant.FormulaAnalysis;

/**
 * What the common steps of a search cost on one formula, in units of work. Prices here and
 * elsewhere are rough estimates of microseconds. A wrong one shifts time among the techniques, and
 * can never make a row wrong.
 *
 * @param pass one evaluation of the formula
 * @param admission making a candidate canonical, and checking it
 * @param polytope taking an implicant, and solving its equalities
 */
public record Prices(long pass, long admission, long polytope) {
  /** What a pass costs besides its terms, so that a tiny formula's is not free. */
  private static final int PASS_OVERHEAD = 5;

  /** Most terms and arguments take one operation on a {@code long}, priced at 50 nanoseconds. */
  private static final int SIZE_PER_WORK = 20;

  /** Tables are made canonical by evaluating again, and their terms take the slow, exact path. */
  private static final int PASSES_WITH_TABLES = 8;

  /** A polytope is built of maps and big integers, and is priced at thirty passes. */
  private static final int POLYTOPE_PERCENT_OF_SIZE = 150;

  private static final int POLYTOPE_OVERHEAD = 10 * PASS_OVERHEAD;

  /** Two nanoseconds for an operation of a plain floating-point loop. */
  private static final int FLOPS_PER_WORK = 500;

  public static Prices of(FormulaAnalysis analysis) {
    long pass = PASS_OVERHEAD + analysis.size() / SIZE_PER_WORK;
    return new Prices(
        pass,
        analysis.arrays().families().isEmpty() ? pass : PASSES_WITH_TABLES * pass,
        POLYTOPE_OVERHEAD + analysis.size() * POLYTOPE_PERCENT_OF_SIZE / 100);
  }

  public static long ofFlops(long flops) {
    return flops / FLOPS_PER_WORK;
  }
}
