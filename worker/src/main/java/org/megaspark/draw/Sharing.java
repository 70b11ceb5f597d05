package org.megaspark.draw;

import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.megaspark.source.Reach;
import org.megaspark.source.RowSource;

/**
 * Decides which sources give the next rows. With no bulk source they share them evenly. With one,
 * each of the others gives at most its first row, which is a chosen seed, and the latest bulk
 * source gives the rest. The others take over if that runs <i>dry</i>: if it gives little but
 * repeats.
 */
public final class Sharing {
  /** A bulk source is dry once it has needed this many candidates for a row, and so many more. */
  private static final int DRY_RATIO = 8;

  /** A round of a bulk source has at least so many candidates, or it could never show that. */
  public static final int LEAST_DRY_CANDIDATES = 4096;

  private final long[] from;
  private final long[] capacities;
  private final BitSet bulk;
  private final int live;
  private final @Nullable Reach reach;

  /**
   * @param from how far each source is used
   * @param isDry whether the bulk source of this number has run dry
   */
  public Sharing(SourceSizes sizes, long[] from, IntPredicate isDry) {
    this.from = from;
    bulk = sizes.bulk();
    capacities = sizes.capacities();
    int last = bulk.length() - 1;
    Reach latest = sizes.reach();
    boolean leads =
        latest != null
            && (latest.listsAll() || (from[last] < capacities[last] && !isDry.test(last)));
    live = leads ? last : -1;
    reach = leads ? latest : null;
    for (int source = 0; source < from.length; source++) {
      if (source != live && (leads || bulk.get(source))) {
        capacities[source] =
            Math.max(
                from[source], bulk.get(source) || (reach != null && reach.comesFirst()) ? 0 : 1);
      }
    }
  }

  /** Whether a draw that ended short of its rows shows its bulk source to be dry. */
  public static boolean isDry(long rows, long candidates) {
    return candidates >= LEAST_DRY_CANDIDATES && rows < candidates / DRY_RATIO;
  }

  /**
   * The marks of a {@link Schedule}: the shares from {@code from} up to {@code to}, then spare rows
   * of the bulk source that has a share, and then those of the sources that are not bulk.
   */
  public static long[][] marks(long[] from, long[] to, long[] capacities, BitSet bulk) {
    long[] first = to.clone();
    long[] second = to.clone();
    for (int source = 0; source < to.length; source++) {
      if (!bulk.get(source) || to[source] > from[source]) {
        second[source] = capacities[source];
        first[source] = bulk.get(source) ? capacities[source] : to[source];
      }
    }
    return new long[][] {from, to, first, second};
  }

  /** How many rows may still be drawn; past 2^61, some number that is also past it. */
  public long available() {
    return new Schedule(from, capacities).size();
  }

  /** How far each source is used after this many more rows. */
  public long[] after(long rows) {
    return WaterFilling.raise(from, capacities, rows);
  }

  /** The most candidates that are worth drawing for this many rows. */
  public long mostCandidates(long rows) {
    if (live < 0) {
      return available();
    }
    boolean hasShare = after(rows)[live] > from[live];
    long patience =
        reach != null && reach.listsAll()
            ? Long.MAX_VALUE
            : DRY_RATIO * Math.min(rows, RowSource.MOST_ROWS) + LEAST_DRY_CANDIDATES;
    return hasShare ? Math.min(available(), patience) : rows;
  }

  /** About what share of this many more rows is new, if a bulk source gives them. */
  public OptionalDouble fresh(long rows) {
    return reach == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(reach.freshAt(from[live] + rows));
  }

  /** The shares of this many rows, and then the spare ones. */
  public Schedule schedule(long rows) {
    return new Schedule(marks(from, after(rows), capacities, bulk));
  }
}
