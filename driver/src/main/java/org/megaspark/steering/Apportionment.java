package org.megaspark.steering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.megaspark.draw.WaterFilling;
import org.megaspark.source.RowSource;

/**
 * Divides rows among strata: among the shares by Webster's method, and equally within each. What a
 * full stratum cannot take goes to the others of its share first. A share of 0% gets only what no
 * other can take.
 */
final class Apportionment {
  /** Enough to narrow a range of doubles down to one. */
  private static final int HALVINGS = 200;

  private final double[] percents;
  private final int[][] members;

  /** {@code shares} has the share of each stratum. */
  Apportionment(double[] percents, int[] shares) {
    this.percents = percents;
    members = new int[percents.length][];
    Arrays.setAll(
        members,
        share -> IntStream.range(0, shares.length).filter(i -> shares[i] == share).toArray());
  }

  /** How many rows each has after so many more, or its capacity if there are not that many. */
  long[] raise(long[] given, long[] capacities, long rows) {
    long[] before = sums(given);
    long[] most = sums(capacities);
    long[] weighed = byPercent(before, most, rows);
    long[] totals = WaterFilling.raise(weighed, most, rows - (sum(weighed) - sum(before)));
    long[] raised = given.clone();
    for (int share = 0; share < members.length; share++) {
      long[] own =
          WaterFilling.raise(
              of(share, given), of(share, capacities), totals[share] - before[share]);
      for (int i = 0; i < own.length; i++) {
        raised[members[share][i]] = own[i];
      }
    }
    return raised;
  }

  private long[] byPercent(long[] before, long[] most, long rows) {
    long goal = sum(before) + rows;
    double low = 0;
    double high =
        (goal + 1.0) / Arrays.stream(percents).filter(percent -> percent > 0).min().orElseThrow();
    for (int step = 0; step < HALVINGS && Math.nextUp(low) < high; step++) {
      double middle = (low + high) / 2;
      if (sum(at(middle, before, most)) <= goal) {
        low = middle;
      } else {
        high = middle;
      }
    }
    // Those that tie for the last rows take them in their order.
    long[] totals = at(low, before, most);
    long[] next = at(high, before, most);
    for (int share = 0; share < totals.length; share++) {
      totals[share] = Math.min(next[share], totals[share] + goal - sum(totals));
    }
    return totals;
  }

  private long[] at(double rowsPerPercent, long[] before, long[] most) {
    long[] totals = new long[before.length];
    Arrays.setAll(
        totals,
        share ->
            Math.max(
                before[share],
                Math.min(most[share], Math.round(percents[share] * rowsPerPercent))));
    return totals;
  }

  private long[] sums(long[] values) {
    return IntStream.range(0, members.length)
        .mapToLong(share -> Math.min(RowSource.MOST_ROWS, sum(of(share, values))))
        .toArray();
  }

  private long[] of(int share, long[] values) {
    return Arrays.stream(members[share]).mapToLong(stratum -> values[stratum]).toArray();
  }

  private static long sum(long[] values) {
    return Arrays.stream(values).sum();
  }
}
