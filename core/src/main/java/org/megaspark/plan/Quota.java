package org.megaspark.plan;

/**
 * What a plan is to hold.
 *
 * @param rows how many rows outside the known regions
 * @param rowsPerRegion the most of them that one region counts for, if they are to be well spread
 */
public record Quota(long rows, long rowsPerRegion) {
  /** As the paper caps the samples of an epoch, a region counts for at most 1% of the rows. */
  static final int LEAST_REGIONS = 100;

  /** So many rows, in a hundred regions or more. */
  public static Quota of(long rows) {
    return new Quota(rows, (rows + LEAST_REGIONS - 1) / LEAST_REGIONS);
  }

  /**
   * The same, but in as many regions as each has rows, if that is more: clumps shrink as N grows.
   */
  public static Quota growing(long rows) {
    return new Quota(
        rows, Math.min(of(rows).rowsPerRegion, (long) Math.ceil(Math.sqrt((double) rows))));
  }
}
