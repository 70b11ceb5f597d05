package org.megaspark.draw;

/** Shares rows evenly among regions, the way water fills connected vessels of unequal height. */
public final class Spread {
  private Spread() {}

  /**
   * How far each region is used after {@code rows} more rows, or its capacity if there are not that
   * many. The least used regions rise first, and the earlier ones get the remainder.
   */
  public static long[] raise(long[] used, long[] capacities, long rows) {
    long low = 0;
    long high = Space.MOST_ROWS;
    while (low < high) {
      long middle = (low + high + 1) >>> 1;
      if (left(used, capacities, middle, rows) >= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    long remainder = left(used, capacities, low, rows);
    long[] raised = new long[used.length];
    for (int region = 0; region < used.length; region++) {
      raised[region] = Math.max(used[region], Math.min(low, capacities[region]));
      if (remainder > 0 && raised[region] == low && low < capacities[region]) {
        raised[region]++;
        remainder--;
      }
    }
    return raised;
  }

  /** What is left of {@code rows} after filling to {@code level}; negative if they don't reach. */
  private static long left(long[] used, long[] capacities, long level, long rows) {
    long left = rows;
    for (int region = 0; region < used.length && left >= 0; region++) {
      left -= Math.max(0, Math.min(level, capacities[region]) - used[region]);
    }
    return left;
  }
}
