package org.megaspark.search;

import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.model.Seed;
import org.megaspark.region.Region;
import org.megaspark.region.RegionIndex;
import org.megaspark.widen.Box;
import org.megaspark.widen.Clipping;
import org.megaspark.widen.Corners;

/**
 * The regions found so far, and how many new rows they hold. The count is exact for regions that
 * are provably disjoint, and a low estimate for the others.
 */
final class Plan {
  /** As the paper caps the samples of an epoch, a region counts for at most 1% of the rows. */
  private static final int LEAST_REGIONS = 100;

  private static final int PROBES = 16;
  private static final long MOST_CELLS = 300_000_000;

  private final Bench bench;
  private final RegionIndex index;
  private final int known;
  private final long wanted;
  private long rows;
  private long spreadRows;
  private long cells;

  Plan(Bench bench, List<Region> known, long wanted) {
    this.bench = bench;
    this.known = known.size();
    this.wanted = wanted;
    index = new RegionIndex(bench.domain().axes());
    known.forEach(index::add);
  }

  long wanted() {
    return wanted;
  }

  RegionIndex index() {
    return index;
  }

  int added() {
    return index.size() - known;
  }

  boolean holds(Seed seed) {
    bench.effort().add(1 + bench.domain().compared().size() / 8 + index.size() / 256);
    return index.holds(seed);
  }

  boolean holdsEnough() {
    return rows >= wanted;
  }

  /** Whether the rows wanted can be spread over many regions. */
  boolean isSpread() {
    return spreadRows >= wanted;
  }

  boolean isTooLarge() {
    return cells > MOST_CELLS;
  }

  /** Whether the search should go on, if it can find more. */
  boolean isOpen() {
    return !isSpread() && !isTooLarge() && !bench.effort().isOver();
  }

  /** Adds a box, cut back from the other regions unless that would make the plan far longer. */
  long add(Box box) {
    Clipping clipping = new Clipping(box);
    Region whole = clipping.region();
    clipping.avoid(index, 0);
    long missing = Math.max(1, wanted - rows);
    boolean costly =
        added() >= LEAST_REGIONS
            && Math.min(whole.capacity(), missing / LEAST_REGIONS) / 4
                > clipping.region().capacity();
    return add(costly ? whole : clipping.region());
  }

  /** Returns the new rows that the region holds. */
  long add(Region region) {
    if (!region.slots().isEmpty()
        && !bench.at(Seed.of(Corners.corner(region, bench.random()))).holds()) {
      throw new IllegalStateException("a region holds a row that is no model");
    }
    long fresh = freshRows(region);
    index.add(region);
    rows = Math.min(rows + fresh, Region.MAX_CAPACITY - 1);
    spreadRows =
        Math.min(
            spreadRows + Math.min(fresh, (wanted + LEAST_REGIONS - 1) / LEAST_REGIONS), wanted);
    cells +=
        200
            + region.symbols()
            + 100L
                * (region.slots().size()
                    + region.definitions().steps().size()
                    + region.readings().steps().size());
    bench.effort().add(10 + region.symbols() / 4);
    bench.listener().region(region);
    return fresh;
  }

  private long freshRows(Region region) {
    long capacity = region.capacity();
    List<Integer> others = capacity == 1 ? List.of() : index.overlapping(region);
    if (others.isEmpty()) {
      return capacity;
    }

    bench.effort().add(PROBES * (1 + region.symbols() + (long) others.size()));
    long fresh =
        IntStream.range(0, PROBES)
            .filter(probe -> !index.holds(Seed.of(Corners.any(region, bench.random()))))
            .count();
    return Math.max(1, (long) (capacity * ((fresh - 2.0) / PROBES)));
  }
}
