package org.megaspark.source;

import org.jspecify.annotations.Nullable;
import org.megaspark.column.Layout;

/**
 * A stored recipe for rows, which are addressed by an index. Invariants: every row is a model of
 * the formula within the symbols' widths, and is a pure function of the recipe, the kernel's key
 * and the index. The recipe is all that an executor gets, so it holds any terms that its kernel
 * needs.
 */
public interface RowSource {
  /** The most indices that are drawn from one source: about 10^15. */
  long MOST_ROWS = 1L << 50;

  SourceKind kind();

  /** How many indices it has. Each gives at most one row. */
  long capacity();

  RowSize rowSize();

  /** Whether two of its indices can give rows that agree on the compared symbols. */
  boolean mayRepeat();

  /** Null unless it is a bulk source. */
  default @Nullable Reach reach() {
    return null;
  }

  /** The bytes that {@link SourceKind#decode} reads. Corpora store them. */
  byte[] recipe();

  /** Compiles the recipe. All random numbers of the kernel follow from {@code key}. */
  RowKernel kernel(Layout layout, long key);
}
