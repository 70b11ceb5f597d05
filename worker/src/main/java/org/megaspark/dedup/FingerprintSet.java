package org.megaspark.dedup;

/** Fingerprints in one open-addressed array, with no object for each. */
final class FingerprintSet {
  /** Each takes two words. The first has its lowest bit set, so that 0 means free. */
  private long[] table = new long[2 * 1024];

  private int size;

  /** Returns whether it is new. */
  boolean add(long high, long low) {
    int at = find(high | 1, low);
    if (table[at] != 0) {
      return false;
    }
    table[at] = high | 1;
    table[at + 1] = low;
    if (++size > table.length / 4) {
      grow();
    }
    return true;
  }

  private int find(long marked, long low) {
    int at = 2 * (int) (((low >>> Integer.SIZE) * (table.length / 2)) >>> Integer.SIZE);
    while (table[at] != 0 && (table[at] != marked || table[at + 1] != low)) {
      at = (at + 2) & (table.length - 1);
    }
    return at;
  }

  private void grow() {
    long[] old = table;
    table = new long[Math.multiplyExact(2, old.length)];
    for (int at = 0; at < old.length; at += 2) {
      if (old[at] != 0) {
        System.arraycopy(old, at, table, find(old[at], old[at + 1]), 2);
      }
    }
  }
}
