package org.megaspark.dedup;

import java.util.Arrays;

/** For each fingerprint, the lowest position at which it has been seen: the row that keeps it. */
public final class Owners {
  /** The position of every row of an earlier round, which no later row can displace. */
  public static final long COMMITTED = -1;

  /** What {@link #claim} returns when no new row loses. */
  public static final long NOBODY = -1;

  /** An entry is a fingerprint's two halves, and its position plus this, so that 0 means free. */
  private static final long BIAS = 2;

  private static final int ENTRY = 3;

  /** Takes a fingerprint and the position that owns it. */
  interface Visitor {
    void visit(long high, long low, long position);
  }

  private long[] table = new long[ENTRY * 1024];
  private int size;

  /** Offers a row. If its fingerprint is known, returns the higher of the two positions. */
  public long claim(long high, long low, long position) {
    int at = find(high, low);
    if (table[at + 2] != 0) {
      long owner = table[at + 2] - BIAS;
      table[at + 2] = Math.min(owner, position) + BIAS;
      return Math.max(owner, position);
    }
    table[at] = high;
    table[at + 1] = low;
    table[at + 2] = position + BIAS;
    if (++size > table.length / ENTRY / 2) {
      grow();
    }
    return NOBODY;
  }

  void forEach(Visitor visitor) {
    for (int at = 0; at < table.length; at += ENTRY) {
      if (table[at + 2] != 0) {
        visitor.visit(table[at], table[at + 1], table[at + 2] - BIAS);
      }
    }
  }

  /** Forgets every fingerprint, and keeps the memory. */
  public void clear() {
    Arrays.fill(table, 0);
    size = 0;
  }

  private int find(long high, long low) {
    int at = ENTRY * (int) (((low >>> 32) * (table.length / ENTRY)) >>> 32);
    while (table[at + 2] != 0 && (table[at] != high || table[at + 1] != low)) {
      at = at + ENTRY == table.length ? 0 : at + ENTRY;
    }
    return at;
  }

  private void grow() {
    long[] old = table;
    table = new long[Math.multiplyExact(2, old.length)];
    for (int at = 0; at < old.length; at += ENTRY) {
      if (old[at + 2] != 0) {
        System.arraycopy(old, at, table, find(old[at], old[at + 1]), ENTRY);
      }
    }
  }
}
