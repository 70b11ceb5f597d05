package org.megaspark.explore;

import org.megaspark.work.Prices;

/**
 * How much work our search spends with nothing to show before it moves on. All of its waits are
 * multiples of one unit, which grows with the formula. The multiples are round figures.
 */
public record Patience(long unit) {
  /** Some twenty milliseconds, which no one notices, for formulas whose passes cost nothing. */
  private static final long LEAST = 20_000;

  /** Time for a thousand seeds or so to be checked. */
  private static final int PASSES = 1_500;

  /** A few rows cannot show all that a long search would find, but they get a fifth of it. */
  private static final int LEAST_SHARE = 5;

  /** While seeds are fewer than are wanted, any is of use, so the wait is so many times longer. */
  private static final int WHILE_SEEDS_LACK = 3;

  /** After so many barren units the sources count as dry. */
  private static final int DRY = 4;

  /** What only improves a plan gets one part in so many of the work so far, besides its units. */
  private static final int EXTRA_SHARE = 4;

  /** The solver joins in after one part in so many of a unit, once cheap sources have slowed. */
  private static final int SOLVER_DELAY_SHARE = 4;

  /** N rows are to have √N regions, and each is worth some five milliseconds. */
  private static final int WORK_PER_REGION = 5_000;

  /** The patience for {@code wanted} seeds, of the {@code most} that are ever wanted. */
  public static Patience of(Prices prices, int wanted, int most) {
    return new Patience(
        (LEAST + PASSES * prices.pass()) * Math.max(wanted, most / LEAST_SHARE) / most);
  }

  /** The idle work before a source that has found nothing gets a turn. */
  public long beforeTurnOf(SeedSource source) {
    return source.callsSolver() ? unit / SOLVER_DELAY_SHARE : 0;
  }

  /** Blocking joins in before the solver's other sources, since its seeds are always new. */
  public long beforeBlocking() {
    return unit / (2 * SOLVER_DELAY_SHARE);
  }

  /** The least idle work that ends exploring, with so many seeds still missing. */
  public long forCoverage(int missingSeeds) {
    return missingSeeds > 0 ? WHILE_SEEDS_LACK * unit : unit;
  }

  /** The idle work after which the likeliest reason is that no row is left. */
  public long untilDry() {
    return DRY * unit;
  }

  /** For growing boxes where points would be rows enough, after so much work. */
  public long forBoxes(long work) {
    return unit + work / EXTRA_SHARE;
  }

  /** For spreading rows over more regions once there are the rows wanted, after so much work. */
  public long forSpreading(long work, long rows) {
    return Math.max(
        untilDry() + work / EXTRA_SHARE, (long) (WORK_PER_REGION * Math.sqrt((double) rows)));
  }
}
