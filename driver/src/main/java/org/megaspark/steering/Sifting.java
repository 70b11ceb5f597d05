package org.megaspark.steering;

import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.dedup.Sieve;
import org.megaspark.source.Workspace;

/**
 * What all strands share while their rows are sifted. With {@code --distinct-on} two of them can
 * have the same row.
 */
record Sifting(Sieve sieve, Batch batch, Workspace workspace) {
  /**
   * A sieve takes up to 100 bytes a row, and drawing so many rows, or values, takes a few seconds.
   */
  private static final long MOST_ROWS = 1 << 20;

  private static final long MOST_CELLS = 1 << 26;

  static Sifting of(Layout layout, int workingCells) {
    Batch batch = new Batch(layout, workingCells);
    return new Sifting(new Sieve(layout), batch, new Workspace(batch.capacity()));
  }

  /** So many of a corpus's first rows are sifted. */
  static long mostRows(int cellsPerRow) {
    return Math.min(MOST_ROWS, MOST_CELLS / cellsPerRow);
  }
}
