package org.megaspark.dedup;

import org.megaspark.column.Batch;
import org.megaspark.column.Layout;

/**
 * Drops the rows that it has seen before. It takes up to 64 bytes of heap for each that it keeps.
 */
public final class Sieve {
  private final Fingerprints fingerprints;
  private final FingerprintSet seen = new FingerprintSet();
  private long room;

  public Sieve(Layout layout) {
    fingerprints = new Fingerprints(layout);
  }

  /** Removes the repeats from a batch, and the rows after the first {@code most} new ones. */
  public void sift(Batch batch, long most) {
    fingerprints.compute(batch);
    room = most;
    batch.retain(this::admits);
  }

  private boolean admits(int row) {
    if (room == 0 || !seen.add(fingerprints.high(row), fingerprints.low(row))) {
      return false;
    }
    room--;
    return true;
  }
}
