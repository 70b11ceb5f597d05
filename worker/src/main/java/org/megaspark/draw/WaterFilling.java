package org.megaspark.draw;

import org.megaspark.source.RowSource;

/** Shares rows evenly among sources, the way water fills connected vessels of unequal height. */
public final class WaterFilling {
  private WaterFilling() {}

  /**
   * How far each source is used after {@code rows} more rows, or its capacity if there are not that
   * many. The least used sources rise first, and the earlier ones get the remainder.
   */
  public static long[] raise(long[] used, long[] capacities, long rows) {
    long low = 0;
    long high = RowSource.MOST_ROWS;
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
    for (int source = 0; source < used.length; source++) {
      raised[source] = Math.max(used[source], Math.min(low, capacities[source]));
      if (remainder > 0 && raised[source] == low && low < capacities[source]) {
        raised[source]++;
        remainder--;
      }
    }
    return raised;
  }

  /** What is left of {@code rows} after filling to {@code level}; negative if they don't reach. */
  private static long left(long[] used, long[] capacities, long level, long rows) {
    long left = rows;
    for (int source = 0; source < used.length && left >= 0; source++) {
      left -= Math.max(0, Math.min(level, capacities[source]) - used[source]);
    }
    return left;
  }
}
