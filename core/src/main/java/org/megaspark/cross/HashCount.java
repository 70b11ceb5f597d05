package org.megaspark.cross;

/** Counts distinct hashes, with no object for each. It takes 0 and 1 for the same. */
final class HashCount {
  private long[] slots = new long[16];
  private int size;

  int size() {
    return size;
  }

  void add(long hash) {
    if (insert(slots, hash == 0 ? 1 : hash) && 2 * ++size > slots.length) {
      long[] larger = new long[2 * slots.length];
      for (long kept : slots) {
        if (kept != 0) {
          insert(larger, kept);
        }
      }
      slots = larger;
    }
  }

  private static boolean insert(long[] table, long hash) {
    int slot = Long.hashCode(hash) & (table.length - 1);
    while (table[slot] != 0 && table[slot] != hash) {
      slot = (slot + 1) & (table.length - 1);
    }
    boolean fresh = table[slot] == 0;
    table[slot] = hash;
    return fresh;
  }
}
