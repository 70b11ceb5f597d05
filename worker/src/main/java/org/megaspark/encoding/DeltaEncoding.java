package org.megaspark.encoding;

/**
 * Parquet's DELTA_BINARY_PACKED: neighbours' differences in as few bits as their block needs.
 * Random values from a range of k bits take k + 1. Differences wrap, as the format says.
 */
final class DeltaEncoding {
  /** fastparquet misreads a block whose differences take more bits, and gives no error. */
  static final int MOST_BITS = 28;

  private static final int BLOCK = 256;
  private static final int MINIBLOCKS = 4;
  private static final int MINIBLOCK = BLOCK / MINIBLOCKS;

  private final long[] deltas = new long[BLOCK];
  private int pending;
  private int count;
  private long first;
  private long last;
  private int widest;

  /** Takes values, and adds the blocks that they complete to {@code blocks}. */
  void add(long[] values, int from, int to, Bytes blocks) {
    int next = from;
    if (count == 0 && next < to) {
      first = values[next++];
      last = first;
    }
    count += to - from;
    while (next < to) {
      int taken = Math.min(BLOCK - pending, to - next);
      deltas[pending] = values[next] - last;
      for (int i = 1; i < taken; i++) {
        deltas[pending + i] = values[next + i] - values[next + i - 1];
      }
      pending += taken;
      next += taken;
      last = values[next - 1];
      if (pending == BLOCK) {
        flush(blocks);
      }
    }
  }

  /** How many values the page has. */
  int count() {
    return count;
  }

  /** Whether a block of the page takes more than {@link #MOST_BITS}. */
  boolean isTooWide() {
    return widest > MOST_BITS;
  }

  /** Adds the page's last block, which may be short. No value may follow. */
  void complete(Bytes blocks) {
    if (pending > 0) {
      flush(blocks);
    }
  }

  /**
   * Gives up the page: returns its values, and empties {@code blocks}. Parquet's own reader would
   * take a tenth of a second to load.
   */
  long[] takeBack(Bytes blocks) {
    complete(blocks);
    long[] values = new long[count];
    values[0] = first;
    for (int next = 1, at = 0; next < count; ) {
      long zigzag = 0;
      int shift = 0;
      do {
        zigzag |= (blocks.array()[at] & 0x7fL) << shift;
        shift += 7;
      } while (blocks.array()[at++] < 0);
      long least = (zigzag >>> 1) ^ -(zigzag & 1);
      int width = blocks.array()[at];
      at += MINIBLOCKS;
      for (int i = 0; i < BLOCK && next < count; i++, next++) {
        values[next] = values[next - 1] + least + unpack(blocks, at, i, width);
      }
      at += BLOCK / Byte.SIZE * width;
    }
    blocks.truncate(0);
    count = 0;
    widest = 0;
    return values;
  }

  /** One of the numbers that {@link #pack} put in whole words from {@code at} on. */
  private static long unpack(Bytes blocks, int at, int index, int width) {
    int word = at + index * width / Long.SIZE * Long.BYTES;
    int skipped = index * width % Long.SIZE;
    long bits = blocks.longAt(word) >>> skipped;
    if (skipped + width > Long.SIZE) {
      bits |= blocks.longAt(word + Long.BYTES) << (Long.SIZE - skipped);
    }
    return width == 0 ? 0 : bits & (-1L >>> (Long.SIZE - width));
  }

  /** Ends the page, whose header goes in front of the blocks, and starts the next one. */
  void finish(Bytes header, Bytes blocks) {
    complete(blocks);
    header.addVarint(BLOCK);
    header.addVarint(MINIBLOCKS);
    header.addVarint(count);
    header.addZigzag(first);
    count = 0;
    widest = 0;
  }

  private void flush(Bytes out) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < pending; i++) {
      least = Math.min(least, deltas[i]);
    }
    long anyBit = 0;
    for (int i = 0; i < pending; i++) {
      deltas[i] -= least;
      anyBit |= deltas[i];
    }
    int width = Long.SIZE - Long.numberOfLeadingZeros(anyBit);
    widest = Math.max(widest, width);
    int miniblocks = (pending + MINIBLOCK - 1) / MINIBLOCK;
    for (int i = pending; i < miniblocks * MINIBLOCK; i++) {
      deltas[i] = 0;
    }
    out.addZigzag(least);
    for (int miniblock = 0; miniblock < MINIBLOCKS; miniblock++) {
      out.addByte(miniblock < miniblocks ? width : 0);
    }
    pack(miniblocks * MINIBLOCK, width, out);
    pending = 0;
  }

  private void pack(int length, int width, Bytes out) {
    int at = out.extend(length / 8 * width);
    long word = 0;
    int filled = 0;
    for (int i = 0; i < length; i++) {
      word |= deltas[i] << filled;
      filled += width;
      if (filled >= Long.SIZE) {
        out.setLong(at, word);
        at += Long.BYTES;
        filled -= Long.SIZE;
        word = filled == 0 ? 0 : deltas[i] >>> (width - filled);
      }
    }
  }
}
