package org.megaspark.source;

import org.megaspark.column.Batch;

/** A {@link RowSource} compiled to fill batches. It is immutable, so threads share it. */
public interface RowKernel {
  /**
   * Appends the rows of {@code count} indices from {@code firstIndex} on, in their order. An index
   * may give no row. The batch has room for all of them.
   *
   * @param firstPosition the position in the batch's schedule of {@code firstIndex}; each row's is
   *     as much higher as its index
   */
  void fill(long firstIndex, int count, long firstPosition, Workspace workspace, Batch batch);

  /** Roughly the memory that the kernel takes; 0 for one that must not be compiled twice. */
  long heapBytes();
}
