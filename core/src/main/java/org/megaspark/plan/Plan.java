package org.megaspark.plan;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.megaspark.model.Seed;
import org.megaspark.region.Region;
import org.megaspark.region.RegionIndex;
import org.megaspark.seed.SeedChecker;
import org.megaspark.widen.Box;
import org.megaspark.widen.Clipping;
import org.megaspark.widen.Corners;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;

/**
 * The regions found so far, and how many new rows they hold. The count is exact for regions that
 * are provably disjoint, and a low estimate for the others.
 */
public final class Plan {

  /** A box stays whole if cutting it back would leave under one part in so many of its use. */
  private static final int MOST_CLIPPING_LOSS = 4;

  /** Points tried to estimate how much of a region is new. A later round makes up for an error. */
  private static final int PROBES = 16;

  /**
   * Taken off the new probes, to keep the estimate low: the greatest standard deviation of their
   * count.
   */
  private static final double PROBE_MARGIN = 2;

  /**
   * Bounds a plan's memory. A cell is one value of a seed; the next two are rough sizes in cells.
   */
  private static final long MOST_CELLS = 300_000_000;

  private static final int CELLS_PER_REGION = 200;
  private static final long CELLS_PER_SLOT_OR_STEP = 100;

  /** A look-up reads each compared symbol, and the index lets it skip most regions. */
  private static final int LOOKED_UP_SYMBOLS_PER_WORK = 8;

  private static final int LOOKED_UP_REGIONS_PER_WORK = 256;

  /** Indexing and reporting a region has a fixed price, and one for its seed's values. */
  private static final int WORK_PER_REGION = 10;

  private static final int REPORTED_SYMBOLS_PER_WORK = 4;

  private final SeedChecker checker;
  private final Consumer<Region> listener;
  private final Effort effort;
  private final SplittableRandom random;
  private final RegionIndex index;
  private final int known;
  private final long wanted;
  private final long rowsPerRegion;
  private long rows;
  private long spreadRows;
  private long cells;
  private long aspired;

  /** The listener hears of each new region. */
  public Plan(
      List<Region> known,
      Quota quota,
      Consumer<Region> listener,
      SeedChecker checker,
      Effort effort,
      SplittableRandom random) {
    this.listener = listener;
    this.checker = checker;
    this.effort = effort;
    this.random = random;
    this.known = known.size();
    wanted = quota.rows();
    rowsPerRegion = quota.rowsPerRegion();
    index = new RegionIndex(checker.domain().axes());
    known.forEach(index::add);
  }

  /** The most of the rows wanted that one region counts for. */
  public long rowsPerRegion() {
    return rowsPerRegion;
  }

  /** How many rows the new regions hold. */
  public long rows() {
    return rows;
  }

  /** The rows wanted that the new regions count for. */
  public long spreadRows() {
    return spreadRows;
  }

  /** How many more cells it can take. */
  public long room() {
    return MOST_CELLS - cells;
  }

  public long wanted() {
    return wanted;
  }

  public RegionIndex index() {
    return index;
  }

  /** The known regions, and then the new ones. */
  public List<Region> regions() {
    return IntStream.range(0, index.size()).mapToObj(index::region).toList();
  }

  public int added() {
    return index.size() - known;
  }

  public boolean holds(Seed seed) {
    effort.add(
        1
            + checker.domain().compared().size() / LOOKED_UP_SYMBOLS_PER_WORK
            + index.size() / LOOKED_UP_REGIONS_PER_WORK);
    return index.holds(seed);
  }

  public boolean holdsEnough() {
    return rows >= wanted;
  }

  /** Whether the rows wanted can be spread over many regions. */
  private boolean isSpread() {
    return spreadRows >= wanted;
  }

  public boolean isTooLarge() {
    return cells > MOST_CELLS;
  }

  /** Whether the search should go on, if it can find more. */
  public boolean isOpen() {
    return (!isSpread() || rows < aspired) && !isTooLarge() && !effort.isOver();
  }

  /** Keeps it open until it holds so many rows, though fewer are enough. */
  public void aspireTo(long more) {
    aspired = more;
  }

  /** The new regions, and how many of the rows wanted they hold. */
  public Counters counters() {
    return Counters.of("plan").with("regions", added()).with("rows", Math.min(rows, wanted));
  }

  /** Adds a box, cut back from the other regions unless that would make the plan far longer. */
  long add(Box box) {
    Clipping clipping = new Clipping(box);
    Region whole = clipping.region();
    clipping.avoid(index, 0);
    long missing = Math.max(1, wanted - rows);
    boolean costly =
        added() >= Quota.LEAST_REGIONS
            && Math.min(whole.capacity(), missing / Quota.LEAST_REGIONS) / MOST_CLIPPING_LOSS
                > clipping.region().capacity();
    return add(costly ? whole : clipping.region());
  }

  /** Adds a region as it is, and returns the new rows that it holds. */
  public long add(Region region) {
    if (!region.slots().isEmpty()
        && !checker.evaluate(Seed.of(Corners.corner(region, random))).holds()) {
      throw new IllegalStateException("a region holds a row that is no model");
    }
    long fresh = freshRows(region);
    index.add(region);
    rows = Math.min(rows + fresh, Region.MAX_CAPACITY - 1);
    spreadRows = Math.min(spreadRows + Math.min(fresh, rowsPerRegion), wanted);
    cells +=
        CELLS_PER_REGION
            + region.symbols()
            + CELLS_PER_SLOT_OR_STEP
                * (region.slots().size()
                    + region.definitions().steps().size()
                    + region.readings().steps().size());
    effort.add(WORK_PER_REGION + region.symbols() / REPORTED_SYMBOLS_PER_WORK);
    listener.accept(region);
    return fresh;
  }

  private long freshRows(Region region) {
    long capacity = region.capacity();
    List<Integer> others = capacity == 1 ? List.of() : index.overlapping(region);
    if (others.isEmpty()) {
      return capacity;
    }

    effort.add(PROBES * (1 + region.symbols() + (long) others.size()));
    long fresh =
        IntStream.range(0, PROBES)
            .filter(probe -> !index.holds(Seed.of(Corners.any(region, random))))
            .count();
    return Math.max(1, (long) (capacity * ((fresh - PROBE_MARGIN) / PROBES)));
  }
}
