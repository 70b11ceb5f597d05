package org.megaspark.rung;

import org.jspecify.annotations.Nullable;

/**
 * Draws from a {@link Rung}, on one thread and with no allocation. Its rows are a pure function of
 * the last key, and of the calls since.
 */
public interface Cursor {
  /**
   * A column for each of the rung's variables. The arrays stay the same, and may not be changed.
   */
  long[][] columns();

  void restart(long key);

  /**
   * Fills the first rows of the columns.
   *
   * @param ranks the number of each row's solution, below {@link Rung#ranks}; null for random ones
   */
  void draw(int rows, long @Nullable [] ranks);
}
