package org.megaspark.encoding;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;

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

  /** Gives up the page: returns its values, and empties {@code blocks}. */
  long[] takeBack(Bytes blocks) {
    long[] values = new long[count];
    Bytes page = new Bytes();
    finish(page, blocks);
    page.addBytes(blocks.array(), 0, blocks.size());
    blocks.truncate(0);
    ValuesReader reader = new DeltaBinaryPackingValuesReader();
    try {
      reader.initFromPage(
          values.length, ByteBufferInputStream.wrap(ByteBuffer.wrap(page.array(), 0, page.size())));
    } catch (IOException e) {
      throw new AssertionError("A page in memory cannot be read back", e);
    }
    Arrays.setAll(values, unused -> reader.readLong());
    return values;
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
