package org.megaspark.draw;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.region.Region;

/**
 * Draws any stretch of a schedule, in batches. A row is a pure function of the random seed, its
 * region's number and its index there. Threads may share a drawer, and so its compiled regions.
 */
public final class Drawer {
  /** The version of that function and of the {@link Schedule}'s order. Stored plans name it. */
  public static final int SCHEME = 1;

  /**
   * Regions are visited in a cycle, where evicting the oldest would evict each just before its
   * turn. So the first to be compiled stay, and the rest are compiled for each run.
   */
  private static final long MOST_CACHED_BYTES = 64 << 20;

  /** Takes each batch in turn, and may change it. */
  @FunctionalInterface
  public interface Sink {
    /** Returns whether more rows are wanted. */
    boolean accept(Batch batch);
  }

  private final List<Region> regions;
  private final Layout layout;
  private final long randomSeed;
  private final int workingCells;
  private final AtomicReferenceArray<BoxKernel> kernels;
  private final AtomicLong cachedBytes = new AtomicLong();

  /** {@code workingCells} is that of the regions' {@link Extent}. */
  public Drawer(List<Region> regions, Layout layout, long randomSeed, int workingCells) {
    this.regions = regions;
    this.layout = layout;
    this.randomSeed = randomSeed;
    this.workingCells = workingCells;
    kernels = new AtomicReferenceArray<>(regions.size());
  }

  public Layout layout() {
    return layout;
  }

  /** Draws the positions from {@code from} up to {@code to}. */
  public void draw(Schedule schedule, long from, long to, Sink sink) {
    draw(schedule, from, to, region -> true, sink);
  }

  /** Draws those of the positions that belong to chosen regions. */
  public void draw(Schedule schedule, long from, long to, IntPredicate chosen, Sink sink) {
    Batch batch = new Batch(layout, workingCells);
    Registers registers = new Registers(batch.capacity());
    schedule.visit(
        from,
        to,
        (region, index, count, position) -> {
          if (!chosen.test(region)) {
            return true;
          }
          BoxKernel kernel = kernel(region);
          for (int done = 0; done < count; ) {
            int rows = Math.min(count - done, batch.capacity() - batch.rows());
            kernel.fill(index + done, rows, registers, batch);
            batch.extend(rows, position + done);
            done += rows;
            if (batch.rows() == batch.capacity() && !hand(batch, sink)) {
              return false;
            }
          }
          return true;
        });
    if (batch.rows() > 0) {
      hand(batch, sink);
    }
  }

  private static boolean hand(Batch batch, Sink sink) {
    boolean more = sink.accept(batch);
    batch.truncate(0);
    return more;
  }

  private BoxKernel kernel(int region) {
    BoxKernel kernel = kernels.get(region);
    if (kernel == null) {
      kernel = new BoxKernel(regions.get(region), layout, Mix.at(Mix.at(randomSeed, 0), region));
      if (cachedBytes.get() < MOST_CACHED_BYTES && kernels.compareAndSet(region, null, kernel)) {
        cachedBytes.addAndGet(kernel.heapBytes());
      }
    }
    return kernel;
  }
}
