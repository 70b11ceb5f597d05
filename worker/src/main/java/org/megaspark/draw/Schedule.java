package org.megaspark.draw;

import java.util.Arrays;

/**
 * The order in which rows are drawn, addressable by position so that any task can start anywhere.
 *
 * <p>A <i>lap</i> takes each source from one index to another, in passes over all sources. The
 * first pass takes one row of each, which makes every prefix diverse; later passes take 3, 12, 48,
 * ... and at last 1,024 rows of each, which makes bulk drawing columnar. Laps follow one another.
 */
public final class Schedule {
  private static final long ENDLESS = 1L << 61;
  private static final int GROWING_PASSES = 6;
  private static final int LONGEST_RUN = 1 << (2 * (GROWING_PASSES - 1));

  /** Receives consecutive rows of one source. */
  @FunctionalInterface
  public interface Runs {
    /** Returns whether more runs are wanted. */
    boolean accept(int source, long firstIndex, int count, long firstPosition);
  }

  private final long[][] marks;

  /** Lap k takes source r from index {@code marks[k][r]} up to {@code marks[k + 1][r]}. */
  public Schedule(long[]... marks) {
    this.marks = marks;
  }

  /** How many rows there are; past 2^61, some number that is also past it. */
  public long size() {
    long size = 0;
    for (int lap = 0; lap + 1 < marks.length; lap++) {
      size += rowsWithin(lap, Long.MAX_VALUE);
    }
    return size;
  }

  /** Visits the positions from {@code from} up to {@code to}, in order. */
  public void visit(long from, long to, Runs runs) {
    long start = 0;
    for (int lap = 0; lap + 1 < marks.length && start < to; lap++) {
      long size = rowsWithin(lap, Long.MAX_VALUE);
      long first = Math.max(0, from - start);
      long end = Math.min(size, to - start);
      if (first < end && !visitLap(lap, start, first, end, runs)) {
        return;
      }
      start += size;
    }
  }

  /** For each source, the index of its next row once {@code position} rows have been drawn. */
  public long[] usedAt(long position) {
    long left = position;
    for (int lap = 0; lap + 1 < marks.length; lap++) {
      long size = rowsWithin(lap, Long.MAX_VALUE);
      if (left < size) {
        long pass = passAt(lap, left);
        left -= rowsWithin(lap, depth(pass));
        long[] used = marks[lap].clone();
        for (int source = 0; source < used.length; source++) {
          long done = Math.min(share(lap, source), depth(pass));
          long begun = Math.min(left, Math.min(share(lap, source), depth(pass + 1)) - done);
          used[source] += done + begun;
          left -= begun;
        }
        return used;
      }
      left -= size;
    }
    return marks[marks.length - 1].clone();
  }

  private boolean visitLap(int lap, long start, long from, long to, Runs runs) {
    int[] live = new int[marks[lap].length];
    Arrays.setAll(live, source -> source);
    int alive = live.length;
    long pass = passAt(lap, from);
    for (long position = rowsWithin(lap, depth(pass)); position < to; pass++) {
      int kept = 0;
      for (int i = 0; i < alive && position < to; i++) {
        int source = live[i];
        long length = Math.min(share(lap, source), depth(pass + 1)) - depth(pass);
        if (length > 0) {
          live[kept++] = source;
          long skipped = Math.max(0, from - position);
          long count = Math.min(length, to - position) - skipped;
          long index = marks[lap][source] + depth(pass) + skipped;
          if (count > 0 && !runs.accept(source, index, (int) count, start + position + skipped)) {
            return false;
          }
          position += length;
        }
      }
      alive = kept;
    }
    return true;
  }

  /** The pass that holds a position of this lap. */
  private long passAt(int lap, long position) {
    long low = 0;
    long high = GROWING_PASSES + position / LONGEST_RUN;
    while (low < high) {
      long middle = (low + high + 1) >>> 1;
      if (rowsWithin(lap, depth(middle)) <= position) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The most rows that a source has given before this pass: 0, 1, 4, ... 1024, 2048, 3072. */
  private static long depth(long pass) {
    if (pass >= GROWING_PASSES) {
      return (pass - GROWING_PASSES + 1) * LONGEST_RUN;
    }
    return pass == 0 ? 0 : 1L << (2 * (pass - 1));
  }

  private long rowsWithin(int lap, long depth) {
    long rows = 0;
    for (int source = 0; source < marks[lap].length && rows < ENDLESS; source++) {
      rows += Math.min(share(lap, source), depth);
    }
    return rows;
  }

  private long share(int lap, int source) {
    return marks[lap + 1][source] - marks[lap][source];
  }
}
