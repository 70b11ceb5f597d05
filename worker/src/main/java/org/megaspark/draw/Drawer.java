package org.megaspark.draw;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.random.SplitMix;
import org.megaspark.source.RowKernel;
import org.megaspark.source.Workspace;

/**
 * Draws any stretch of a schedule, in batches. A row is a pure function of the random seed, its
 * source's number and its index there. Threads may share a drawer, and so its compiled sources.
 */
public final class Drawer {
  /** The version of that function and of the {@link Schedule}'s order. Stored plans name it. */
  public static final int SCHEME = 1;

  /**
   * Sources are visited in a cycle, where evicting the oldest would evict each just before its
   * turn. So the first to be compiled stay, and the rest are compiled for each run.
   */
  private static final long MOST_CACHED_BYTES = 64 << 20;

  /** Takes each batch in turn, and may change it. */
  @FunctionalInterface
  public interface Sink {
    /** Returns whether more rows are wanted. */
    boolean accept(Batch batch);
  }

  private final PackedSources sources;
  private final Layout layout;
  private final long randomSeed;
  private final int workingCells;
  private final AtomicReferenceArray<RowKernel> kernels;
  private final AtomicLong cachedBytes = new AtomicLong();

  /** What earlier draws have left, so that the next can go on where its chains stopped. */
  private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

  /** {@code workingCells} is that of the sources' {@link SourceSizes}. */
  public Drawer(PackedSources sources, Layout layout, long randomSeed, int workingCells) {
    this.sources = sources;
    this.layout = layout;
    this.randomSeed = randomSeed;
    this.workingCells = workingCells;
    kernels = new AtomicReferenceArray<>(sources.size());
  }

  public Layout layout() {
    return layout;
  }

  /** Draws the positions from {@code from} up to {@code to}. */
  public void draw(Schedule schedule, long from, long to, Sink sink) {
    draw(schedule, from, to, source -> true, sink);
  }

  /** Draws those of the positions that belong to chosen sources. */
  public void draw(Schedule schedule, long from, long to, IntPredicate chosen, Sink sink) {
    Batch batch = new Batch(layout, workingCells);
    Workspace workspace = idle.poll();
    workspace = workspace == null ? new Workspace(batch.capacity()) : workspace;
    draw(schedule, from, to, chosen, sink, batch, workspace);
    idle.add(workspace);
  }

  private void draw(
      Schedule schedule,
      long from,
      long to,
      IntPredicate chosen,
      Sink sink,
      Batch batch,
      Workspace workspace) {
    schedule.visit(
        from,
        to,
        (source, index, count, position) -> {
          if (!chosen.test(source)) {
            return true;
          }
          RowKernel kernel = kernel(source);
          for (int done = 0; done < count; ) {
            int rows = Math.min(count - done, batch.capacity() - batch.rows());
            kernel.fill(index + done, rows, position + done, workspace, batch);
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

  /** Appends rows of one source to a batch of the caller's, which has room for them. */
  public void fill(
      int source,
      long firstIndex,
      int count,
      long firstPosition,
      Workspace workspace,
      Batch batch) {
    kernel(source).fill(firstIndex, count, firstPosition, workspace, batch);
  }

  private static boolean hand(Batch batch, Sink sink) {
    boolean more = sink.accept(batch);
    batch.truncate(0);
    return more;
  }

  private RowKernel kernel(int source) {
    RowKernel kernel = kernels.get(source);
    if (kernel == null) {
      kernel = sources.get(source).kernel(layout, SplitMix.at(SplitMix.at(randomSeed, 0), source));
      boolean stays = cachedBytes.get() < MOST_CACHED_BYTES || kernel.heapBytes() == 0;
      if (stays && kernels.compareAndSet(source, null, kernel)) {
        cachedBytes.addAndGet(kernel.heapBytes());
      }
    }
    return kernel;
  }
}
